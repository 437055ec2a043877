package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.status;
import static dev.typer.endpoints.rest.Asked.number;
import static dev.typer.endpoints.rest.Asked.records;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.ModelCollection;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The options that adapt the client to other servers. */
class RestDialectTest extends RestFixture {
    private static final int SIZE = 23;

    @ParameterizedTest(name = "from {0}, at most {1} a page, total {2}, links {3}, beyond the end {4}")
    @CsvSource({
        "0,99,true,true,empty",
        "1,4,true,true,404",
        "1,4,true,true,last",
        "1,4,false,true,last",
        "0,4,true,false,empty",
        "1,4,false,false,empty",
        "1,4,false,false,404",
        "1,4,false,false,last"
    })
    void everyWindowOfNumberedPagesIsRight(int first, int cap, boolean statesTotal, boolean links, String beyond) {
        server.alwaysAnswers(exchange -> {
            int size = Math.min(cap, number(exchange, "size", cap));
            int last = (SIZE - 1) / size;
            int asked = number(exchange, "page", first) - first;
            int index = beyond.equals("last") ? Math.min(asked, last) : asked;
            Answer page = ok(records(index * size, Math.min(SIZE, index * size + size)));
            page = statesTotal ? page.header("X-Total-Count", String.valueOf(SIZE)) : page;
            String next = "<?size=" + size + "&page=" + (first + index + 1) + ">; rel=next";
            page = links && index < last ? page.header("Link", next) : page;
            (index > last && beyond.equals("404") ? status(404) : page).give(exchange);
        });
        RestEndpoint numbered = tasks.pageParameters("page", "size", first);
        for (int offset : new int[] {0, 3, 9, 20, 23, 200}) {
            for (int limit : new int[] {0, 1, 6, Integer.MAX_VALUE}) {
                Page page = numbered.list(Query.all().offset(offset).limit(limit), PLAIN);
                assertThat(ids(page))
                        .as("%d, %d", offset, limit)
                        .isEqualTo(IntStream.range(0, SIZE)
                                .skip(offset)
                                .limit(limit)
                                .boxed()
                                .toList());
                assertThat(page.total()).as("%d, %d", offset, limit).isIn((long) SIZE, statesTotal ? SIZE : -1L);
            }
        }
    }

    @Test
    void aWrongNumberForTheFirstPageIsReported() {
        server.answers(ok(records(0, 2)).header("Link", "<?page=2>; rel=next"));
        assertThatThrownBy(() -> tasks.pageParameters("page", "size", 0).list(Query.all(), PLAIN))
                .hasMessageContaining("does not take 0 for its first page");
    }

    @Test
    void aServerThatIsKnownToPageIsReadUntilAPageIsEmpty() {
        server.alwaysAnswers(exchange -> {
            int from = number(exchange, "skip", 0);
            ok(records(from, Math.min(SIZE, from + 10))).give(exchange);
        });
        assertThat(tasks.pagingParameters("skip", "top")
                        .list(Query.all(), PLAIN)
                        .records())
                .hasSize(SIZE);
    }

    @Test
    void aCursorIsSentAsAParameter() {
        RestEndpoint wrapped = tasks.recordsAt("/data").nextPageParameter("after");
        server.answers(
                ok("{'data':[{'id':1}],'rest':'a/b+c'}"),
                ok("{'data':[],'rest':'d'}"),
                ok("{'data':[{'id':2}],'rest':''}"),
                ok("{'data':[{'id':3}],'has_more':true}"),
                ok("{'data':[{'id':4}],'has_more':false}"));
        assertThat(ids(wrapped.nextPageAt("/rest").list(Query.all(), PLAIN))).containsExactly(1, 2);
        assertThat(ids(wrapped.nextPageAt("/has_more").list(Query.all().offset(1), PLAIN)))
                .containsExactly(4);
        assertThat(server.lines())
                .containsExactly(
                        "GET /tasks",
                        "GET /tasks?after=a%2Fb%2Bc",
                        "GET /tasks?after=d",
                        "GET /tasks",
                        "GET /tasks?after=3");
    }

    @Test
    void aTotalThatIsNotAboutPagingCanBeSetAside() {
        server.alwaysAnswers(ok("{'lines':[{'id':1}],'total':1999}"));
        RestEndpoint invoice = tasks.recordsAt("/lines");
        assertThatThrownBy(() -> invoice.list(Query.all(), PLAIN)).hasMessageContaining("point totalAt at the records");
        assertThat(invoice.totalAt("/lines").list(Query.all(), PLAIN).total()).isEqualTo(1);
    }

    @Test
    void theClientAppliesWhatTheServerIsNotSaidToKnow() {
        server.alwaysAnswers(ok("[{'id':1,'title':'a'},{'id':2,'title':'b'},{'id':3,'title':'a'}]"));
        ModelCollection<Book> books = Book.listAt(tasks.serverFilters().serverSorts());
        books.fetch(Query.all().where("title", "a").sortByDescending("id").limit(1));
        assertThat(books).extracting(Book::getId).containsExactly(3L);
        assertThat(books.total()).isEqualTo(2);
        assertThat(server.lines()).noneMatch(line -> line.contains("title") || line.contains("sort"));
    }

    @Test
    void aDeclaredFilterAndSortAreSentAndTrusted() {
        server.answers(ok("[{'id':1,'state':'open'},{'id':2,'state':'closed'}]"));
        tasks.serverFilters("state")
                .serverSorts("id", "state")
                .repeatedSortParameter("sort")
                .list(Query.all().where("state", "all").sortByDescending("id").sortBy("state"), PLAIN);
        assertThat(server.lines()).containsExactly("GET /tasks?state=all&sort=id,desc&sort=state,asc");
    }

    @Test
    void aSingleRecordIsTakenFromItsEnvelopeAndItsIdFromItsLink() {
        server.answers(ok("{'book':{'url':'/tasks/a%2Fb/'}}"), ok("{'other':{}}"));
        RestEndpoint wrapped = tasks.singleRecordAt("/book").selfLinkAt("/url");
        assertThat(wrapped.read("a/b", PLAIN)).isEqualTo(json("{'url':'/tasks/a%2Fb/','id':'a/b'}"));
        assertThatThrownBy(() -> wrapped.read("1", PLAIN)).hasMessageContaining("no object at /book");
    }

    @Test
    void urlsAndMethodsFollowTheOptions() {
        server.alwaysAnswers(ok("{'id':7}"));
        RestEndpoint other = tasks.trailingSlash(true).updateMethod("patch").atomicModify(false);
        other.create(json("{}"), PLAIN);
        other.modify("7", record -> record, PLAIN);
        server.answers(ok("[]"));
        other.list(Query.all(), PLAIN);
        assertThat(server.lines()).containsExactly("POST /tasks/", "GET /tasks/7/", "PATCH /tasks/7/", "GET /tasks/");
    }

    @Test
    void versionsFromZeroAreShiftedBothWays() {
        server.answers(ok("{'id':7,'version':0}"), status(204).header("ETag", "\"1\""));
        RestEndpoint fromZero = tasks.firstVersion(0);
        JsonNode record = fromZero.read("7", VERSIONED);
        assertThat(record).isEqualTo(json("{'id':7,'version':1}"));
        assertThat(fromZero.update("7", record, VERSIONED)).isEqualTo(json("{'version':2}"));
        assertThat(server.request(1).header("If-Match")).isEqualTo("\"0\"");
        assertThat(server.request(1).body()).isEqualTo("{'id':7,'version':0}");
    }

    @Test
    void anAcceptedWriteCanCountAsDoneButItsJobIsStillNoRecord() {
        server.answers(status(202, "{'id':99,'state':'queued'}"), status(202, "{'id':5,'title':'a'}"));
        RestEndpoint patient = tasks.acceptedIsDone(true);
        assertThat(patient.create(json("{'title':'a'}"), PLAIN)).isEmpty();
        assertThat(patient.create(json("{'title':'a'}"), PLAIN)).isEqualTo(json("{'id':5,'title':'a'}"));
    }
}
