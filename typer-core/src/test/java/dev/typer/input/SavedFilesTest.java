package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON as editors, shells and people save it. */
class SavedFilesTest {
    private static final String JSON = "{\n  \"text\": \"Ærø 東京 😀\",\n  \"decimal\": 19.90\n}\n";
    private static final List<String> CHARSETS = List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

    @TempDir
    Path directory;

    /** The text as a string, and in each encoding, with and without a byte-order mark, with each line end. */
    private static List<Object> savedForms(String json) {
        List<Object> forms = new ArrayList<>();
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            for (String mark : List.of("", "\uFEFF")) {
                String text = mark + json.replace("\n", lineEnd);
                forms.add(text);
                CHARSETS.forEach(charset -> forms.add(text.getBytes(Charset.forName(charset))));
            }
        }
        return forms;
    }

    @Test
    void everyEncodingAndLineEndReadsTheSame() throws IOException {
        for (Object form : savedForms(JSON)) {
            List<Object> sources = form instanceof byte[] bytes
                    ? List.of(bytes, new ByteArrayInputStream(bytes), Files.write(directory.resolve("a.json"), bytes))
                    : List.of(form, new StringReader((String) form));
            for (Object source : sources) {
                Sample sample = Model.from(Sample.class, source, Options.strict());
                assertThat(sample.getText()).isEqualTo("Ærø 東京 😀");
                assertThat(sample.getDecimal()).isEqualTo(new BigDecimal("19.90"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "ratio": 1,¶}          | 3 | 11 | a trailing comma; remove it
            "numbers": [1, 2, ]}   | 3 | 17 | a trailing comma; remove it
            "ratio": 1,5}          | 3 | 11 | a decimal comma; write the number with a point
            "😀": 12,50}           | 3 | 8  | a decimal comma; write the number with a point
            // why¶"ratio": 1}     | 3 | 1  | JSON has no comments; remove this one
            "ratio": /* why */ 1}  | 3 | 10 | JSON has no comments; remove this one
            "ratio": 1 # why¶}     | 3 | 12 | JSON has no comments; remove this one
            "ratio": 1}¶// why     | 4 | 1  | a comment after the end of the JSON
            "ratio": 1}¶{}         | 4 | 1  | content after the end of the JSON
            "ratio": 1}}           | 3 | 12 | content after the end of the JSON
            "ratio": 1} x          | 3 | 13 | content after the end of the JSON
            "ratio": 1             | 3 | 11 | the input ends before the JSON does
            "any": "ab             | 3 | 11 | the input ends before the JSON does
            "any": [1}             | 3 | 10 | this bracket does not match the open one
            "any": comment}        | 3 | 8  | not a JSON value; put text in double quotes
            "any": True}           | 3 | 8  | not a JSON value; put text in double quotes
            "ratio": NaN}          | 3 | 13 | JSON has no NaN or Infinity
            "any": 007}            | 3 | 9  | a number has a leading zero; remove it, or use double quotes
            "any": 1.}             | 3 | 9  | not a valid number
            "any": "C:\\data"}     | 3 | 12 | not a valid escape; write a backslash as \\\\
            "any": "a¶b"}          | 3 | 10 | a line break or control character in text; escape it
            any: 1}                | 3 | 1  | expected a key in double quotes
            'any': 1}              | 3 | 1  | JSON takes only straight double quotes
            "any": “a”}            | 3 | 8  | JSON takes only straight double quotes
            "any":\u00a01}         | 3 | 7  | a no-break or other special space; use a plain one
            "any" 1}               | 3 | 7  | expected a colon after the key
            "any": 1¶"ratio": 1}   | 4 | 1  | expected a comma or a closing bracket
            "any": }               | 3 | 8  | expected a JSON value
            "unknown": [1,]}       | 3 | 14 | a trailing comma; remove it
            """)
    void aSlipNamesItsCauseAndPlaceAndChangesNothing(String rest, int line, int column, String cause) {
        assertMalformed("{\n\"text\": \"new\",\n" + rest.replace('¶', '\n'), line, column, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "\n\n"})
    void emptyInputIsRefused(String json) {
        assertMalformed(json, 1, 1, "the input is empty");
    }

    private static void assertMalformed(String json, int line, int column, String cause) {
        for (Object form : savedForms(json)) {
            for (Options options : List.of(Options.lenient(), Options.strict())) {
                Sample sample = Model.create(Sample.class);
                List<String> events = new ArrayList<>();
                sample.onChanges(() -> events.add("change"));

                assertThatThrownBy(() -> sample.update(form, options))
                        .hasMessage("Malformed JSON at line " + line + ", column " + column + ": " + cause)
                        .isInstanceOfSatisfying(MalformedJsonException.class, failure -> {
                            assertThat(failure.line()).isEqualTo(line);
                            assertThat(failure.column()).isEqualTo(column);
                        });
                assertThat(sample.getText()).isEmpty();
                assertThat(events).isEmpty();
            }
        }
    }

    /** Latin-1, an overlong form, an encoded surrogate, a code point beyond Unicode, and a cut sequence. */
    @ParameterizedTest
    @ValueSource(strings = {"E9", "C0 AF", "ED A0 80", "F4 90 80 80", "E6 9D"})
    void invalidUtf8IsRefusedEvenWhereItIsSkipped(String hex) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes("{\r\n\"unknown\": \"é".getBytes(UTF_8));
        Stream.of(hex.split(" ")).forEach(pair -> bytes.write(Integer.parseInt(pair, 16)));
        bytes.writeBytes("\"}".getBytes(UTF_8));

        assertThatThrownBy(() -> Model.from(Sample.class, bytes.toByteArray()))
                .isInstanceOf(MalformedJsonException.class)
                .hasMessageStartingWith("Malformed JSON at line 2, column 14: the byte 0x" + hex.substring(0, 2)
                        + " is not valid UTF-8");
    }

    @Test
    void cutUtf16IsRefused() {
        byte[] bytes = "{} ".getBytes(Charset.forName("UTF-16LE"));

        assertThatThrownBy(() -> Model.from(Sample.class, Arrays.copyOf(bytes, 5)))
                .hasMessageStartingWith("Malformed JSON at line 1, column 3: the byte 0x20 is not valid UTF-16LE");
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> Model.from(Sample.class, directory.resolve("absent.json")))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("absent.json");
    }

    @Test
    void theDefaultLocaleAndZoneChangeNothing() {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG-u-nu-arab", "th-TH-u-ca-buddhist")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
                String json = """
                        {"stage":"Initial","ratio":"1.5","at":"2012-12-12 12:12","offset":"2031-04-03"}""";

                assertThat(Model.from(Sample.class, json, Options.strict()).toJson())
                        .contains("\"stage\":\"INITIAL\"", "\"ratio\":1.5", "\"at\":\"2012-12-12T12:12:00.000Z\"")
                        .contains("\"offset\":\"2031-04-03T00:00:00Z\"");
                assertThatThrownBy(() -> Model.from(Sample.class, new byte[] {'[', '1', (byte) 0xE9}))
                        .hasMessageContaining("line 1, column 3: the byte 0xE9");
            }
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void aDateWithNoOffsetIsInTheConfiguredZone() {
        Options oslo = Options.strict().withSettings(Settings.defaults().withZone(ZoneId.of("Europe/Oslo")));
        Sample sample = Model.from(
                Sample.class,
                Map.of("at", "2012-12-12 12:12", "due", "2012-07-01", "offset", "2012-07-01T08:00Z"),
                oslo);

        assertThat(sample.getAt()).isEqualTo("2012-12-12T11:12:00Z");
        assertThat(sample.getDue()).isEqualTo("2012-06-30T22:00:00Z");
        assertThat(sample.getOffset().getOffset()).isEqualTo(ZoneOffset.UTC);
    }
}
