package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.status;
import static dev.typer.endpoints.rest.Asked.number;
import static dev.typer.endpoints.rest.Asked.records;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.EndpointException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With too few options, or wrong ones, a list is still whole and right, or it fails and names the option. */
class RestWholeListTest extends RestFixture {
    private final RestEndpoint wrapped = tasks.recordsAt("/data");

    private static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    /** Gives 35 records in pages of 10, and knows no parameter but {@code p}. */
    private void pagesWith(String nextMember) {
        server.alwaysAnswers(exchange -> {
            int page = number(exchange, "p", 0);
            String next = page == 3 ? "" : "," + nextMember.replace("URL", server.url("/tasks?p=" + (page + 1)));
            ok("{'data':" + records(10 * page, Math.min(35, 10 * page + 10)) + next + "}")
                    .give(exchange);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'next':'URL'",
                "'links':{'next':'URL'}",
                "'_links':{'next':{'href':'URL{&sort}'}}",
                "'links':[{'rel':'next','href':'URL'}]",
                "'@odata.nextLink':'URL'",
                "'next_page_url':'URL'"
            })
    void aNextLinkInTheEnvelopeIsFollowedWithNoOptionOrAMisspeltOne(String nextMember) {
        pagesWith(nextMember);
        assertThat(ids(wrapped.list(Query.all(), PLAIN))).isEqualTo(range(0, 35));
        assertThat(ids(wrapped.nextPageAt("/nxet").list(Query.all(), PLAIN))).isEqualTo(range(0, 35));
        assertThat(ids(wrapped.list(Query.all().offset(25).limit(20), PLAIN))).isEqualTo(range(25, 35));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'has_more':true                     | /has_more
            'meta':{'hasNextPage':true}         | /meta/hasNextPage
            'nextPageToken':'abc'               | /nextPageToken
            'metadata':{'continue':'abc'}       | /metadata/continue
            'next':2                            | /next
            'last':false                        | /last
            'count':35                          | /count
            'page':{'totalElements':35}         | /page/totalElements
            'meta':{'total_pages':4}            | /meta/total_pages
            'per_page':10                       | /per_page
            'forward':'URL'                     | /forward
            """)
    void anySignOfMoreRecordsKeepsAShortListFromPassingForTheWhole(String sign, String place) {
        pagesWith(sign);
        assertThatThrownBy(() -> wrapped.list(Query.all(), PLAIN))
                .hasMessageContainingAll(place, "nextPageAt", "pageParameters");
    }

    @ParameterizedTest
    @CsvSource({"X-Total,35", "X-WP-TotalPages,4", "X-Next-Page,2", "Content-Range,items 0-9/35", "Content-Range,0-9/35"
    })
    void soDoesASignInAHeader(String name, String value) {
        server.alwaysAnswers(ok(records(0, 10)).header(name, value));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN))
                .hasMessageContaining("pagingParameters")
                .message()
                .containsIgnoringCase(name);
    }

    @Test
    void partialContentIsNotTheWholeList() {
        server.alwaysAnswers(status(206, records(0, 10)).header("Content-Range", "0-9/*"));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("pagingParameters");
    }

    @Test
    void aSignOfMoreIsFollowedByOffsetIfTheServerKnowsThat() {
        server.alwaysAnswers(exchange -> {
            int from = number(exchange, "offset", 0);
            ok("{'data':" + records(from, Math.min(35, from + 10)) + ",'has_more':" + (from < 25) + "}")
                    .give(exchange);
        });
        assertThat(ids(wrapped.list(Query.all(), PLAIN))).isEqualTo(range(0, 35));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'count':3,'next':null",
                "'has_more':false,'next_cursor':'abc'",
                "'total':3,'limit':3",
                "'links':{'self':'/tasks?p=1','last':'/tasks?p=1'},'total_pages':1"
            })
    void aWholeListCostsOneRequest(String members) {
        server.answers(ok("{'data':" + records(0, 3) + "," + members + "}"));
        assertThat(wrapped.list(Query.all(), PLAIN).total()).isEqualTo(3);
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void aListThatEndsBeforeItsTotalFails() {
        Answer first = ok(records(0, 2)).header("X-Total-Count", "9");
        server.answers(first, ok("[]"));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("2 of");

        server.answers(first.header("Link", "<?p=2>; rel=next"), ok(records(2, 4)));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("4 of");
    }

    @Test
    void aListThatTheCallerStartsAtALaterPageEndsWithThatPage() {
        server.answers(ok(records(30, 35)).header("X-Total-Count", "35").header("Link", "<?page=3>; rel=prev"));
        Page page = tasks.list(Query.all().parameter("page", 4).limit(10), PLAIN);
        assertThat(ids(page)).isEqualTo(range(30, 35));
        assertThat(page.total()).isEqualTo(35);
    }

    @Test
    void pagesThatOverlapLoseNoRecordUnseen() {
        server.alwaysAnswers(exchange -> (number(exchange, "p", 1) == 1
                        ? ok(records(0, 2)).header("Link", "<?p=2>; rel=next")
                        : ok(records(1, 3)))
                .header("X-Total-Count", "4")
                .give(exchange));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("sort by a unique");
    }

    @Test
    void aFirstPageIsNotListedAgainAndAgain() {
        server.alwaysAnswers(ok("{'data':[{'n':1},{'n':2}],'total':6}"));
        assertThatThrownBy(() -> wrapped.totalAt("/total").list(Query.all(), PLAIN))
                .hasMessageContaining("pageParameters");
    }

    @Test
    void aFirstPageIsNotTakenForTheLastBecauseItIsAsLong() {
        server.alwaysAnswers(ok(records(0, 10)).header("X-Total-Count", "35"));
        assertThatThrownBy(() -> tasks.list(Query.all().offset(25).limit(20), PLAIN))
                .hasMessageContaining("pageParameters");
    }

    @Test
    void aBrokenNextLinkIsNotAMissingRecord() {
        server.answers(ok(records(0, 2)).header("Link", "</inner/tasks?p=2>; rel=next"), status(404));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN))
                .isExactlyInstanceOf(EndpointException.class)
                .hasMessageContaining("/inner/tasks");
    }

    @Test
    void aServerThatTakesUnknownParametersForFiltersGivesNoEmptyList() {
        server.alwaysAnswers(exchange -> ok(exchange.getRequestURI().getQuery() == null ? records(0, 35) : "[]")
                .give(exchange));
        assertThat(ids(tasks.list(Query.all().offset(5).limit(10), PLAIN))).isEqualTo(range(5, 15));
        assertThat(ModelRepository.of(Book.class, tasks).query().count()).isEqualTo(35);
        assertThatThrownBy(() -> tasks.list(Query.all().sortBy("id"), PLAIN)).hasMessageContaining("sortParameter");
    }

    @Test
    void aTotalThatTheServerDoesNotStateIsCounted() {
        pagesWith("'next':'URL'");
        ModelCollection<Book> books = Book.listAt(wrapped);
        books.fetch(Query.all().limit(5));
        assertThat(server.lines()).hasSize(1);
        assertThat(books.total()).isEqualTo(35);
        assertThat(ModelRepository.of(Book.class, wrapped).query().count()).isEqualTo(35);
    }

    @Test
    void anEmptyHalListHasNoArray() {
        server.answers(ok("{'_links':{'self':{'href':'/tasks'}},'page':{'totalElements':0}}"));
        assertThat(tasks.recordsAt("/_embedded/books").list(Query.all(), PLAIN)).isEqualTo(new Page(List.of(), 0));
    }

    /** Honours a limit, and nothing else. */
    private void ignoresFiltersAndSorts() {
        List<String> all = List.of("{'id':1,'title':'b'}", "{'id':2,'title':'c'}", "{'id':3,'title':'a'}");
        server.alwaysAnswers(exchange -> ok(all.subList(0, Math.min(3, number(exchange, "limit", 3)))
                        .toString())
                .header("X-Total-Count", "3")
                .give(exchange));
    }

    @Test
    void aFilterThatTheServerIgnoresDeletesAndCountsNothingWrong() {
        ignoresFiltersAndSorts();
        ModelQuery<Book> some =
                ModelRepository.of(Book.class, tasks).query().where("title").is("b");
        assertThatThrownBy(some::delete).hasMessageContainingAll("\"title\"", "serverFilters");
        assertThatThrownBy(some::count).hasMessageContaining("serverFilters");
        assertThat(server.lines()).allMatch(line -> line.startsWith("GET"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void aSortThatTheServerIgnoresIsReported(int limit) {
        ignoresFiltersAndSorts();
        assertThatThrownBy(() -> tasks.list(Query.all().sortBy("title").limit(limit), PLAIN))
                .hasMessageContainingAll("sortParameter", "serverSorts");
    }

    @Test
    void aServerMayCompareByItsOwnRules() {
        server.answers(ok("[{'id':1,'title':'Ann','n':'7'}]"));
        Query loose = Query.all().where("title", "ann").where("n", 7).where("q", "x");
        assertThat(ids(tasks.list(loose, PLAIN))).containsExactly(1);

        server.answers(ok("[{'id':2,'title':'a'},{'id':1,'title':'B'}]"), ok("[{'id':1},{'id':2}]"));
        assertThat(ids(tasks.list(Query.all().sortBy("title"), PLAIN))).containsExactly(2, 1);
    }
}
