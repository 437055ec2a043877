package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.annotation.Version;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.ConflictException;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers that wrap a record, or keep its id or version outside it. */
class RestRecordShapeTest extends RestFixture {
    private static final String LINKED = "{'title':'a','_links':{'self':{'href':'/tasks/7{?projection}'}}}";

    public abstract static class Draft extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        public abstract String getTitle();
    }

    private Draft fetchedDraft() {
        Draft draft = Model.from(Draft.class, json("{'id':7}"));
        draft.endpoint(tasks);
        draft.fetch();
        return draft;
    }

    private ModelCollection<Draft> listedDrafts() {
        ModelCollection<Draft> drafts = ModelCollection.of(Draft.class);
        drafts.endpoint(tasks);
        drafts.fetch();
        return drafts;
    }

    @Test
    void aRecordInTheEnvelopeOfListsIsUnwrapped() {
        server.alwaysAnswers(ok("{'data':{'id':7,'title':'a'},'meta':{}}"));
        Book book = Book.at(tasks.recordsAt("/data"), "{}");
        book.save();
        book.fetch();
        book.save();
        assertThat(server.lines()).containsExactly("POST /tasks", "GET /tasks/7", "PUT /tasks/7");
        assertThat(server.request(2).body()).isEqualTo("{'id':7,'title':'a'}");
    }

    @Test
    void anAttributeWithTheNameOfTheEnvelopeIsLeftAlone() {
        server.answers(ok("{'id':7,'data':{'id':1}}"));
        assertThat(tasks.recordsAt("/data").read("7", PLAIN)).isEqualTo(json("{'id':7,'data':{'id':1}}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'book':{'id':7,'title':'a'}}",
                "{'ok':true,'result':{'book':{'title':'a'}}}",
                "{'id':7,'type':'books','attributes':{'title':'a'}}",
                "{'data':[{'id':7,'title':'a'}]}"
            })
    void anyOtherEnvelopeIsRefusedWithTheOptionToSet(String reply) {
        server.alwaysAnswers(ok(reply));
        ModelRepository<Book> books = ModelRepository.of(Book.class, tasks);
        assertThatThrownBy(Book.at(tasks, "{'id':7}")::fetch).hasMessageContaining("singleRecordAt");
        assertThatThrownBy(Book.at(tasks, "{}")::save).hasMessageContaining("singleRecordAt");
        assertThatThrownBy(() -> books.find(7)).hasMessageContaining("singleRecordAt");
        assertThatThrownBy(() -> books.create(Book.at(tasks, "{}"))).hasMessageContaining("singleRecordAt");
    }

    @Test
    void wrappedItemsOfAListAreNotTakenForBlankModels() {
        server.alwaysAnswers(ok("[{'node':{'id':7,'title':'a'}}]"));
        assertThatThrownBy(Book.listAt(tasks)::fetch).hasMessageContainingAll("/node", "parse");
        assertThatThrownBy(ModelRepository.of(Book.class, tasks).query()::list).hasMessageContaining("/node");
    }

    @Test
    void anUnknownKeyThatHoldsAnotherRecordIsNoEnvelope() {
        server.answers(ok("{'id':7,'sequel':{'id':8,'title':'b'}}"));
        Book book = Book.at(tasks, "{'id':7}");
        book.fetch();
        assertThat(book.getTitle()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'message':'Please sign in'}", ""})
    void aReplyWithNothingOfTheRecordGivesNoBlankModel(String reply) {
        server.alwaysAnswers(ok(reply));
        assertThatThrownBy(Book.at(tasks, "{'id':7}")::fetch).hasMessageContaining("none of the attributes");
        assertThatThrownBy(() -> ModelRepository.of(Book.class, tasks).find(7))
                .hasMessageContaining("none of the attributes");
    }

    @Test
    void theIdComesFromTheSelfLink() {
        server.answers(ok("{'_embedded':{'books':[" + LINKED + "]}}"), ok(LINKED));
        ModelCollection<Book> books = Book.listAt(tasks.recordsAt("/_embedded/books"));
        books.fetch();
        books.get(0).save();
        assertThat(books.get(0).getId()).isEqualTo(7);
        assertThat(server.lines()).containsExactly("GET /tasks", "PUT /tasks/7");
    }

    @Test
    void aResourceWithNoIdGetsNoneFromItsSelfLink() {
        server.answers(ok("{'_links':{'self':{'href':'/api/profile'}}}"));
        assertThat(endpoint("/api/profile").read(null, PLAIN).has("id")).isFalse();
    }

    @Test
    void aListedModelWithNoIdIsNeitherDuplicatedNorPassedOver() {
        server.alwaysAnswers(ok("[{'title':'a','url':'/tasks/7/'}]"));
        ModelCollection<Book> books = Book.listAt(tasks);
        books.fetch();
        assertThatThrownBy(books.get(0)::save).hasMessageContainingAll("@Id", "selfLinkAt");
        assertThatThrownBy(books.get(0)::destroy).hasMessageContaining("selfLinkAt");
        assertThatThrownBy(ModelRepository.of(Book.class, tasks).query()::delete)
                .hasMessageContaining("selfLinkAt");
        assertThat(server.lines()).allMatch(line -> line.startsWith("GET"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"4\"", "W/\"4\""})
    void aVersionThatIsOnlyInTheETagIsSentBack(String etag) {
        server.answers(ok("{'id':7}").header("ETag", etag), status(412));
        assertThatThrownBy(fetchedDraft()::save).isInstanceOf(ConflictException.class);
        assertThat(server.request(1).header("If-Match")).isEqualTo("\"4\"");
    }

    @Test
    void aWriteAtVersionZeroIsConditional() {
        Answer atZero = ok("{'id':7,'title':'a'}").header("ETag", "\"0\"");
        server.answers(atZero, atZero, status(204).header("ETag", "\"1\""));
        Draft draft = fetchedDraft();
        draft.save();
        assertThat(server.request(2).header("If-Match")).isEqualTo("\"0\"");
        assertThat(draft.getVersion()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'id':7,'title':'theirs'}", "{'id':7}"})
    void aListedModelWithNoVersionDoesNotOverwriteALaterChange(String now) {
        server.answers(ok("[{'id':7,'title':'a'}]"));
        server.alwaysAnswers(ok(now).header("ETag", "\"3\""));
        Draft draft = listedDrafts().get(0);
        draft.set("title", "mine");
        assertThatThrownBy(draft::save).isInstanceOf(ConflictException.class);
        assertThatThrownBy(draft::saveChanges).isInstanceOf(ConflictException.class);
        assertThatThrownBy(draft::destroy).isInstanceOf(ConflictException.class);
        assertThat(server.lines()).allMatch(line -> line.startsWith("GET"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"3\"", "\"hash\""})
    void aListedModelThatIsUpToDateIsSavedUnderTheETagThatWasRead(String etag) {
        server.answers(ok("[{'id':7,'title':'a'}]"), ok("{'id':7,'title':'a'}").header("ETag", etag), status(204));
        Draft draft = listedDrafts().get(0);
        draft.set("title", "mine");
        draft.saveChanges();
        assertThat(server.request(2).line()).isEqualTo("PATCH /tasks/7");
        assertThat(server.request(2).header("If-Match")).isEqualTo(etag);
    }

    @Test
    void anEditDuringAFetchThatBringsAnotherStillConflicts() throws Exception {
        server.answers(ok("[{'id':7,'title':'a'}]"));
        server.alwaysAnswers(ok("{'id':7,'title':'theirs'}").header("ETag", "\"3\""));
        Draft draft = listedDrafts().get(0);
        BlockingQueue<Runnable> replies = new LinkedBlockingQueue<>();
        CompletableFuture<Void> fetch = draft.fetchAsync(Query.all(), replies::add);
        draft.set("title", "mine");
        replies.take().run();
        fetch.get();
        server.answers(status(412));
        assertThatThrownBy(draft::save).isInstanceOf(ConflictException.class);
        assertThat(server.request(2).header("If-Match")).isNotNull().isNotEqualTo("\"3\"");
    }

    @Test
    void aVersionThatCodeHasSetToZeroMakesTheWriteUnconditional() {
        server.answers(ok("{'id':7}").header("ETag", "\"4\""), status(204));
        Draft draft = fetchedDraft();
        draft.set("version", 0);
        draft.save();
        assertThat(server.request(1).line()).isEqualTo("PUT /tasks/7");
        assertThat(server.request(1).header("If-Match")).isNull();
    }

    @Test
    void aServerWhoseETagIsNoVersionIsToldApartFromAConflict() {
        server.answers(status(412).header("ETag", "\"hash\""));
        assertThatThrownBy(() -> tasks.update("7", json("{'version':3}"), VERSIONED))
                .hasMessageContaining("versionIsETag");
    }

    @Test
    void aRecordBelowAUrlThatEndsInASlashIsAlsoLookedForWithOne() {
        server.alwaysAnswers(exchange ->
                (exchange.getRequestURI().getPath().equals("/tasks/7/") ? ok("{'id':7}") : status(404)).give(exchange));
        RestEndpoint slashed = endpoint("/tasks/");
        assertThat(slashed.read("7", PLAIN)).isEqualTo(json("{'id':7}"));
        slashed.update("7", json("{}"), PLAIN);
        slashed.destroy("7", 0, PLAIN);
        assertThatThrownBy(() -> slashed.read("8", PLAIN)).isInstanceOf(NotFoundException.class);
    }
}
