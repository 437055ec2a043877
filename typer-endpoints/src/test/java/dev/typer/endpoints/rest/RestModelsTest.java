package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subscription;
import dev.typer.ValidationError;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Version;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Models and collections over real HTTP. */
class RestModelsTest extends RestFixture {
    public abstract static class Card extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        public abstract String getTitle();
    }

    public abstract static class Deck extends Model {
        public abstract @Nullable String getId();

        public abstract String getTeam();

        @DontSave
        public abstract ModelCollection<Card> getCards();

        @Define
        static void define(Definition<Deck> deck) {
            deck.attribute(Deck::getCards).endpoint(Endpoints.restful("./cards"));
        }
    }

    private Deck deck(String json) {
        Deck deck = Model.from(Deck.class, json(json));
        deck.endpoint(endpoint("/teams/{team}/decks"));
        return deck;
    }

    private Card card(String json) {
        Card card = Model.from(Card.class, json(json));
        card.endpoint(tasks);
        return card;
    }

    @Test
    void urlsComeFromAttributesAndOwners() {
        Deck deck = deck("{'id':'a/b','team':'red team'}");
        server.answers(ok("[{'id':1,'version':1}]").header("X-Total-Count", "40"), ok("{'version':2}"), status(204));

        deck.getCards().fetch(Query.all().where("title", "x").limit(1));
        assertThat(deck.getCards().total()).isEqualTo(40);
        Card card = deck.getCards().get(0);
        card.set("title", "y");
        card.saveChanges();
        card.destroy();

        String cards = "/teams/red%20team/decks/a%2Fb/cards";
        assertThat(server.lines().get(0)).startsWith("GET " + cards + "?").contains("title=x", "limit=1");
        assertThat(server.lines()).endsWith("PATCH " + cards + "/1", "DELETE " + cards + "/1");
        assertThat(server.request(1).body()).isEqualTo("{'title':'y','version':1}");
        assertThat(server.request(2).header("If-Match")).isEqualTo("\"2\"");
    }

    @Test
    void anItemFillsItsCollectionsTemplateWithTheOwnersId() {
        Deck deck = deck("{'id':'d'}");
        deck.getCards().endpoint(endpoint("/decks/{id}/cards"));
        deck.getCards().addJson("{}");
        server.answers(ok("{'id':1}"), status(204));
        deck.getCards().get(0).save();
        deck.getCards().get(0).save();
        assertThat(server.lines()).containsExactly("POST /decks/d/cards", "PUT /decks/d/cards/1");
    }

    @Test
    void anOwnerWithNoIdHasNoUrl() {
        assertThatThrownBy(deck("{'team':'t'}").getCards()::fetch).hasMessageContaining("save it first");
        assertThat(server.lines()).isEmpty();
    }

    @Test
    void aModelThatIsRemovedAtOnceIsStillDestroyedAtItsUrl() throws Exception {
        Deck deck = deck("{'id':'d','team':'t','cards':[{'id':1}]}");
        server.answers(status(204));
        BlockingQueue<Runnable> loop = new LinkedBlockingQueue<>();
        CompletableFuture<Void> destroy = deck.getCards().get(0).destroyAsync(loop::add);
        deck.getCards().clear();
        loop.take().run();

        assertThat(destroy).isCompleted();
        assertThat(server.lines()).containsExactly("DELETE /teams/t/decks/d/cards/1");
    }

    @Test
    void aFetchsParametersFillTheTemplateOfLaterCalls() {
        ModelCollection<Card> cards = ModelCollection.of(Card.class);
        cards.endpoint(endpoint("/{lang}/cards"));
        server.answers(ok("[{'id':1,'version':1,'title':'a'}]"), status(204));
        cards.fetch(Query.all().parameter("lang", "nb").parameter("q", "x"));
        cards.get(0).save();
        assertThat(server.lines()).containsExactly("GET /nb/cards?q=x", "PUT /nb/cards/1");
    }

    @Test
    void emptyRepliesWipeNothing() {
        Card card = card("{'title':'a'}");
        server.answers(status(201).header("Location", "/tasks/42"), status(204), status(200));
        card.save();
        card.save();
        card.fetch();

        assertThat(card.toJsonNode()).isEqualTo(json("{'id':42,'version':2,'title':'a'}"));
        assertThat(card.hasUnsavedChanges()).isFalse();
    }

    @Test
    void aRefusalCarriesTheServersErrors() {
        Card card = card("{'title':'a'}");
        server.answers(status(422, "{'errors':[{'pointer':'/title','detail':'is taken'}]}"));
        assertThatThrownBy(card::save)
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.errors())
                                .extracting(ValidationError::pointer)
                                .containsExactly("/title"));
        assertThat(card.isNew()).isTrue();
    }

    @Test
    void cancellingDropsTheConnection() throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        CountDownLatch dropped = new CountDownLatch(1);
        server.answers(Answer.chunked("application/json", "{", exchange -> {
            asked.countDown();
            Answer.drip(" ", dropped).give(exchange);
        }));
        CompletableFuture<Void> fetch = card("{'id':1}").fetchAsync();
        asked.await();
        fetch.cancel(true);
        assertThat(dropped.await(20, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void oneClientHearsAnothersSave() throws Exception {
        ProtocolServer protocol = new ProtocolServer(Endpoints.memory());
        protocol.context = VERSIONED;
        BlockingQueue<Runnable> loop = new LinkedBlockingQueue<>();
        ModelCollection<Card> cards = ModelCollection.of(Card.class);
        try (LoopbackServer shared = new LoopbackServer(protocol)) {
            cards.endpoint(Endpoints.restful(shared.url("/cards")));
            Subscription live = cards.liveUpdates(Query.all(), loop::add);
            Card card = card("{'title':'a'}");
            card.endpoint(cards.endpoint());
            card.save();
            loop.take().run();
            live.close();
        }
        assertThat(cards.toJsonNode()).isEqualTo(json("[{'id':1,'version':1,'title':'a'}]"));
    }
}
