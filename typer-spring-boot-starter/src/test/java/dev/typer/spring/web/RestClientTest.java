package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.annotation.Define;
import dev.typer.annotation.Secret;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.spring.ModelController;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Typer's client against Typer's server, where the server does not show all that it holds. */
class RestClientTest extends LedgerServer {
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Canary.class, name = "canary"))
    public abstract static class Bird extends Model {
        public abstract @Nullable Long getId();
    }

    public abstract static class Canary extends Bird {}

    public abstract static class Webhook extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();

        @Secret
        public abstract String getToken();

        @Secret
        public abstract Instant getRenewed();

        public abstract String getTrace();

        public abstract @Nullable Webhook getFallback();

        @Define
        static void define(Definition<Webhook> hook) {
            hook.attribute(Webhook::getToken)
                    .defaultFrom(() -> UUID.randomUUID().toString());
            hook.attribute(Webhook::getTrace)
                    .defaultFrom(() -> UUID.randomUUID().toString());
        }
    }

    @RestController
    @RequestMapping("/birds")
    static class Birds extends ModelController<Bird> {
        Birds(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    @RestController
    @RequestMapping("/webhooks")
    static class Webhooks extends ModelController<Webhook> {
        Webhooks(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,true", "1,false", "3,true", "3,false", "5,true", "5,false"})
    void aRecordOfAnUnknownSubtypeHidesNoOther(long odd, boolean typerQueries) {
        LongStream.rangeClosed(1, 5)
                .forEach(id -> store("{'id':%d,'kind':'%s'}".formatted(id, id == odd ? "dodo" : "canary")));
        List<Long> others =
                LongStream.rangeClosed(1, 5).filter(id -> id != odd).boxed().toList();
        IOEndpoint server = Endpoints.restful(http.url("/birds")).typerQueries(typerQueries);
        ModelCollection<Bird> birds = ModelCollection.of(Bird.class);
        birds.endpoint(server);

        birds.fetch();
        assertThat(birds).extracting(Bird::getId).isEqualTo(others);
        assertThat(ModelRepository.of(Bird.class, server).query().list())
                .extracting(Bird::getId)
                .isEqualTo(others);

        List<Long> paged = new ArrayList<>();
        for (int offset = 0; offset < 6; offset += 2) {
            birds.fetch(Query.all().offset(offset).limit(2));
            birds.forEach(bird -> paged.add(bird.getId()));
        }
        assertThat(paged.stream().distinct()).isEqualTo(others);
    }

    @Test
    void noSuppliedOrClockDefaultOverwritesAWithheldSecret() {
        String secrets = "'token':'real','renewed':'2020-01-01T00:00:00Z'";
        store("{'id':1,'name':'a',%s,'fallback':{'id':2,'name':'b',%1$s}}".formatted(secrets));
        IOEndpoint server = Endpoints.restful(http.url("/webhooks"));
        ModelRepository<Webhook> hooks = ModelRepository.of(Webhook.class, server);
        Webhook hook = Model.from(Webhook.class, Map.of("id", 1));
        hook.endpoint(server);

        hooks.migrate();
        assertThat(hooks.migrate()).isZero();
        hooks.modify(1, it -> it.set("name", "modified"));
        hook.fetch();
        hook.set("name", "saved");
        hook.save();
        hook.save();
        hook.getFallback().set("name", "patched");
        hook.saveChanges();

        Http.assertHolds(stored(), "{'name':'saved',%s,'/fallback/name':'patched'}".formatted(secrets));
        Http.assertHolds(stored().get("fallback"), "{" + secrets + "}");
        assertThat(stored().get("trace").asString()).isEqualTo(hook.getTrace());
        hook.set("token", "new");
        hook.save();
        Http.assertHolds(stored(), "{'token':'new'}");
    }

    @Test
    void aSecretThatIsAssignedBeforeTheFirstFetchIsSent() {
        store("{'id':1,'token':'real','renewed':'2020-01-01T00:00:00Z'}");
        Webhook hook = Model.from(Webhook.class, Map.of("id", 1, "token", "mine"));
        hook.endpoint(Endpoints.restful(http.url("/webhooks")));
        hook.fetch();
        hook.save();
        Http.assertHolds(stored(), "{'token':'mine','renewed':'2020-01-01T00:00:00Z'}");
    }

    @Test
    void aRangeIsNotTakenForAnAttributeOfTheSameName() {
        store("{'id':1,'size':1,'size_lt':9}");
        store("{'id':2,'size':9,'size_lt':5}");
        ModelQuery<QueryRoutesTest.Book> books = ModelRepository.of(
                        QueryRoutesTest.Book.class,
                        Endpoints.restful(http.url("/books")).typerQueries(true))
                .query();

        assertThat(books.where("size").lessThan(5).list()).extracting(Model::id).containsExactly(1L);
        assertThat(books.where("size_lt").is(5).list()).extracting(Model::id).containsExactly(2L);
    }
}
