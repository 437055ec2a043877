package dev.typer.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.schema.AttributeTypes;
import dev.typer.schema.ModelType;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AttributeTypesTest {
    private static final ModelType<Model> CONTACT = ModelType.define("Contact", contact -> {
        contact.attribute("email", AttributeTypes.EMAIL);
        contact.attribute("url", AttributeTypes.URL);
        contact.attribute("ip", AttributeTypes.IP_ADDRESS);
        contact.attribute("epoch", AttributeTypes.EPOCH_MILLIS);
        contact.attribute("microsoft", AttributeTypes.MICROSOFT_DATE);
    });

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            email | ``
            email | ann@example.com
            email | ann.o'neil+news@mail.example.co.uk
            email | søren@blåbær.example
            url   | ``
            url   | HTTPS://example.com
            url   | http://ann:pw@localhost:8080/a%20b?c=d#e
            url   | ftp://192.0.2.1/a
            url   | http://[2001:db8::1]:80/
            url   | https://blåbær.example/ø
            url   | http://my_host/
            ip    | 192.0.2.255
            ip    | ::
            ip    | 2001:DB8::1
            ip    | ::ffff:192.0.2.1
            """)
    void accepts(String name, String text) {
        assertThat(CONTACT.from(Map.of(name, text), Options.strict()).get(name)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            email | ann                      | an email address
            email | ann@example              | an email address
            email | ann..b@example.com       | an email address
            email | ann@-example.com         | an email address
            email | `ann@example.com `       | an email address
            email | a@example.com,b@b.test   | an email address
            url   | example.com              | a URL
            url   | javascript:alert(1)      | a URL
            url   | file:///a                | a URL
            url   | http://                  | a URL
            url   | http://:80               | a URL
            url   | http://ann@              | a URL
            url   | http://example.com:port  | a URL
            url   | http://example.com/a b   | a URL
            ip    | 192.0.2                  | an IP address
            ip    | 192.0.2.256              | an IP address
            ip    | 192.0.02.1               | an IP address
            ip    | 1::2::3                  | an IP address
            ip    | 1:2:3:4:5:6:7:8:9        | an IP address
            ip    | cafe                     | an IP address
            """)
    void refuses(String name, String text, String expectation) {
        assertThat(Problems.refusalOf(() -> CONTACT.from(Map.of(name, text), Options.strict())))
                .containsExactly("/" + name + ": must be " + expectation);
    }

    @ParameterizedTest
    @ValueSource(strings = {"email", "url", "ip"})
    void longTextIsRefusedWithoutOverflow(String name) {
        assertThat(CONTACT.from(Map.of(name, "a.".repeat(500_000))).isValid()).isFalse();
    }

    @Test
    void theDateFormsReadAnyDateAndWriteTheirOwn() {
        Model contact = CONTACT.from(Map.of("epoch", "/Date(1500)/", "microsoft", "1969-12-31T23:59:59Z"));

        assertThat(contact.toJson()).contains("\"epoch\":1500,", "\"microsoft\":\"/Date(-1000)/\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2012-12-12T12:12:00.123456Z", "1969-12-31T23:59:59.9999Z", "+999999999-01-01T00:00:00Z"})
    void theDateFormsReadBackWhatTheyHold(String date) {
        Model contact = CONTACT.from(Map.of("epoch", date, "microsoft", date));
        Model again = CONTACT.from(contact.toJson(), Options.strict());

        assertThat(again.get("epoch")).isEqualTo(contact.get("epoch")).isEqualTo(contact.get("microsoft"));
        assertThat(again.get("microsoft")).isEqualTo(contact.get("microsoft"));
    }
}
