package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.refusalOf;
import static dev.typer.endpoints.StorageTests.await;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.annotation.Define;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Steps that meet versions, ids, subtypes, secrets, hooks and proxies. */
class MigrationEdgesTest extends OnEveryStorage {
    private static final ModelType<Model> EUROS =
            ModelType.define("Price", type -> type.attribute("price", Integer.class));
    private static final ModelType<Model> CENTS = EUROS.extend(
            "Price",
            type -> type.migration(
                    1, json -> json.put("price", json.get("price").asInt() * 100)));

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = Circle.class,
                    names = {"circle", "disc"}))
    public abstract static class Shape extends Model {
        @Define
        static void define(Definition<Shape> shape) {
            shape.migration(2, json -> json.put("kind", "circle"));
        }
    }

    public abstract static class Circle extends Shape {
        public abstract int getRadius();

        @Define
        static void defineCircle(Definition<Circle> circle) {
            circle.migration(1, json -> json.put("radius", json.get("radius").asInt() * 100));
        }
    }

    private ModelRepository<Model> repository(Consumer<Definition<Model>> definition) {
        return ModelRepository.of(ModelType.define("Thing", definition), endpoint("things"));
    }

    @Test
    void aStepSeesOtherDataUnderTheKeyOfANewVersion() {
        store("things", "{'version':'2.1-beta'}", "{'version':'3'}", "{'version':'old'}");
        ModelRepository<Model> things = repository(type -> {
            type.attribute("version", Long.class).version();
            type.migration(1, json -> json.set("release", json.remove("version")));
        });
        things.get(3).destroy();

        things.migrate();

        assertThat(stored("things"))
                .containsExactly(
                        json("{'id':1,'version':2,'release':'2.1-beta','_typerMigration':1}"),
                        json("{'id':2,'version':4,'release':'3','_typerMigration':1}"));
    }

    @Test
    void aLiveUpdateOfARecordWithNoVersionHasVersionOne() throws Exception {
        ModelCollection<Writer> live =
                ModelCollection.from(Writer.class, "[]", Options.strict().withSettings(settings));
        live.liveUpdates();

        store("writers", "{}");

        await(() -> live.size() == 1);
        assertThat(live.get(0).getVersion()).isEqualTo(1);
        live.dispose();
    }

    @Test
    void aStepCannotRenameTheId() {
        store("things", "{}");
        List<ModelRepository.Progress> progress = new ArrayList<>();

        repository(type -> type.migration(1, json -> json.set("key", json.remove("id")))
                        .attribute("key", Long.class)
                        .id())
                .migrate(progress::add);

        assertThat(progress).endsWith(new ModelRepository.Progress(1, 1, 0, 1));
    }

    @Test
    void aRenamedSubtypeHasItsEarlierStepsOrIsRefused() {
        store("shapes", "{'kind':'disc','radius':5}", "{'kind':'round','radius':5}");
        ModelRepository<Shape> shapes = ModelRepository.of(Shape.class, endpoint("shapes"));

        assertThat(((Circle) shapes.get(1)).getRadius()).isEqualTo(500);
        assertThatThrownBy(() -> shapes.get(2)).hasMessageContaining("keep the old name among the names of Circle");
    }

    @Test
    void aFailingStepShowsNoSecret() {
        store("things", "{'pin':'hunter2'}");
        ModelRepository<Model> things =
                repository(type -> type.migration(1, json -> json.get("pin").asLong())
                        .attribute("pin", Long.class)
                        .secret());

        assertThatThrownBy(() -> things.get(1))
                .hasMessageContaining("step 1")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
        assertThat(warnings).isNotEmpty().noneMatch(warning -> warning.contains("hunter2"));
    }

    @Test
    void nestedStepsBehindAParseHookAreRefused() {
        assertThatThrownBy(() -> repository(type -> type.parse(json -> json).attribute("fee", AttributeType.of(CENTS))))
                .hasMessageContaining("put the steps on Thing");
    }

    @Test
    void olderCodeDoesNotWriteOverANestedModelOrThroughAProxy() {
        store("things", "{'fee':{'price':5}}");
        store("prices", "{'price':500,'_typerMigration':1}");
        Model older = repository(type -> type.attribute("fee", AttributeType.of(EUROS)))
                .get(1);
        repository(type -> type.attribute("fee", AttributeType.of(CENTS))).migrate();

        assertThatThrownBy(older::save).isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> Endpoints.proxy(EUROS, endpoint("prices"))
                        .patch("1", json("{'price':7}"), IOContext.defaults()))
                .isInstanceOf(ConflictException.class);
    }

    @Test
    void migrateWorksThroughAProxyAndOnAnOwnEndpointThatHasAddresses() {
        store("prices", "{'price':5}");
        store("others", "{'price':5}");
        IOEndpoint own = new EqualityEndpoint(endpoint("others")) {
            @Override
            public Optional<URI> locate(String id, IOContext context) {
                return Optional.of(URI.create("file:///others"));
            }
        };

        Stream.of(Endpoints.proxy(CENTS, endpoint("prices")), own)
                .forEach(endpoint -> ModelRepository.of(CENTS, endpoint).migrate());

        assertThat(List.of(stored("prices", 1), stored("others", 1)))
                .containsOnly(json("{'id':1,'price':500,'_typerMigration':1}"));
    }

    @Test
    void aStepMayShiftUniqueValuesAndSaveSeesThemWithNoRepository() {
        Consumer<Definition<Model>> seats = type -> type.endpoint(endpoint("things"))
                .attribute("seat", Integer.class)
                .unique();
        ModelRepository<Model> before = repository(seats);
        IntStream.rangeClosed(1, 4).forEach(seat -> before.create(Map.of("seat", seat)));
        ModelType<Model> shifted = ModelType.define(
                "Seat",
                seats.andThen(type -> type.migration(
                        1, json -> json.put("seat", json.get("seat").asInt() + 1))));

        assertThat(refusalOf(shifted.from(Map.of("seat", 5))::save)).containsExactly("/seat unique");
        assertThat(stored("things"))
                .extracting(record -> record.get("seat").asInt())
                .containsExactly(2, 3, 4, 5);
    }
}
