package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ListTest extends ShopFixture {

    @BeforeEach
    void seedOrders() {
        seed(
                orders,
                "{'id':1,'title':'5','qty':5,'status':'OPEN','urgent':true,'due':'2031-04-03','customer':1,'budget':1.50},"
                        + "{'id':2,'title':'a b&c','qty':5,'status':'DONE','urgent':false,'customer':2},"
                        + "{'id':3,'title':'true','qty':10,'status':'DONE','urgent':false}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            title=5                  | 1
            title=true               | 3
            title=a%20b%26c          | 2
            qty=5.0                  | 1 2
            qty=5&status=done        | 2
            urgent=yes               | 1
            due=2031-04-03           | 1
            due=null                 | 2 3
            budget=1.5               | 1
            customer=2               | 2
            customer=                | 3
            id=3                     | 3
            sort=-qty,-title         | 3 2 1
            sort=id,desc             | 3 2 1
            sort=qty,ASC             | 1 2 3
            qty=1&qty=10             | 3
            sort=status&sort=-id     | 3 2 1
            sort=-id&offset=1&limit=1 | 2
            """)
    void filtersAreCastByTheAttributesType(String query, String ids) {
        assertThat(http.get("/orders?" + query).each("id")).containsExactly(ids.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            titel=a       | did you mean "title"?
            limt=1        | did you mean "limit"?
            sort=-titel   | did you mean "title"?
            sort=id,dsc   | "dsc"
            sort=desc     | use one of id, version, title
            lines=1       | use one of id, version, title
            qty=many      | "many"
            qty=2.7       | 2.7
            qty=1e999999999 | qty
            status=LOST   | OPEN
            limit=1&limit=2 | repeated
            limit=-1      | whole number
            offset=x      | whole number
            """)
    void aBadParameterIsNamedWithItsCause(String query, String cause) {
        JsonNode problem = http.get("/orders?" + query).problem(400);

        assertThat(problem.get("detail").asString()).contains(cause);
        assertThat(query).startsWith(problem.get("parameter").asString() + "=");
    }

    @Test
    void aPageStatesTheTotalAndLinksToItsNeighbours() {
        Http.Reply page = http.get("/orders?sort=-id&offset=1&limit=1");

        assertThat(page.header("X-Total-Count")).isEqualTo("3");
        assertThat(page.header("Link"))
                .isEqualTo(
                        "<./orders?sort=-id&offset=2&limit=1>; rel=\"next\", <./orders?sort=-id&offset=0&limit=1>; rel=\"prev\"");
        assertThat(http.get("/orders").header("Link")).isNull();
        Http.Reply count = http.get("/orders?limit=0&qty=5");
        assertThat(count.text() + count.header("X-Total-Count") + count.header("Link"))
                .isEqualTo("[]2null");
    }

    @Test
    void aPageHoldsAtMostAThousandRecords() {
        seed(orders, IntStream.range(0, 1001).mapToObj(i -> "{}").collect(Collectors.joining(",")));

        for (String query : List.of("", "?limit=1000", "?limit=1001")) {
            Http.Reply page = http.get("/orders" + query);
            assertThat(page.json()).hasSize(1000);
            assertThat(page.header("Link")).isEqualTo("<./orders?offset=1000&limit=1000>; rel=\"next\"");
        }
    }
}
