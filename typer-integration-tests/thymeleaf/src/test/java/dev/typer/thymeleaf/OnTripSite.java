package dev.typer.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.context.WebApplicationContext;

@SpringBootTest(classes = TripSite.class)
abstract class OnTripSite {
    static final String ERRORS = "<p th:errors='*{*}'></p>";

    @Autowired
    TripSite site;

    @Autowired
    private WebApplicationContext context;

    Locale locale = Locale.US;

    static String inputs(String... fields) {
        return Arrays.stream(fields)
                .map(field -> "<input th:field=\"*{" + field + "}\">")
                .collect(Collectors.joining());
    }

    FormPage open(String json, String markup) {
        site.show(json, markup);
        return open("/trip");
    }

    FormPage open(String path) {
        return FormPage.open(MockMvcTester.from(context), locale, path);
    }

    /** Submits the page as it is, to a new trip and to the one that it shows, and expects the same data in both. */
    void assertRoundTrips(FormPage page) {
        String before = site.shown.toJson();
        for (String path : new String[] {"/trip", "/trip?edit=1"}) {
            FormPage reply = page.submit(path);

            assertThat(reply.errors()).isEmpty();
            assertThat(site.received.toJson()).isEqualTo(before);
            assertThat(reply.form().html()).isEqualTo(page.form().html());
        }
    }
}
