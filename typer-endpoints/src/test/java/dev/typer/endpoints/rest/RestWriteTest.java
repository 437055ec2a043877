package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.bytes;
import static dev.typer.endpoints.rest.Answer.hangUp;
import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.redirect;
import static dev.typer.endpoints.rest.Answer.status;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.internal.text.Trees;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class RestWriteTest extends RestFixture {
    private static JsonNode increment(JsonNode record) {
        return ((ObjectNode) record).put("n", record.get("n").asInt() + 1);
    }

    @Test
    void createPostsTheRecordWithoutANullId() {
        server.answers(status(201, "{'id':1,'price':1.10}"));
        assertThat(tasks.create(json("{'id':null,'price':1.10}"), PLAIN)).hasToString("{\"id\":1,\"price\":1.10}");
        assertThat(server.lines()).containsExactly("POST /tasks");
        assertThat(server.request(0).body()).isEqualTo("{'price':1.10}");
        assertThat(server.request(0).header("Content-Type")).isEqualTo("application/json");
    }

    @Test
    void anEmptyReplyToCreateGivesTheIdAndVersionOfItsHeaders() {
        server.answers(
                redirect(201, "/tasks/42").header("ETag", "\"1\""),
                redirect(201, "tasks/a%2Fb"),
                redirect(201, "/tasks/"));
        assertThat(tasks.create(json("{}"), VERSIONED)).isEqualTo(json("{'id':42,'version':1}"));
        assertThat(tasks.create(json("{}"), PLAIN)).isEqualTo(json("{'id':'a/b'}"));
        assertThat(tasks.create(json("{}"), PLAIN)).isEmpty();
    }

    @Test
    void emptyRepliesAreSuccesses() {
        server.answers(status(204), status(200), ok(" \r\n"), status(204), status(204));
        assertThat(tasks.update("1", json("{}"), PLAIN)).isEmpty();
        assertThat(tasks.patch("1", json("{}"), PLAIN)).isEmpty();
        assertThat(tasks.read("1", PLAIN)).isEmpty();
        assertThat(tasks.list(Query.all(), PLAIN)).isEqualTo(new Page(List.of(), 0));
        tasks.destroy("1", 0, PLAIN);
    }

    @Test
    void aBodyCannotRenameTheRecordAndTheCallersJsonIsUntouched() {
        server.answers(status(204));
        JsonNode record = json("{'id':2,'a':1}");
        tasks.update("1", record, PLAIN);
        assertThat(server.request(0).body()).isEqualTo("{'a':1}");
        assertThat(record).isEqualTo(json("{'id':2,'a':1}"));
    }

    @Test
    void anUnpairedSurrogateInABodyIsEscaped() {
        server.answers(status(204));
        tasks.create(Trees.NODES.objectNode().put("a", "x\uD800"), PLAIN);
        assertThat(server.request(0).body()).isEqualToIgnoringCase("{'a':'x\\uD800'}");
    }

    @Test
    void aRecordThatNestsTooDeeplyIsNotSent() {
        server.answers(status(204));
        IOContext shallow = PLAIN.withLimits(Limits.defaults().withMaxNesting(3));
        tasks.create(json("{'a':[[]]}"), shallow);
        assertThatThrownBy(() -> tasks.create(json("{'a':[[[]]]}"), shallow)).hasMessageContaining("limit of 3");
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void aVersionTravelsAsIfMatch() {
        server.alwaysAnswers(status(204));
        tasks.update("1", json("{'version':3}"), VERSIONED);
        tasks.patch("1", json("{'version':4}"), VERSIONED);
        tasks.destroy("1", 5, VERSIONED);
        tasks.update("1", json("{'version':0}"), VERSIONED);
        tasks.update("1", json("{'version':3}"), PLAIN);
        tasks.versionIsETag(false).update("1", json("{'version':3}"), VERSIONED);
        assertThat(IntStream.range(0, 6).mapToObj(i -> server.request(i).header("If-Match")))
                .containsExactly("\"3\"", "\"4\"", "\"5\"", null, null, null);
    }

    @Test
    void modifyStartsAgainWhenAnotherWriteCameBetween() {
        server.answers(
                ok("{'id':1,'n':1}").header("ETag", "\"a\""),
                status(412),
                ok("{'id':1,'n':5}").header("ETag", "\"b\""),
                ok("{'id':1,'n':6}"));
        assertThat(tasks.modify("1", RestWriteTest::increment, PLAIN)).isEqualTo(json("{'id':1,'n':6}"));
        assertThat(server.request(3).header("If-Match")).isEqualTo("\"b\"");
        assertThat(server.request(3).body()).isEqualTo("{'id':1,'n':6}");
    }

    @Test
    void modifyGivesUpAfterTwentyConflicts() {
        server.alwaysAnswers(exchange -> (exchange.getRequestMethod().equals("GET")
                        ? ok("{'id':1,'n':1}").header("ETag", "\"a\"")
                        : status(412))
                .give(exchange));
        assertThatThrownBy(() -> tasks.modify("1", RestWriteTest::increment, PLAIN))
                .isInstanceOf(ConflictException.class);
        assertThat(server.lines()).hasSize(40);
    }

    @Test
    void modifyRefusesAServerThatCannotMakeItAtomic() {
        server.answers(ok("{'id':1,'n':1}").header("ETag", "W/\"a\""));
        assertThatThrownBy(() -> tasks.modify("1", RestWriteTest::increment, PLAIN))
                .hasMessageContaining("cannot be changed atomically");
        assertThat(server.lines()).containsExactly("GET /tasks/1");
    }

    @Test
    void modifyNeverAppliesAChangeTwiceAfterALostAnswer() {
        server.answers(ok("{'id':1,'n':1}").header("ETag", "\"a\""), hangUp(), status(412));
        assertThatThrownBy(() -> tasks.modify("1", RestWriteTest::increment, PLAIN))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("may or may not");
        assertThat(server.lines()).containsExactly("GET /tasks/1", "PUT /tasks/1", "PUT /tasks/1");
    }

    @Test
    void anUpdateDoesNotConflictWithItsOwnLostAttempt() {
        server.answers(hangUp(), status(412), ok("{'id':1,'a':2,'version':4}"));
        assertThat(tasks.update("1", json("{'id':1,'a':2,'version':3}"), VERSIONED)
                        .get("version")
                        .asInt())
                .isEqualTo(4);

        server.answers(hangUp(), status(412), ok("{'id':1,'a':9,'version':4}"));
        assertThatThrownBy(() -> tasks.update("1", json("{'id':1,'a':2,'version':3}"), VERSIONED))
                .isInstanceOf(UnavailableException.class);
    }

    @Test
    void aDeleteWhoseAnswerWasLostSucceedsIfTheRecordIsGone() {
        server.answers(hangUp(), status(404), status(404));
        tasks.destroy("1", 0, PLAIN);
        assertThatThrownBy(() -> tasks.destroy("1", 0, PLAIN)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void aLoginPageIsNotTakenForSuccess() {
        server.alwaysAnswers(bytes(200, "text/html", "<form>".getBytes(UTF_8)));
        assertThatThrownBy(() -> tasks.destroy("1", 0, PLAIN)).hasMessageContaining("may still be there");
        assertThatThrownBy(() -> tasks.update("1", json("{}"), PLAIN)).hasMessageContaining("(text/html) is not JSON");
    }
}
