package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParsersTest {
    private static final String NOW = "Sun, 06 Nov 2033 08:49:07 GMT";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data: a~data:b~~                    | message=a~b
            event: x^~data:  a^~^~              | x= a
            event: x^data: a^^                  | x=a
            \uFEFFevent: x~data~data~~          | x=~
            : note~id: 1~other: 2~~data: a:b~~  | message=a:b
            event: x~~data: a~~data: cut off~   | x=,message=a
            Data: a~ data: b~~data: c~~         | message=c
            """)
    void eventStream(String stream, String events) {
        byte[] input = stream.replace('~', '\n').replace('^', '\r').getBytes(UTF_8);
        assertThat(String.join(",", EventStreamFuzzer.parse(input, 2))).isEqualTo(events.replace('~', '\n'));
        EventStreamFuzzer.fuzzerTestOneInput(input);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            </a>; rel="prev", </b?x=1,2;3>; rel="next"        | /b?x=1,2;3
            </a>;REL=Next                                     | /a
            </a>; rel="last next"                             | /a
            </a>; title="x, </c>; rel=next", </b>; rel=next   | /b
            </a>; title="\\"; rel=next"                       |
            </a>; rel=prev; rel=next                          |
            </a>; rel=next; anchor="#other"                   |
            </a>; rel=next; anchor="/users"                   |
            </a>; rel=next; anchor="/tasks"                   | /a
            </a>; rel=next; anchor=""                         | /a
            junk; title="x, </c>; rel=next", </b>; rel=next   | /b
            , </a>; title*=UTF-8''a%2Cb; rel="Prev  NEXT"     | /a
            </a>; rel=nextish                                 |
            junk,, </b>; flag; rel = next                     | /b
            </a; rel=next                                     |
            """)
    void linkHeader(String header, String next) {
        assertThat(LinkHeader.find(
                        List.of("</first>; rel=first", header), URI.create("https://example.test/tasks"), "next"))
                .isEqualTo(next);
        LinkFuzzer.fuzzerTestOneInput(header.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ?page=2                      | https://example.test/api/tasks?page=2
            other#part                   | https://example.test/api/other
            ../v2/a b?q=[1]              | https://example.test/v2/a%20b?q=%5B1%5D
            ../../../up                  | https://example.test/up
            //ann:pw@other.test:8/x      | https://other.test:8/x
            mailto:nobody                |
            """)
    void reference(String reference, URI target) {
        assertThat(Urls.resolve(URI.create("https://example.test/api/tasks?a=1"), reference))
                .isEqualTo(target);
        LinkFuzzer.fuzzerTestOneInput(reference.getBytes(UTF_8));
    }

    /** The examples of RFC 3986, 5.4, less their fragments. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g             | /b/c/g
            ./g           | /b/c/g
            g/            | /b/c/g/
            /g            | /g
            ?y            | /b/c/d;p?y
            g?y           | /b/c/g?y
            '#s'          | /b/c/d;p?q
            ;x            | /b/c/;x
            ''            | /b/c/d;p?q
            .             | /b/c/
            ..            | /b/
            ../g          | /b/g
            ../..         | /
            ../../../../g | /g
            /./g          | /g
            /../g         | /g
            g.            | /b/c/g.
            ..g           | /b/c/..g
            ./g/.         | /b/c/g/
            g;x=1/../y    | /b/c/y
            g?y/../x      | /b/c/g?y/../x
            g//h/../i     | /b/c/g//i
            http://a/x/../g | /g
            ?             | /b/c/d;p
            """)
    void referenceOfTheRfc(String reference, String target) {
        assertThat(Urls.resolve(URI.create("http://a/b/c/d;p?q"), reference)).hasToString("http://a" + target);
    }

    @Test
    void aReferenceCannotExtendTheHostOfABaseWithNoPath() {
        assertThat(Urls.resolve(URI.create("http://a"), "g")).hasToString("http://a/g");
    }

    @Test
    void aReplyCannotLeadFromHttpsToHttp() {
        Request request = Request.of("GET", new Address("https://example.test/a", List.of()));
        assertThatThrownBy(() -> request.movedTo("http://example.test/a")).hasMessageContaining("insecure");
        assertThat(request.movedTo("HTTPS://EXAMPLE.test:443/b").trusted).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            120                              | 120
            99999999999999999999999          | 2147483647
            Sun, 06 Nov 2033 08:49:37 GMT    | 30
            Sunday, 06-Nov-33 08:49:37 GMT   | 30
            Sun Nov  6 08:49:37 2033         | 30
            Sun, 06 Nov 2033 08:00:00 GMT    | 0
            Fri, 31 Dec 9999 23:59:59 GMT    | 2147483647
            -5                               | 0
            soon                             | 0
            """)
    void retryAfter(String value, long seconds) {
        assertThat(RetryAfterFuzzer.pause(value, NOW)).hasSeconds(seconds);
        RetryAfterFuzzer.fuzzerTestOneInput((value + "\n" + NOW).getBytes(ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://{t}.example.test:8443/a/{b}?c={d}&e\nv",
                "http://ann:p%40@example.test/{a}/%zz?{b}\n/?#&%",
                "../{a}/b\né",
            })
    void urlTemplate(String input) {
        UrlTemplateFuzzer.fuzzerTestOneInput(input.getBytes(UTF_8));
    }
}
