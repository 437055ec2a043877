package dev.typer.webflux;

import static dev.typer.webflux.DeskClient.JSON;
import static dev.typer.webflux.DeskClient.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpStatus;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.WebClient;

class ReactiveReplyTest extends OnNetty {
    private static final String EVENTS = "text/event-stream";

    @ParameterizedTest
    @ValueSource(strings = {JSON, NDJSON, EVENTS})
    void aReplyHasNoSecretAndFollowsItsView(String type) {
        assertThat(client.get("/stored", type).text())
                .contains("Stored", "internal")
                .doesNotContain("pin", "4711");
        assertThat(client.get("/stored-brief", type).text()).contains("Stored").doesNotContain("internal", "4711");
    }

    @Test
    void soDoesAServerSentEvent() {
        assertThat(client.get("/events", EVENTS).text()).contains("Stored").doesNotContain("internal", "4711");
    }

    @Test
    void anEndpointsFailureIsAProblemWithoutItsMessage() {
        assertThat(client.get("/missing", JSON).problem(404).toString()).doesNotContain("table");
    }

    @Test
    void webClientReadsLenientlyAndKeepsReadOnlyValues(@Autowired WebClient.Builder builder) {
        for (WebClient web : List.of(builder.build(), WebClient.create())) {
            Ticket ticket = web.get()
                    .uri(client.url("/foreign"))
                    .retrieve()
                    .bodyToMono(Ticket.class)
                    .block();

            assertThat(ticket.getOwner()).isEqualTo("ann");
            assertThat(ticket.getPriority()).isEqualTo(-1);
        }
    }

    @Test
    void soDoesAGatewayThatReadsRepliesWithTheServersCodecs(@Autowired ServerCodecConfigurer codecs) {
        ClientResponse.Builder reply =
                ClientResponse.create(HttpStatus.OK, codecs.getReaders()).header("Content-Type", JSON);
        String json = "{\"owner\":\"ann\",\"added\":1}";

        assertThat(reply.body(json).build().bodyToMono(Ticket.class).block().getOwner())
                .isEqualTo("ann");
        assertThat(reply.body(json).build().bodyToFlux(Ticket.class).blockLast().getOwner())
                .isEqualTo("ann");
    }
}
