package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.annotation.Version;
import dev.typer.io.ConflictException;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replies that look like success, from servers and proxies that did something else than was asked. */
class RestMisleadingRepliesTest extends RestFixture {
    public abstract static class Article extends Model {
        public abstract @Nullable Long getId();

        public abstract String getTitle();

        public abstract void setTitle(String title);

        @JsonInclude(JsonInclude.Include.NON_NULL)
        public abstract @Nullable String getNote();

        public abstract void setNote(@Nullable String note);

        public abstract Map<String, String> getLabels();

        public abstract void setLabels(Map<String, String> labels);
    }

    public abstract static class Draft extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        public abstract String getTitle();

        public abstract void setTitle(String title);
    }

    private static final String WHOLE = "{'id':1,'title':'a','note':'n','labels':{'k':'1','l':'2'}}";

    private static <M extends Model> M fetched(Class<M> type, IOEndpoint endpoint) {
        M model = Model.from(type, json("{'id':1}"));
        model.endpoint(endpoint);
        model.fetch();
        return model;
    }

    @ParameterizedTest
    @ValueSource(strings = {"1;old", "2/../1", "1/", "2\\..\\1"})
    void anIdThatAProxyTakesApartDoesNotReachAnotherRecord(String id) {
        server.alwaysAnswers(ok("{'id':'1','title':'a'}"));
        assertThatThrownBy(() -> tasks.read(id, PLAIN)).hasMessageContaining("another resource");
        assertThatThrownBy(() -> tasks.update(id, json("{}"), PLAIN)).hasMessageContaining("another resource");
        assertThatThrownBy(() -> tasks.destroy(id, 0, PLAIN)).hasMessageContaining("another resource");
        assertThat(server.lines()).allMatch(line -> line.startsWith("GET"));
    }

    @Test
    void suchAnIdCanBeWrittenIfItsRecordAnswersOrIsNew() {
        server.answers(ok("{'id':'a/b'}"), status(204), status(404), ok("{'id':'a/b'}"));
        tasks.destroy("a/b", 0, PLAIN);
        tasks.update("a/b", json("{}"), PLAIN);
        assertThat(server.lines())
                .containsExactly("GET /tasks/a%2Fb", "DELETE /tasks/a%2Fb", "GET /tasks/a%2Fb", "PUT /tasks/a%2Fb");
    }

    @Test
    void aRecordWithAnotherNumberIsRefusedButAnAliasIsNot() {
        server.alwaysAnswers(ok("{'id':2,'number':1}"));
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).hasMessageContaining("@Id");
        assertThat(tasks.read("me", PLAIN).get("id").asInt()).isEqualTo(2);
    }

    @Test
    void aLinkThatHasOnlyThePageNumberKeepsTheQuery() {
        server.answers(ok("{'data':[{'id':1}],'next':'/tasks?page=2'}"), ok("{'data':[{'id':3}],'next':null}"));
        Query query = Query.all().parameter("state", "open");
        assertThat(ids(tasks.recordsAt("/data").list(query, PLAIN))).containsExactly(1, 3);
        assertThat(server.lines()).containsExactly("GET /tasks?state=open", "GET /tasks?page=2&state=open");
    }

    @Test
    void aLinkWithACursorIsFollowedAsItIs() {
        server.answers(ok("[{'id':1}]").header("Link", "</tasks?page_info=abc>; rel=next"), ok("[{'id':3}]"));
        tasks.list(Query.all().parameter("state", "open"), PLAIN);
        assertThat(server.lines()).containsExactly("GET /tasks?state=open", "GET /tasks?page_info=abc");
    }

    @Test
    void aSortInTheWrongDirectionIsRefused() {
        server.answers(ok("[{'id':2,'n':3},{'id':1,'n':2},{'id':3,'n':1}]"));
        server.alwaysAnswers(ok("[{'id':1,'n':2},{'id':2,'n':3},{'id':3,'n':1}]"));
        assertThatThrownBy(() -> tasks.list(Query.all().sortBy("n"), PLAIN)).hasMessageContaining("sortParameter");
    }

    @Test
    void aSortOfTextInTheWrongDirectionIsRefused() {
        server.answers(ok(titles("hgfedcba")));
        server.alwaysAnswers(ok(titles("cabdhgef")));
        assertThatThrownBy(() -> tasks.list(Query.all().sortBy("title"), PLAIN)).hasMessageContaining("sortParameter");
    }

    @Test
    void aSortInTheWrongDirectionIsRefusedForOneRecordToo() {
        server.answers(
                ok("[{'id':2,'n':3}]").header("X-Total-Count", "3"),
                ok("[{'id':1,'n':2}]").header("X-Total-Count", "3"));
        server.alwaysAnswers(
                ok("[{'id':2,'n':3},{'id':1,'n':2},{'id':3,'n':1}]").header("X-Total-Count", "3"));
        assertThatThrownBy(() -> tasks.list(Query.all().sortBy("n").limit(1), PLAIN))
                .hasMessageContaining("sortParameter");
    }

    private static String titles(String letters) {
        return IntStream.range(0, letters.length())
                .mapToObj(i -> "{'id':" + (int) letters.charAt(i) + ",'title':'" + letters.charAt(i) + "'}")
                .collect(Collectors.joining(",", "[", "]"));
    }

    @Test
    void aSortByOnlyTheFirstKeyIsRefused() {
        server.answers(ok("[{'id':2,'a':1,'n':2},{'id':3,'a':1,'n':1},{'id':1,'a':2,'n':0}]"));
        server.alwaysAnswers(ok("[{'id':1,'a':2,'n':0},{'id':2,'a':1,'n':2},{'id':3,'a':1,'n':1}]"));
        assertThatThrownBy(() -> tasks.list(Query.all().sortBy("a").sortBy("n"), PLAIN))
                .hasMessageContaining("serverSorts");
    }

    @Test
    void aSpringPageThatIsNotTheFirstShowsAWrongFirstNumber() {
        server.alwaysAnswers(ok("{'content':[{'id':3}],'number':1,'first':false,'last':true}"));
        assertThatThrownBy(() -> tasks.recordsAt("/content")
                        .pageParameters("page", "size", 1)
                        .list(Query.all(), PLAIN))
                .hasMessageContaining("last argument of pageParameters");
    }

    @Test
    void aHeaderThatHoldsJsonIsASignOfMoreRecords() {
        server.alwaysAnswers(ok("[{'id':1}]").header("X-Pagination", "{\"TotalCount\":30,\"HasNext\":true}"));
        assertThatThrownBy(() -> tasks.list(Query.all(), PLAIN))
                .hasMessageContainingAll("X-Pagination", "pageParameters");
    }

    @Test
    void wrappedRecordsDoNotFailTheClientsFilterUnseen() {
        server.alwaysAnswers(ok("[{'id':1,'type':'books','attributes':{'title':'a'}}]"));
        assertThatThrownBy(ModelRepository.of(Book.class, tasks.serverFilters())
                        .query()
                        .where("title")
                        .is("a")::count)
                .hasMessageContaining("/attributes");
        assertThatThrownBy(() ->
                        Book.listAt(tasks.serverFilters()).fetch(Query.all().where("title", "a")))
                .hasMessageContaining("/attributes");
    }

    @Test
    void aFilterByWhatAListLeavesOutIsWarnedOf() {
        server.alwaysAnswers(ok("[{'id':1,'title':'a'}]"));
        try (CapturedLog log = new CapturedLog("dev.typer")) {
            ModelRepository.of(Article.class, tasks.serverFilters())
                    .query()
                    .where("note")
                    .is("n")
                    .count();
            assertThat(log.lines).anyMatch(line -> line.contains("note") && line.contains("serverFilters"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"collection", "query", "stream"})
    void savingAModelFromAListOfSummariesKeepsWhatTheListLeftOut(String source) {
        server.alwaysAnswers(ok("[{'id':1,'title':'a'}]"));
        ModelCollection<Article> articles = ModelCollection.of(Article.class);
        articles.endpoint(tasks);
        articles.fetch();
        ModelRepository<Article> repository = ModelRepository.of(Article.class, tasks);
        Article article = switch (source) {
            case "collection" -> articles.get(0);
            case "query" -> repository.query().list().get(0);
            default -> repository.query().stream().toList().get(0);
        };
        int asked = server.lines().size();
        server.answers(ok("{'id':1,'title':'a','note':'n','labels':{'k':'1'},'unknown':7}"), status(204));
        article.setTitle("b");
        article.setNote("mine");
        article.save();
        assertThat(json(server.request(asked + 1).body()))
                .isEqualTo(json("{'id':1,'title':'b','note':'mine','labels':{'k':'1'},'unknown':7}"));
    }

    @Test
    void aListedModelThatWasFetchedIsSavedAtOnce() {
        server.answers(ok("[{'id':1,'title':'a'}]"), ok(WHOLE), status(204));
        Article article =
                ModelRepository.of(Article.class, tasks).query().list().get(0);
        article.fetch();
        article.save();
        assertThat(server.lines()).hasSize(3).last().isEqualTo("PUT /tasks/1");
    }

    @Test
    void aKeyThatAMergingServerKeptIsRemovedByName() {
        server.answers(ok(WHOLE), ok(WHOLE), ok("{'id':1,'title':'a','note':'n','labels':{'k':'1'}}"));
        Article article = fetched(Article.class, tasks);
        article.setLabels(Map.of("k", "1"));
        article.saveChanges();
        assertThat(server.request(2).line()).isEqualTo("PATCH /tasks/1");
        assertThat(server.request(2).body()).isEqualTo("{'labels':{'k':'1','l':null}}");
        assertThat(article.getLabels()).containsOnlyKeys("k");
    }

    @Test
    void aKeptKeyIsGoneAlsoIfThePatchIsAnsweredWithNothing() {
        String odd = "{'id':1,'title':'a','note':'n','labels':{'k':'1','a/b':'2','0':'3','':'4'}}";
        server.answers(ok(odd), ok(odd), status(204));
        Article article = fetched(Article.class, tasks);
        article.setLabels(Map.of("k", "1"));
        article.saveChanges();
        assertThat(server.request(2).body()).isEqualTo("{'labels':{'k':'1','a/b':null,'0':null,'':null}}");
        assertThat(article.getLabels()).containsOnlyKeys("k");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNullThatIsLeftOutStillClearsItsAttributeByPatch(boolean byModify) {
        server.answers(ok(WHOLE), ok(WHOLE), ok(WHOLE.replace("'n'", "null")));
        IOEndpoint patching = tasks.updateMethod("PATCH").atomicModify(false);
        Article article;
        if (byModify) {
            article = ModelRepository.of(Article.class, patching).modify(1, stored -> stored.setNote(null));
        } else {
            article = fetched(Article.class, patching);
            article.setNote(null);
            article.save();
        }
        assertThat(server.request(2).body()).isEqualTo("{'note':null}");
        assertThat(article.getNote()).isNull();
    }

    @Test
    void aServerThatRefusesToRemoveAKeyLeavesTheRestSaved() {
        server.answers(ok(WHOLE), ok(WHOLE.replace("'a'", "'b'")), status(405));
        Article article = fetched(Article.class, tasks);
        article.setTitle("b");
        article.setNote(null);
        article.save();
        assertThat(server.lines()).containsExactly("GET /tasks/1", "PUT /tasks/1", "PATCH /tasks/1");
        assertThat(article.getNote()).isEqualTo("n");
        assertThat(article.hasUnsavedChanges()).isFalse();
    }

    @Test
    void aChangeIsNoticedIfTheServerHasOnlyWeakTags() {
        server.answers(
                ok("{'id':1,'title':'a'}").header("ETag", "W/\"x\""),
                ok("{'id':1,'title':'theirs'}").header("ETag", "W/\"y\""));
        Draft draft = fetched(Draft.class, tasks);
        draft.setTitle("mine");
        assertThatThrownBy(draft::save).isInstanceOf(ConflictException.class);
    }

    @Test
    void aChangeIsNoticedIfVersionsInTheBodyCountFromZero() {
        server.answers(ok("{'id':1,'version':0,'title':'a'}"), ok("{'id':1,'version':1,'title':'theirs'}"));
        Draft draft = fetched(Draft.class, tasks.versionIsETag(false));
        draft.setTitle("mine");
        assertThatThrownBy(draft::saveChanges).isInstanceOf(ConflictException.class);
    }

    @Test
    void refusalsNameTheWayOut() {
        server.answers(status(412), status(405));
        assertThatThrownBy(() -> tasks.update("1", json("{'version':3}"), VERSIONED))
                .hasMessageContaining("versionIsETag");
        assertThatThrownBy(() -> tasks.patch("1", json("{'title':'a'}"), PLAIN)).hasMessageContaining("save()");
    }
}
