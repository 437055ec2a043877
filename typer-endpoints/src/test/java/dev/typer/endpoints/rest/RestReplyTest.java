package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.bytes;
import static dev.typer.endpoints.rest.Answer.chunked;
import static dev.typer.endpoints.rest.Answer.drip;
import static dev.typer.endpoints.rest.Answer.end;
import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.status;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.typer.Limits;
import dev.typer.ValidationError;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestReplyTest extends RestFixture {
    private static final String TEXT = "{\r\n\"name\":\"Zoë\"\r\n}";

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false,application/json",
        "UTF-8,true,application/json",
        "UTF-8,true,application/json; charset=ISO-8859-1",
        "UTF-16LE,true,application/json",
        "UTF-16BE,true,text/plain",
        "UTF-16LE,false,application/json; charset=utf-16",
        "UTF-32BE,false,application/json",
        "ISO-8859-1,false,application/json;CHARSET=\"iso-8859-1\"",
        "windows-1252,false,application/json; charset=windows-1252"
    })
    void everyEncodingReadsTheSame(String charset, boolean marked, String type) {
        server.answers(bytes(200, type, ((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(charset))));
        assertThat(tasks.read("1", PLAIN)).isEqualTo(json("{'name':'Zoë'}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkAloneIsAnEmptyReply(String charset) {
        server.answers(bytes(200, "application/json", "\uFEFF\r\n".getBytes(Charset.forName(charset))));
        assertThat(tasks.update("1", json("{}"), PLAIN)).isEmpty();
    }

    @Test
    void aReplyThatCannotBeReadNamesTheCauseAndPlace() {
        server.answers(
                bytes(200, "application/json", TEXT.getBytes(ISO_8859_1)),
                bytes(200, "application/json; charset=klingon", TEXT.getBytes(UTF_8)),
                ok("{'a':1,}"),
                ok("[]"));
        for (String cause : List.of(
                "line 2, column 11: the byte 0xEB", "unknown charset klingon", "trailing comma", "not a JSON object")) {
            assertThatThrownBy(() -> tasks.read("1", PLAIN))
                    .isExactlyInstanceOf(EndpointException.class)
                    .hasMessageContainingAll("GET " + server.url("/tasks/1"), cause);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSizeLimitHoldsToTheByte(boolean inChunks) {
        String body = "{\"a\":\"" + "x".repeat(99_992) + "\"}";
        server.alwaysAnswers(inChunks ? chunked("application/json", body, end()) : ok(body));
        assertThat(tasks.read("1", limited(100_000)).get("a").asString()).hasSize(99_992);
        assertThatThrownBy(() -> tasks.read("1", limited(99_999)))
                .hasMessageContaining("larger than the limit of 99999 bytes");
        assertThat(server.lines()).hasSize(2);
    }

    @Test
    void anEndlessReplyIsDropped() throws InterruptedException {
        CountDownLatch dropped = new CountDownLatch(1);
        server.answers(chunked("application/json", "[", drip("1,".repeat(500), dropped)));
        assertThatThrownBy(() -> tasks.list(Query.all(), limited(3_000))).hasMessageContaining("larger than the limit");
        dropped.await();
    }

    @ParameterizedTest
    @CsvSource({
        "400,RefusedException", "403,RefusedException", "404,NotFoundException", "410,NotFoundException",
        "409,ConflictException", "412,ConflictException", "429,UnavailableException", "500,UnavailableException",
        "501,EndpointException", "300,EndpointException"
    })
    void aStatusBecomesATypedFailure(int code, String type) {
        server.answers(status(code, "{'title':'Short','detail':'In\\nfull'}"));
        Throwable failure = catchThrowable(() -> tasks.create(json("{}"), PLAIN));
        assertThat(failure.getClass().getSimpleName()).isEqualTo(type);
        assertThat(failure).hasMessage("POST " + server.url("/tasks") + " answered " + code + ": In\\u000afull");
    }

    @Test
    void validationErrorsKeepTheirPlaces() {
        server.answers(status(422, """
                {'detail':7,'title':'Invalid','errors':[
                  {'pointer':'/lines/1/qty','detail':'not a number','code':'type'},
                  {'pointer':'#/unit%20price','detail':'negative'},
                  {'pointer':5}, 'too many']}"""));
        RefusedException refusal = catchThrowableOfType(RefusedException.class, () -> tasks.create(json("{}"), PLAIN));
        assertThat(refusal).hasMessageContainingAll("422: Invalid", "/lines/1/qty: not a number");
        assertThat(refusal.status()).isEqualTo(422);
        assertThat(refusal.errors())
                .containsExactly(
                        new ValidationError("/lines/1/qty", "not a number", ValidationError.TYPE),
                        new ValidationError("/unit price", "negative"),
                        new ValidationError("", "too many"));
    }

    @Test
    void aReportIsCutAtTheLimitOfErrors() {
        server.answers(status(422, "{'errors':[" + "'x',".repeat(100) + "'y']}"));
        assertThat(catchThrowableOfType(RefusedException.class, () -> tasks.create(json("{}"), PLAIN))
                        .errors())
                .hasSize(100);
    }

    @Test
    void anErrorPageDoesNotHideTheStatus() {
        server.answers(bytes(404, "text/html", "<h1>".getBytes(UTF_8)), bytes(404, "text/html", new byte[2 << 20]));
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).isInstanceOf(NotFoundException.class);
    }

    private static IOContext limited(int maxBytes) {
        return PLAIN.withLimits(Limits.defaults().withMaxReplyBytes(maxBytes));
    }
}
