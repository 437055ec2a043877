package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestUrlTest extends RestFixture {
    @BeforeEach
    void answerAnything() {
        server.alwaysAnswers(status(204));
    }

    @ParameterizedTest
    @CsvSource({"7,7", "a b+c,a%20b%2Bc", "a?b#c,a%3Fb%23c", "%2e,%252e", "é😀,%C3%A9%F0%9F%98%80", "...,..."})
    void anIdStaysOnePathSegment(String id, String encoded) {
        tasks.destroy(id, 0, PLAIN);
        assertThat(server.lines()).containsExactly("DELETE /tasks/" + encoded);
    }

    @ParameterizedTest
    @CsvSource({"a/b,a%2Fb", "a;b,a%3Bb"})
    void anIdWithADelimiterStaysOnePathSegmentAndIsReadFirst(String id, String encoded) {
        tasks.destroy(id, 0, PLAIN);
        assertThat(server.lines()).containsExactly("GET /tasks/" + encoded, "DELETE /tasks/" + encoded);
    }

    @Test
    void anEmptyIdNeverAddressesTheWholeList() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.destroy("", 0, PLAIN))
                .withMessageContaining("empty id");
        assertThatIllegalArgumentException().isThrownBy(() -> tasks.update("", json("{}"), PLAIN));
        assertThatIllegalArgumentException().isThrownBy(() -> tasks.create(json("{'id':''}"), PLAIN));
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void anIdOfDotsIsWrittenOnceTheServerHasShownThatRecord() {
        server.answers(ok("{'id':'..'}"));
        tasks.destroy("..", 0, PLAIN);
        assertThat(server.lines()).containsExactly("GET /tasks/%2E%2E", "DELETE /tasks/%2E%2E");
    }

    @Test
    void anIdOfDotsNeverDeletesTheParent() {
        server.answers(ok("{'id':7,'name':'the parent'}"));
        assertThatThrownBy(() -> endpoint("/users/7/tasks").destroy("..", 0, PLAIN))
                .hasMessageContaining("a step in the path");
        assertThat(server.lines()).containsExactly("GET /users/7/tasks/%2E%2E");
    }

    @Test
    void textThatNoUrlCanHoldIsRefusedInsteadOfReplaced() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tasks.read("a\uD800", PLAIN))
                .withMessageContaining("surrogate");
    }

    @Test
    void variablesAreFilledAndOtherParametersJoinTheQuery() {
        IOContext context = PLAIN.withVariables(Map.of("org", "a/b")::get).withParameters(Map.of("lang", "x&y=z"));
        RestEndpoint nested = endpoint("/orgs/{org}/boards/{board}/tasks?view={org}");
        nested.list(Query.all().parameter("board", 5), context);
        assertThat(server.lines()).containsExactly("GET /orgs/a%2Fb/boards/5/tasks?view=a%2Fb&lang=x%26y%3Dz");
    }

    @Test
    void theIdGoesBeforeTheQueryAndAfterOneSlash() {
        endpoint("/my tasks/?v=2").read("7", PLAIN);
        assertThat(server.lines()).containsExactly("GET /my%20tasks/7?v=2");
    }

    @Test
    void aMissingVariableIsNamed() {
        assertThatThrownBy(() -> endpoint("/orgs/{org}/tasks").read("1", PLAIN))
                .isInstanceOf(EndpointException.class)
                .hasMessageContainingAll("{org}", "has no value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", ".."})
    void aVariableCannotLeadToAnotherResource(String value) {
        assertThatThrownBy(
                        () -> endpoint("/orgs/{org}/tasks").destroy("1", 0, PLAIN.withParameters(Map.of("org", value))))
                .hasMessageContaining("would name another resource");
        assertThat(server.lines()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"other.test/", "a@other.test", "a:1", "other.test#"})
    void aVariableCannotLeaveItsPlaceInTheHost(String value) {
        RestEndpoint tenants = Endpoints.restful("https://{tenant}.example.test/tasks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tenants.locate("1", PLAIN.withParameters(Map.of("tenant", value))));
    }

    @ParameterizedTest
    @CsvSource({"./tasks,/users/7/tasks/1", "../teams,/users/teams/1", "../../tags,/tags/1", "./,/users/7/1"})
    void aRelativeUrlBuildsOnTheOwners(String url, String path) {
        IOContext owned = PLAIN.withOwnerLocation(() -> endpoint("/users?key=1").locate("7", PLAIN));
        Endpoints.restful(url).read("1", owned);
        assertThat(server.lines()).containsExactly("GET " + path);
    }

    @Test
    void aRelativeUrlWithNoOwnerSaysWhatToDo() {
        RestEndpoint relative = Endpoints.restful("./tasks");
        assertThat(relative.locate("1", PLAIN)).isEmpty();
        assertThatThrownBy(() -> relative.read("1", PLAIN)).hasMessageContaining("save the owner first");
    }

    @ParameterizedTest
    @CsvSource({
        "/api/tasks,starts with http://",
        "ftp://example.test/a,starts with http://",
        "http:///tasks,no valid host",
        "http://example.test:99999/a,no valid host",
        "http://example.test/{a,a brace",
        "http://example.test/a#b,no fragment"
    })
    void aFaultyUrlFailsAtOnce(String url, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Endpoints.restful(url))
                .withMessageContaining(reason);
    }

    @Test
    void aReadOnlyEndpointFetchesByItsOwnMethodAndUrl() {
        server.answers(ok("{'sum':3}"), ok("{'sum':4}"));
        RestEndpoint report = Endpoints.readOnly("post", server.url("/reports/{id}/run"));
        assertThat(report.read("7", PLAIN)).isEqualTo(json("{'sum':3}"));
        Endpoints.readOnly("GET", server.url("/me")).read("7", PLAIN);
        assertThat(server.lines()).containsExactly("POST /reports/7/run", "GET /me");
    }

    @Test
    void aReadOnlyEndpointSendsNothingElse() {
        RestEndpoint me = Endpoints.readOnly("GET", server.url("/me"));
        List<Runnable> calls = List.of(
                () -> me.list(Query.all(), PLAIN),
                () -> me.create(json("{}"), PLAIN),
                () -> me.update("1", json("{}"), PLAIN),
                () -> me.patch("1", json("{}"), PLAIN),
                () -> me.modify("1", UnaryOperator.identity(), PLAIN),
                () -> me.destroy("1", 0, PLAIN));
        assertThat(calls)
                .allSatisfy(call -> assertThatThrownBy(call::run)
                        .isInstanceOf(UnsupportedOperationException.class)
                        .hasMessageContaining("only fetches one model"));
        assertThat(server.lines()).isEmpty();
    }
}
