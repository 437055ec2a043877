package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class SliceTest {

    @Autowired
    MockMvcTester mvc;

    @Test
    void aWebSliceServesModelsAndEvents() {
        var events = mvc.get().uri("/orders/events").asyncExchange();

        assertThat(mvc.post().uri("/orders").contentType(Http.JSON).content("{\"title\":\"sliced\"}"))
                .hasStatus(201);
        assertThat(mvc.post().uri("/own/order").contentType(Http.JSON).content("{}"))
                .hasStatus(422);
        await().untilAsserted(() -> assertThat(events.getResponse().getContentAsString())
                .contains("event: ready", "event: saved", "sliced"));
    }
}
