package dev.typer.endpoints.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.typer.io.Page;
import dev.typer.io.Query;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Filtering, sorting and paging. */
abstract class QueryContract extends ValueContract {
    private static final Query ALL = Query.all();

    private void createSamples() {
        create("{'name':'d','count':10,'tag':'x','price':2.50}");
        create("{'name':'b','count':9,'tag':'y','price':10}");
        create("{'name':'e','count':10,'tag':null,'price':-1}");
        create("{'name':'a','count':-2,'tag':'x'}");
        create("{'name':'c','count':9,'price':2.5}");
    }

    @Test
    void aListIsInCreationOrderWhateverIsWrittenLater() {
        List<String> names =
                IntStream.range(0, 12).mapToObj(i -> "n" + (20 - i)).toList();
        List<String> ids =
                names.stream().map(name -> create("{'name':'" + name + "'}")).toList();

        endpoint().patch(ids.get(0), json("{'count':1}"), CONTEXT);

        assertEquals(names, names(ALL));
    }

    @Test
    void allFiltersMustHold() {
        createSamples();

        assertNames("d a", ALL.where("tag", "x"));
        assertNames("d", ALL.where("tag", "x").where("count", 10));
        assertNames("", ALL.where("tag", "X"));
    }

    @Test
    void numbersAreFilteredByValue() {
        createSamples();
        create("{'name':'even','count':9007199254740992}");
        create("{'name':'odd','count':9007199254740993}");

        assertNames("d c", ALL.where("price", new BigDecimal("2.500")));
        assertNames("odd", ALL.where("count", 9007199254740993L));
    }

    @Test
    void aNullFilterMatchesNullAndAbsent() {
        createSamples();

        assertNames("e c", ALL.where("tag", null));
    }

    @Test
    void tiesKeepCreationOrderInBothDirections() {
        createSamples();

        assertNames("a b c d e", ALL.sortBy("count"));
        assertNames("d e b c a", ALL.sortByDescending("count"));
        assertNames("e d c b a", ALL.sortByDescending("count").sortByDescending("name"));
    }

    @Test
    void nullAndAbsentSortFirst() {
        createSamples();

        assertNames("e c d a b", ALL.sortBy("tag"));
        assertNames("b d a e c", ALL.sortByDescending("tag"));
        assertNames("a e d c b", ALL.sortBy("price"));
    }

    @Test
    void textSortsByCodePoint() {
        List<String> sorted = List.of("10", "9", "B", "_", "a", "a b", "ab", "\u00e4", "\uff5e", "\ud83d\ude00");
        for (int i = sorted.size() - 1; i >= 0; i--) {
            create("{'name':'" + sorted.get(i) + "'}");
        }

        assertEquals(sorted, names(ALL.sortBy("name")));
    }

    @Test
    void aPageCountsEverythingThatMatches() {
        createSamples();

        assertPage("b e", 5, ALL.offset(1).limit(2));
        assertPage("d e", 5, ALL.sortBy("name").offset(3).limit(10));
        assertPage("a", 2, ALL.where("tag", "x").offset(1));
        assertPage("", 5, ALL.offset(9));
        assertPage("", 2, ALL.where("tag", "x").limit(0));
    }

    private void assertPage(String names, long total, Query query) {
        assertNames(names, query);
        assertEquals(total, endpoint().list(query, CONTEXT).total(), query::toString);
    }

    @Test
    void conditionsHoldIfTheEndpointSupportsThem() {
        Query range = ALL.where("count").greaterThan(-2).where("price").lessThanOrEquals(2.5);
        Query others = ALL.where("name").in("a", "c", "e").where("tag").not("x");
        Query either = ALL.anyOf(it -> it.where("tag").containsIgnoringCase("Y"), it -> it.where("count", -2));
        assumeTrue(Stream.of(range, others, either).anyMatch(endpoint()::supports));
        createSamples();

        Map.of(range, "d e c", others, "e c", either, "b a").forEach((query, names) -> {
            if (endpoint().supports(query)) {
                assertNames(names, query);
            }
        });
    }

    @Test
    void aCursorSkipsNothingIfTheEndpointSupportsIt() {
        Query first = ALL.sortByDescending("count").limit(3).after("");
        assumeTrue(endpoint().supports(first));
        createSamples();

        assertNames("d e b", first);
        Page page = endpoint().list(first, CONTEXT);
        page.records().forEach(record -> endpoint().destroy(idOf(record), 0, CONTEXT));

        assertNames("c a", first.after(page.next()));
        assertNull(endpoint().list(first.after(page.next()), CONTEXT).next());
    }

    @Test
    void aFilterMeansEqualityNotContainment() {
        assumeTrue(storesAnyJson());
        create("{'name':'number','v':1}");
        create("{'name':'text','v':'1'}");
        create("{'name':'one','v':[1]}");
        create("{'name':'two','v':[1,2]}");
        create("{'name':'object','v':{'a':1,'b':2}}");

        assertNames("number", ALL.where("v", 1));
        assertNames("text", ALL.where("v", "1"));
        assertNames("one", ALL.where("v", List.of(1)));
        assertNames("", ALL.where("v", List.of(2, 1)));
        assertNames("", ALL.where("v", Map.of("a", 1)));
        assertNames("object", ALL.where("v", json("{'b':2.0,'a':1}")));
    }

    @Test
    void valuesOfMixedTypesSortByType() {
        assumeTrue(storesAnyJson());
        create("{'name':'object','v':{'a':1}}");
        create("{'name':'array','v':[]}");
        create("{'name':'text','v':''}");
        create("{'name':'number','v':-5}");
        create("{'name':'true','v':true}");
        create("{'name':'false','v':false}");
        create("{'name':'absent'}");

        assertNames("absent false true number text object array", ALL.sortBy("v"));
        assertNames("object array text number true false absent", ALL.sortByDescending("v"));
    }

    @Test
    void anAttributeNameIsJustAName() {
        assumeTrue(storesAnyJson());
        String key = "a.b'); DROP TABLE t; -- ?\"";
        endpoint().create(json("{'name':'two'}").put(key, 2), CONTEXT);
        endpoint().create(json("{'name':'one'}").put(key, 1), CONTEXT);

        assertNames("one", ALL.where(key, 1));
        assertNames("one two", ALL.sortBy(key));
    }
}
