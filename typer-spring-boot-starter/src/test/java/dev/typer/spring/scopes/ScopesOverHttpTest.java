package dev.typer.spring.scopes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.spring.scopes.ShopApplication.Item;
import dev.typer.spring.scopes.ShopApplication.Wish;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "springdoc.api-docs.enabled=false"})
class ScopesOverHttpTest {
    private static final String WISH = "{\"offer\":1,\"pick\":1,\"item\":1}";

    @Autowired
    ShopController shop;

    @LocalServerPort
    int port;

    RestClient client;

    @BeforeEach
    void connect(@Autowired RestClient.Builder builder) {
        client = builder.baseUrl("http://127.0.0.1:" + port).build();
    }

    private ResponseEntity<String> post(String path, String cookie) {
        return client.post()
                .uri(path)
                .header("Cookie", cookie)
                .contentType(MediaType.TEXT_PLAIN)
                .body(WISH)
                .retrieve()
                .toEntity(String.class);
    }

    private String startSession() {
        return post("/pick", "a=b").getHeaders().getFirst("Set-Cookie").split(";", -1)[0];
    }

    @Test
    void concurrentRequestsEachHaveTheirOwnStore() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(ShopController.CROWD);
        try {
            List<Future<JsonNode>> replies = pool.invokeAll(IntStream.range(0, 3 * ShopController.CROWD)
                    .<Callable<JsonNode>>mapToObj(n ->
                            () -> client.get().uri("/visit/v" + n).retrieve().body(JsonNode.class))
                    .toList());
            for (int n = 0; n < replies.size(); n++) {
                assertThat(replies.get(n).get().get("visitor").asString()).isEqualTo("v" + n);
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void theRequestsStoreAnswersFirstAndStartsNoSession() {
        ResponseEntity<String> offer = post("/wish?read=offer", "a=b");
        ResponseEntity<String> item = post("/wish?read=item", "a=b");

        assertThat(List.of(offer.getBody(), item.getBody())).containsExactly("for you", "tea");
        assertThat(List.of(offer, item)).noneMatch(reply -> reply.getHeaders().containsHeader("Set-Cookie"));
    }

    @Test
    void afterTheResponseAReferenceResolvesOrSaysThatItsScopeHasEnded() {
        post("/wish", "a=b");
        await().until(shop.lastStore::isDisposed);
        Wish sessionless = shop.lastWish;
        post("/wish", startSession());

        assertThat(sessionless.getItem().getName()).isEqualTo("tea");
        assertThatThrownBy(sessionless::getOffer).hasMessageContaining("scope has ended");
        assertThatThrownBy(sessionless::getPick).hasMessageContaining("scope has ended");
        assertThat(shop.lastWish.getPick().getName()).isEqualTo("mine");
    }

    @Test
    void aSessionKeepsItsStoresUntilItEnds() {
        String session = startSession();
        Store cart = shop.lastStore;

        assertThat(post("/wish?read=pick", session).getBody()).isEqualTo("mine");
        assertThat(post("/wish?read=pick", "a=b").getBody()).isEqualTo("null");
        assertThat(post("/pick", session).getBody()).isEqualTo("102");
        assertThat(post("/pick", "a=b").getBody()).isEqualTo("101");
        assertThat(cart.isDisposed()).isFalse();
        post("/leave", session);
        assertThat(cart.isDisposed()).isTrue();
    }

    @Test
    void noResponseHoldsASecret() {
        String shelf = client.get().uri("/shelf").retrieve().body(String.class);

        assertThat(shelf).doesNotContain("hush", "cost");
        assertThat(shelf.split("\"tea\"", -1)).hasSize(5);
        assertThat(client.get().uri("/items").retrieve().body(String.class))
                .isEqualTo("[{\"id\":1,\"name\":\"tea\",\"stock\":9}]");
    }

    @Test
    void aRestClientReadsRepliesLenientlyAndSendsNoSecret() {
        for (RestClient each : List.of(client, RestClient.create("http://127.0.0.1:" + port))) {
            Item item = each.get().uri("/upstream").retrieve().body(Item.class);
            ModelCollection<Item> items =
                    each.get().uri("/items").retrieve().body(new ParameterizedTypeReference<>() {});

            assertThat(item.toJson()).isEqualTo("{\"id\":2,\"name\":\"\",\"stock\":4,\"cost\":\"theirs\"}");
            assertThat(items.byId(1).getStock()).isEqualTo(9);
            assertThat(each.post()
                            .uri("/echo")
                            .contentType(MediaType.APPLICATION_JSON)
                            .body(item)
                            .retrieve()
                            .body(String.class))
                    .isEqualTo("{\"id\":2,\"name\":\"\",\"stock\":4}");
        }
    }
}
