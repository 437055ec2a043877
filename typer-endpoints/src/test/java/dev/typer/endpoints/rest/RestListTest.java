package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Asked.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestListTest extends RestFixture {
    private static final int SIZE = 7;

    private static String records(int from, int to) {
        return Asked.records(from, Math.min(to, SIZE));
    }

    @Test
    void aQueryBecomesParameters() {
        server.alwaysAnswers(ok("[]"));
        Query query = Query.all()
                .where("a b", "x&y")
                .where("done", true)
                .where("due", null)
                .sortBy("n")
                .sortByDescending("m")
                .offset(20)
                .limit(10);
        tasks.list(query, PLAIN);
        tasks.pagingParameters("$skip", "$top").sortParameter("by").list(query, PLAIN);
        tasks.rangeParameters("_start", "_end")
                .sortParameters("_sort", "_order")
                .list(query, PLAIN);
        String filters = "GET /tasks?a%20b=x%26y&done=true&due=null&";
        // The other requests check whether the list is really empty.
        assertThat(server.lines())
                .filteredOn(line -> line.contains("=20&"))
                .containsExactly(
                        filters + "sort=n,-m&offset=20&limit=10",
                        filters + "by=n,-m&%24skip=20&%24top=10",
                        filters + "_sort=n,m&_order=asc,desc&_start=20&_end=30");
    }

    @Test
    void aNameThatTheServerWouldMisreadIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.list(Query.all().where("limit", 5), PLAIN));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.list(Query.all().sortBy("a,b"), PLAIN));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.list(Query.all().sortBy("-a"), PLAIN));
    }

    @ParameterizedTest(name = "offset {0}, limit {1}, cap {2}, total {3}, link {4}")
    @CsvSource({
        "true,true,3,true,offset",
        "true,true,3,true,",
        "true,true,3,false,offset",
        "true,true,99,false,",
        "false,false,99,false,",
        "false,false,99,true,",
        "false,true,99,false,",
        "false,true,99,true,",
        "true,false,99,false,",
        "false,false,3,true,from",
        "false,false,2,false,from"
    })
    void everyWindowIsRightWhateverTheServerKnowsOfPaging(
            boolean knowsOffset, boolean knowsLimit, int cap, boolean statesTotal, String linkParameter) {
        server.alwaysAnswers(exchange -> {
            int from = number(exchange, knowsOffset ? "offset" : "from", 0);
            int to = from + Math.min(cap, knowsLimit ? number(exchange, "limit", cap) : cap);
            Answer page = ok(records(from, to));
            page = statesTotal ? page.header("X-Total-Count", String.valueOf(SIZE)) : page;
            boolean linked = linkParameter != null && to < SIZE;
            (linked ? page.header("Link", "<?" + linkParameter + "=" + to + ">; rel=\"next\"") : page).give(exchange);
        });
        boolean givesAll = !knowsOffset && !knowsLimit && cap > SIZE;
        for (int offset : new int[] {0, 1, 3, 6, 7, 9}) {
            for (int limit : new int[] {0, 1, 3, 7, Integer.MAX_VALUE}) {
                Query query = Query.all().offset(offset).limit(limit);
                Page page = tasks.list(query, PLAIN);
                assertThat(ids(page))
                        .as("%s", query)
                        .isEqualTo(IntStream.range(0, SIZE)
                                .skip(offset)
                                .limit(limit)
                                .boxed()
                                .toList());
                // A page that is exactly full does not show that it is the last.
                boolean known = statesTotal || (givesAll && (long) offset + limit != SIZE);
                assertThat(page.total()).as("%s", query).isIn((long) SIZE, known ? SIZE : -1L);
            }
        }
    }

    @Test
    void aPageOfAServerThatShowsItsPagingCostsOneRequest() {
        server.answers(
                ok(records(2, 4)).header("X-Total-Count", "7").header("Link", "</tasks?offset=4&limit=2>; rel=next"),
                ok(records(6, 7)).header("X-Total-Count", "7"));
        assertThat(ids(tasks.list(Query.all().offset(2).limit(2), PLAIN))).containsExactly(2, 3);
        assertThat(ids(tasks.list(Query.all().offset(6).limit(2), PLAIN))).containsExactly(6);
        assertThat(server.lines()).hasSize(2);
    }

    @Test
    void anEnvelopeGivesRecordsTotalAndNextPage() {
        server.answers(
                ok("{'data':[{'id':1}],'meta':{'total':2,'next':'?cursor=a b'}}"),
                ok("{'data':[{'id':2}],'meta':{'total':'2','next':null}}"));
        Page page = tasks.recordsAt("/data")
                .totalAt("/meta/total")
                .nextPageAt("/meta/next")
                .list(Query.all(), PLAIN);
        assertThat(ids(page)).containsExactly(1, 2);
        assertThat(page.total()).isEqualTo(2);
        assertThat(server.lines()).containsExactly("GET /tasks", "GET /tasks?cursor=a%20b");
    }

    @Test
    void anUnexpectedShapeIsNeverAnEmptyList() {
        server.answers(ok("{'data':[]}"), ok("{'items':[]}"), ok("[{},3]"));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("recordsAt");
        assertThatThrownBy(() -> tasks.recordsAt("/data").list(Query.all(), PLAIN))
                .hasMessageContaining("no array at /data");
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("/1 is not an object");
    }

    @Test
    void aRecordPushedToTheNextPageIsListedOnce() {
        server.answers(ok(records(0, 2)).header("Link", "<?p=2>; rel=next"), ok(records(1, 3)));
        assertThat(ids(tasks.list(Query.all(), PLAIN))).containsExactly(0, 1, 2);
    }

    @Test
    void aDeletionBetweenPagesLosesNoOtherRecord() {
        server.answers(
                ok(records(0, 2)).header("X-Total-Count", "4"),
                ok(records(3, 4)).header("X-Total-Count", "3"),
                ok(records(1, 3)).header("X-Total-Count", "3"),
                ok(records(3, 4)).header("X-Total-Count", "3"));
        assertThat(ids(tasks.list(Query.all(), PLAIN))).containsExactly(1, 2, 3);
    }

    @Test
    void aListThatKeepsShrinkingFailsInsteadOfLosingRecords() {
        AtomicInteger total = new AtomicInteger(1_000);
        server.alwaysAnswers(exchange -> ok(records(0, 1))
                .header("X-Total-Count", String.valueOf(total.getAndDecrement()))
                .give(exchange));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).isInstanceOf(UnavailableException.class);
    }

    @Test
    void aServerThatKeepsRecordsOutOfReachIsReported() {
        server.alwaysAnswers(ok(records(0, 2)).header("X-Total-Count", "7"));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("pagingParameters");
    }

    @Test
    void linksThatGoInCirclesEnd() {
        server.alwaysAnswers(ok(records(0, 1)).header("Link", "<?p=1>; rel=next"));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN)).hasMessageContaining("nothing new");
    }

    @Test
    void theSizeLimitCoversAllPagesTogether() {
        server.alwaysAnswers(ok("[{}]").header("Link", "<?p=1>; rel=next"));
        assertThatThrownBy(() -> tasks.list(
                        Query.all(), PLAIN.withLimits(Limits.defaults().withMaxReplyBytes(10))))
                .hasMessageContaining("the pages together");
    }
}
