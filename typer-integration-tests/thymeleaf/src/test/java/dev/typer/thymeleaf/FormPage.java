package dev.typer.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jsoup.Jsoup;
import org.jsoup.nodes.FormElement;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

/** A rendered form, to fill in and submit as a browser does. */
record FormPage(MockMvcTester mvc, Locale locale, FormElement form) {

    static FormPage open(MockMvcTester mvc, Locale locale, String path) {
        return of(mvc, locale, mvc.get().uri(path).locale(locale).exchange());
    }

    private static FormPage of(MockMvcTester mvc, Locale locale, MvcTestResult reply) {
        assertThat(reply.getUnresolvedException()).doesNotThrowAnyException();
        assertThat(reply).hasStatusOk();
        String html = new String(reply.getResponse().getContentAsByteArray(), StandardCharsets.UTF_8);
        return new FormPage(mvc, locale, Jsoup.parse(html).expectForm("form"));
    }

    String value(String name) {
        return form.expectFirst("[name='" + name + "']").val();
    }

    FormPage type(String name, String text) {
        form.expectFirst("[name='" + name + "']").val(text);
        return this;
    }

    FormPage untickAll() {
        form.select("[checked]").removeAttr("checked");
        return this;
    }

    String errors() {
        return form.select("p").text();
    }

    FormPage submit(String path) {
        MockMvcTester.MockMvcRequestBuilder request =
                mvc.post().uri(path).locale(locale).contentType(MediaType.APPLICATION_FORM_URLENCODED);
        form.formData().forEach(field -> request.param(field.key(), field.value()));
        return of(mvc, locale, request.exchange());
    }
}
