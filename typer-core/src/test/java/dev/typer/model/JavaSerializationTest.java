package dev.typer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SortedBy;
import dev.typer.annotation.SubsetOf;
import dev.typer.schema.ModelType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class JavaSerializationTest {
    abstract static class Line extends Model {
        public abstract String getId();

        public abstract int getUnitCount();

        public abstract void setUnitCount(int count);
    }

    @SortedBy("-unitCount")
    static class Lines extends ModelCollection<Line> {}

    abstract static class Order extends Model {
        public abstract Long getId();

        @Secret
        public abstract String getCardNumber();

        @ReadOnly
        public abstract String getState();

        @DontSave
        public abstract String getDraft();

        public abstract Lines getLines();

        public abstract Map<String, Line> getSpares();

        @SubsetOf("lines")
        public abstract Subset<Line> getGifts();
    }

    abstract static class Counter extends Model {
        public abstract int getCount();

        @Define
        static void define(Definition<Counter> counter) {
            counter.migration(1, json -> json.put("count", json.path("count").asInt() + 100));
        }
    }

    abstract static class Replaced extends Model {
        protected Object writeReplace() {
            return "its own form";
        }
    }

    private final Order order = Model.from(Order.class, """
            {"id":1,"cardNumber":"4111","state":"paid","lines":[{"id":"a","unitCount":2},{"id":"b","unitCount":1}],
             "spares":{"x":{"id":"c"}},"gifts":["b"]}""");

    @SuppressWarnings("unchecked")
    private static <T> T roundTrip(T value) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Test
    void aModelComesBackWithItsSecretsAndWithoutItsListeners() throws Exception {
        List<String> heard = new ArrayList<>();
        order.set("draft", "unsaved");
        order.onChanges(() -> heard.add("change"));

        Order back = roundTrip(order);

        assertThat(back.toJson()).isEqualTo(order.toJson()).contains("4111", "paid");
        assertThat(back.getDraft()).isEmpty();
        assertThat(back.getGifts().get(0)).isSameAs(back.getLines().byId("b"));
        back.getLines().get(0).setUnitCount(9);
        assertThat(heard).isEmpty();
    }

    @Test
    void aPartOfATreeComesBackAsARoot() throws Exception {
        assertThat(roundTrip(order.getLines().get(0)).owner()).isNull();
        assertThat(roundTrip(order.getSpares()).get("x").getId()).isEqualTo("c");
        assertThat(roundTrip(order.getGifts()).ids()).containsExactly("b");

        Lines lines = roundTrip(order.getLines());
        lines.addJson("{\"id\":\"z\",\"unitCount\":5}");
        assertThat(lines.pluck(Line::getId)).containsExactly("z", "a", "b");
    }

    @Test
    void oneModelInTwoPlacesStaysOneModel() throws Exception {
        List<Order> back = roundTrip(List.of(order, order));

        assertThat(back.get(0)).isSameAs(back.get(1));
    }

    @Test
    void aMigrationStepDoesNotRunAgain() throws Exception {
        assertThat(roundTrip(Model.from(Counter.class, "{\"count\":1}")).getCount())
                .isOne();
    }

    @Test
    void aModelWithANamingStrategyArrivesWhereThereIsNone() throws Exception {
        Settings snake = Settings.defaults()
                .withMapper(JsonMapper.builder()
                        .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                        .build());
        Order named = Model.from(
                Order.class,
                "{\"card_number\":\"4111\",\"lines\":[{\"id\":\"a\",\"unit_count\":2}]}",
                Options.strict().withSettings(snake));

        Order back = roundTrip(named);

        assertThat(back.getCardNumber()).isEqualTo("4111");
        assertThat(back.getLines().get(0).getUnitCount()).isEqualTo(2);
    }

    @Test
    void aTypeThatIsDefinedAtRunTimeIsRefused() {
        Model point = ModelType.define("Point", definition -> {}).create();

        assertThatThrownBy(() -> roundTrip(point))
                .isInstanceOf(NotSerializableException.class)
                .hasMessageContaining("Point is defined at run time");
    }

    @Test
    void aModelsOwnWriteReplaceStaysInCharge() throws Exception {
        assertThat(JavaSerializationTest.<Object>roundTrip(Model.create(Replaced.class)))
                .isEqualTo("its own form");
    }

    /** Caches and sessions outlive a release. */
    @Test
    void aStreamOfFormat1Opens() throws Exception {

        try (ObjectInputStream in = new ObjectInputStream(getClass().getResourceAsStream("/serialized-1.bin"))) {
            Object[] nodes = (Object[]) in.readObject();

            assertThat(order.hasSameData((Order) nodes[0])).isTrue();
            assertThat(order.getLines().hasSameData((Lines) nodes[1])).isTrue();
        }
    }
}
