package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.refusalOf;
import static dev.typer.endpoints.Blog.succeeds;
import static dev.typer.endpoints.StorageTests.await;
import static dev.typer.endpoints.StorageTests.json;
import static dev.typer.endpoints.StorageTests.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.Unique;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.io.ConflictException;
import dev.typer.io.UnreadableRecordException;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MigrationTest extends OnEveryStorage {
    public abstract static class Line extends Model {
        public abstract int getCents();

        @Define
        static void define(Definition<Line> line) {
            line.migration(1, json -> json.put("cents", json.remove("euros").asInt() * 100));
        }
    }

    @Endpoint("orders")
    public abstract static class Order extends Model {
        public abstract @Nullable Long getId();

        public abstract String getCustomer();

        public abstract int getVisits();

        public abstract ModelCollection<Line> getLines();

        @Define
        static void define(Definition<Order> order) {
            order.migration(5, json -> json.put("customer", json.get("customer").asString() + "!"));
            order.migration(
                    1, json -> json.set("customer", json.required("client")).remove("client"));
        }
    }

    @Endpoint("orders")
    public abstract static class FirstOrder extends Model {
        public abstract @Nullable Long getId();

        public abstract String getClient();
    }

    @Endpoint("accounts")
    public abstract static class Account extends Model {
        public abstract @Nullable Long getId();

        @Unique
        public abstract String getLogin();

        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Writer getHolder();

        @Define
        static void define(Definition<Account> account) {
            account.migration(1, json -> json.set("login", json.remove("name")).set("holder", json.remove("user")));
        }
    }

    private static final String OLD = "{'client':'Ann','lines':[{'euros':2}],'other':1}";
    private static final String SHOWN = "{'id':1,'customer':'Ann!','visits':0,'lines':[{'cents':200}]}";
    private static final String MIGRATED =
            "{'id':1,'customer':'Ann!','visits':0,'lines':[{'cents':200,'_typerMigration':1}],'other':1,'_typerMigration':5}";

    private ModelRepository<Order> orders() {
        return ModelRepository.of(Order.class, settings);
    }

    private Order blank(int id) {
        return Model.from(Order.class, Map.of("id", id), Options.strict().withSettings(settings));
    }

    @Test
    void everyWayToReadAppliesTheStepsAndWritesNothing() throws Exception {
        ModelCollection<Order> live =
                ModelCollection.from(Order.class, "[]", Options.strict().withSettings(settings));
        live.liveUpdates();
        store("orders", OLD);
        Order fetched = blank(1);
        fetched.fetch();
        ModelCollection<Order> listed =
                ModelCollection.from(Order.class, "[]", Options.strict().withSettings(settings));
        listed.fetch();
        await(() -> live.size() == 1);
        ModelRepository<Order> throughOthers =
                ModelRepository.of(Order.class, new EqualityEndpoint(Endpoints.proxy(Order.class, endpoint("orders"))));

        assertThat(Stream.of(
                        orders().get(1),
                        orders().query().list().get(0),
                        fetched,
                        listed.get(0),
                        live.get(0),
                        throughOthers.get(1)))
                .allSatisfy(order -> assertThat(json(order.toJson())).isEqualTo(json(SHOWN)));
        assertThat(stored("orders", 1)).isEqualTo(json(OLD).put("id", 1));
        live.dispose();
    }

    @Test
    void everyWayToWriteStoresTheNumberSoThatNoStepRunsTwice() {
        store("orders", OLD, OLD, OLD, OLD);
        ModelRepository<Order> orders = orders();
        Order changed = orders.get(3);
        changed.set("visits", 3);

        orders.modify(
                1,
                order -> order.update(
                        json("{'_typerMigration':0}"), Options.strict().forClient()));
        orders.get(2).save();
        changed.saveChanges();
        orders.create(json("{'customer':'new','lines':[{'cents':1}],'_typerMigration':9}"));
        orders.modify(4, order -> order.getLines().addJson(List.of(Map.of("cents", 7))));

        assertThat(stored("orders", 1)).isEqualTo(json(MIGRATED));
        assertThat(orders.query().list().pluck(Order::getCustomer))
                .containsExactly("Ann!", "Ann!", "Ann!", "Ann!", "new");
        assertThat(orders.query().stream()
                        .flatMap(order -> order.getLines().stream())
                        .map(Line::getCents))
                .containsExactly(200, 200, 200, 200, 7, 1);
        assertThat(orders.get(3).getVisits()).isEqualTo(3);
    }

    @Test
    void olderCodeReadsALaterRecordButDoesNotWriteOverIt() {
        store(
                "orders",
                OLD,
                "{'customer':'a','_typerMigration':6}",
                "{'customer':'a','lines':[{'_typerMigration':2}],'_typerMigration':5}");
        ModelRepository<FirstOrder> older = ModelRepository.of(FirstOrder.class, settings);
        FirstOrder readBefore = older.get(1);
        readBefore.set("client", "Bob");
        assertThat(orders().migrate()).isEqualTo(1);
        List<JsonNode> before = stored("orders");

        assertThat(Stream.<Runnable>of(
                        readBefore::save,
                        readBefore::saveChanges,
                        older.get(1)::save,
                        () -> older.modify(1, order -> {}),
                        () -> orders().modify(2, order -> {}),
                        () -> orders().modify(3, order -> order.getLines().clear()),
                        blank(2)::save))
                .allSatisfy(write -> assertThatThrownBy(write::run)
                        .isInstanceOf(ConflictException.class)
                        .hasMessageContaining("has had the migration step"));
        assertThat(stored("orders")).isEqualTo(before);
    }

    @Test
    void migrateReportsProgressStopsAndGoesOnPastAFailingStep() {
        store("orders", OLD, "{'nobody':true}", OLD, OLD);
        ModelRepository<Order> orders = orders();
        List<ModelRepository.Progress> progress = new ArrayList<>();
        assertThat(orders.query().where(Order::getCustomer).is("Ann!").count()).isZero();

        assertThatThrownBy(() -> orders.migrate(sofar -> Objects.checkIndex(sofar.checked(), 1)))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(orders.migrate(progress::add)).isEqualTo(2);

        assertThat(progress).hasSize(4).endsWith(new ModelRepository.Progress(4, 4, 2, 1));
        assertThat(stored("orders", 1)).isEqualTo(json(MIGRATED));
        assertThat(stored("orders", 2)).isEqualTo(json("{'id':2,'nobody':true}"));
        assertThat(orders.query().where(Order::getCustomer).is("Ann!").count()).isEqualTo(3);
        assertThat(orders.query().list()).hasSize(3);
        assertThat(orders.migrate()).isZero();
        assertThatThrownBy(() -> orders.get(2))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("step 1 of Order failed on the record \"2\"");
    }

    @Test
    void migrateLosesNoConcurrentWrite() throws Exception {
        store("orders", Collections.nCopies(20, OLD).toArray(String[]::new));
        ModelRepository<Order> orders = orders();
        Callable<Long> visitor = () -> LongStream.rangeClosed(1, 20)
                .map(id -> orders.modify(id, order -> order.set("visits", order.getVisits() + 1))
                        .getId())
                .sum();

        together(List.of(orders::migrate, orders::migrate, visitor, visitor));

        assertThat(orders.query().list())
                .hasSize(20)
                .allMatch(order -> order.getVisits() == 2 && order.getCustomer().equals("Ann!"));
    }

    @Test
    void aQueryDeletesNoRecordWhoseModelDoesNotMatch() {
        store("orders", OLD);

        assertThat(orders().query().where(Order::getCustomer).not("Ann!").delete())
                .isZero();
    }

    @Test
    void constraintsSeeTheValuesThatAStepMoves() {
        ModelRepository<Writer> writers = ModelRepository.of(Writer.class, settings);
        writers.create("{}");
        store("accounts", "{'name':'ann','user':1}");

        ModelRepository<Account> accounts = ModelRepository.of(Account.class, settings);

        assertThat(refusalOf(() -> accounts.create(Map.of("login", "ann")))).containsExactly("/login unique");
        assertThat(succeeds(() -> writers.delete(1))).isFalse();
    }

    @Test
    void startUpWarnsOfRecordsThatAreBehind() {
        store("orders", Collections.nCopies(120, "{'_typerMigration':5}").toArray(String[]::new));
        store("orders", OLD);

        ModelRepository.of(ModelType.of(Order.class).extend("Sale", sale -> {}), settings);

        assertThat(warnings).singleElement().asString().contains("Call migrate() on the ModelRepository of Sale");
    }
}
