package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.Required;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ProxyTest extends Fixture {
    public abstract static class Checked extends Model {
        @Required
        public abstract String getName();

        @Default("18")
        public abstract int getAge();

        public abstract @Nullable String getRole();
    }

    private final IOEndpoint proxy = Endpoints.proxy(Checked.class, storedPeople);

    @Test
    void writesAreCastAndGetDefaults() {
        proxy.create(json("{'name':7,'nick':'x'}"), PLAIN);
        proxy.patch("1", json("{'age':'30'}"), PLAIN);
        assertThat(storedPeople.records()).containsExactly(json("{'id':1,'name':'7','age':30,'role':null,'nick':'x'}"));
    }

    @Test
    void aRefusalListsTheErrorsAndWritesNothing() {
        people.endpoint(proxy);
        assertThatThrownBy(person("")::save)
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("Checked /name");
        proxy.create(json("{'name':'Ann'}"), PLAIN);

        JsonNode bad = json("{'name':'','age':'old'}");
        for (Runnable write : List.<Runnable>of(
                () -> proxy.create(bad, PLAIN),
                () -> proxy.update("1", bad, PLAIN),
                () -> proxy.patch("1", bad, PLAIN),
                () -> proxy.modify("1", stored -> bad, PLAIN))) {
            assertThatThrownBy(write::run)
                    .isInstanceOfSatisfying(
                            RefusedException.class,
                            refusal -> assertThat(refusal.errors())
                                    .extracting(ValidationError::pointer)
                                    .containsExactlyInAnyOrder("/name", "/age"));
        }
        assertThat(storedPeople.records()).containsExactly(json("{'id':1,'name':'Ann','age':18,'role':null}"));
    }

    @Test
    void readsAreCastUnlessThatWouldHideAValue() {
        storedPeople.seed(
                json("[{'name':'Ann','age':'30'},{'name':'Bob','age':'old'}]").toString());
        assertThat(proxy.list(Query.all(), PLAIN).records())
                .containsExactly(
                        json("{'id':1,'name':'Ann','age':30,'role':null}"), json("{'id':2,'name':'Bob','age':'old'}"));
    }

    @Test
    void aPartialReplyGetsNoDefaults() {
        people.endpoint(Endpoints.proxy(Checked.class, peopleGate));
        Person ann = person("Ann");
        peopleGate.replyWith("{'id':1}");
        ann.save();
        assertThat(ann.toJsonNode()).isEqualTo(json("{'id':1,'name':'Ann','age':0}"));
    }

    public abstract static class Housed extends Model {
        static final MemoryEndpoint HOME = Endpoints.memory();

        @Define
        static void define(Definition<Housed> housed) {
            housed.endpoint(HOME);
        }
    }

    @Test
    void aTypeBringsItsOwnEndpoint() {
        Endpoints.proxy(Housed.class).create(json("{}"), PLAIN);
        assertThat(Housed.HOME.records()).containsExactly(json("{'id':1}"));
        assertThatThrownBy(() -> Endpoints.proxy(Checked.class)).hasMessageContaining("Checked has no endpoint");
    }

    @Test
    void closingEndsOnlyTheProxysSubscriptions() {
        IOEndpoint closing = Endpoints.proxy(Checked.class, peopleGate);
        people.endpoint(closing);
        people.liveUpdates();
        assertThat(peopleGate.listeners).hasSize(1);
        closing.close();
        assertThat(peopleGate.listeners).isEmpty();
        assertThat(peopleGate.list(Query.all(), PLAIN).total()).isZero();
    }
}
