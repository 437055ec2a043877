package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.redirect;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The ways in which other servers say no. */
class RestRefusalTest extends RestFixture {
    private List<String> errorsOf(int code, String reply) {
        server.answers(status(code, reply));
        JsonNode record = json("{'title':'a','unit_price':1,'lines':[{},{'qty':0}]}");
        return catchThrowableOfType(RefusedException.class, () -> tasks.create(record, PLAIN)).errors().stream()
                .map(error -> error.pointer() + "=" + error.message())
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Django           | {'title':['x','y'],'non_field_errors':['z']}                                | /title=x /title=y =z
            Django, nested   | {'lines':[{},{'qty':['x']}],'errors':['y']}                                 | /lines/1/qty=x =y
            Django, one text | {'title':'x'}                                                               | /title=x
            Django, a list   | ['x']                                                                       | =x
            Django, codes    | {'title':[{'message':'x','code':'blank'}]}                                  | /title=x
            ASP.NET          | {'title':'Invalid','status':400,'errors':{'Title':['x'],'Lines[1].Qty':['y']}} | /title=x /lines/1/qty=y
            ASP.NET, JSON    | {'errors':{'$.lines[1].qty':['x'],'UnitPrice':['y'],'':['z']}}              | /lines/1/qty=x /unit_price=y =z
            Laravel          | {'message':'Invalid','errors':{'lines.1.qty':['x']}}                        | /lines/1/qty=x
            Spring Boot      | {'errors':[{'field':'lines[1].qty','defaultMessage':'x'}]}                  | /lines/1/qty=x
            Spring Data REST | {'errors':[{'property':'title','message':'x'}]}                             | /title=x
            GitHub           | {'errors':[{'resource':'Issue','field':'title','code':'missing_field'}]}    | /title=missing_field
            JSON:API         | {'errors':[{'source':{'pointer':'/title'},'detail':'x'}]}                   | /title=x
            FastAPI          | {'detail':[{'loc':['body','lines',1,'qty'],'msg':'x'}]}                     | /lines/1/qty=x
            RFC 7807         | {'invalid-params':[{'name':'title','reason':'x'}]}                          | /title=x
            """)
    void fieldErrorsKeepTheirPlaces(String kind, String reply, String errors) {
        assertThat(errorsOf(400, reply)).containsExactlyInAnyOrder(errors.split(" "));
    }

    @Test
    void whatIsNoFieldErrorIsNotReportedAsOne() {
        assertThat(errorsOf(400, "{'title':'Bad request','status':400,'meta':{'trace':'abc'}}"))
                .isEmpty();
        assertThat(errorsOf(403, "{'scopes':['read']}")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {403, 413})
    void aRefusalWithRetryAfterIsARateLimit(int code) {
        server.answers(status(code).header("Retry-After", "0"), ok("{'id':1}"));
        assertThat(tasks.read("1", PLAIN)).isEqualTo(json("{'id':1}"));

        server.answers(status(code).header("Retry-After", "60"));
        assertThatThrownBy(() -> tasks.read("1", PLAIN))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("a pause of 60 s");
    }

    @Test
    void aQuotaThatIsUsedUpIsARateLimitToo() {
        String reset = Long.toString(Instant.now().getEpochSecond() + 3_600);
        Answer refusal = status(403).header("X-RateLimit-Reset", reset);
        server.answers(refusal.header("X-RateLimit-Remaining", "0"), refusal.header("X-RateLimit-Remaining", "9"));
        assertThatThrownBy(() -> tasks.read("1", PLAIN))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("a pause of 3");
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).isInstanceOf(RefusedException.class);
    }

    @Test
    void aRedirectIsNotFollowedBeforeItsRetryAfter() {
        server.answers(redirect(302, "/later").header("Retry-After", "60"));
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).hasMessageContaining("a pause of 60 s");
        assertThat(server.lines()).hasSize(1);
    }

    @Test
    void aRefusalThatAnOptionCuresNamesIt() {
        server.answers(status(405), status(428));
        assertThatThrownBy(() -> tasks.update("1", json("{}"), PLAIN)).hasMessageContaining("updateMethod");
        assertThatThrownBy(() -> tasks.update("1", json("{}"), PLAIN)).hasMessageContaining("@Version");
    }
}
