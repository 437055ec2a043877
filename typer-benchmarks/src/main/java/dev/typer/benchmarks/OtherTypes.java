package dev.typer.benchmarks;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Define;
import dev.typer.annotation.Required;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleStringProperty;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Runs other types through a library before it is measured, so that its call sites are as polymorphic as in an app. */
public final class OtherTypes {
    private static final int ROUNDS = 10_000;
    private static final String ORDER = """
            {"id":"o-1","total":12.50,"paid":true,"tags":["gift"],"customer":{"name":"Ann","rating":4.5},
             "lines":[{"id":1,"sku":"A","quantity":2},{"id":2,"sku":"B","quantity":1}]}""";
    private static final byte[] ORDER_BYTES = ORDER.getBytes(StandardCharsets.UTF_8);

    private static long heard;

    private OtherTypes() {}

    abstract static class Order extends Model {
        public abstract String getId();

        public abstract BigDecimal getTotal();

        public abstract boolean isPaid();

        public abstract void setPaid(boolean paid);

        public abstract List<String> getTags();

        public abstract Customer getCustomer();

        public abstract ModelCollection<Line> getLines();
    }

    abstract static class Customer extends Model {
        @Required
        public abstract String getName();

        public abstract void setName(String name);

        public abstract double getRating();

        public abstract void setRating(double rating);
    }

    abstract static class Line extends Model {
        public abstract Integer getId();

        @Required
        public abstract String getSku();

        public abstract int getQuantity();

        public abstract void setQuantity(int quantity);

        @Define
        static void define(Definition<Line> line) {
            line.attribute(Line::getQuantity).check(quantity -> quantity >= 0, "must not be negative");
        }
    }

    public static class PlainOrder {
        private @Nullable String id;
        private @Nullable BigDecimal total;
        private boolean paid;
        private @Nullable List<String> tags;

        @Valid
        private @Nullable PlainCustomer customer;

        private @Nullable List<@Valid PlainLine> lines;

        public @Nullable String getId() {
            return id;
        }

        public void setId(@Nullable String id) {
            this.id = id;
        }

        public @Nullable BigDecimal getTotal() {
            return total;
        }

        public void setTotal(@Nullable BigDecimal total) {
            this.total = total;
        }

        public boolean isPaid() {
            return paid;
        }

        public void setPaid(boolean paid) {
            this.paid = paid;
        }

        public @Nullable List<String> getTags() {
            return tags;
        }

        public void setTags(@Nullable List<String> tags) {
            this.tags = tags;
        }

        public @Nullable PlainCustomer getCustomer() {
            return customer;
        }

        public void setCustomer(@Nullable PlainCustomer customer) {
            this.customer = customer;
        }

        public @Nullable List<PlainLine> getLines() {
            return lines;
        }

        public void setLines(@Nullable List<PlainLine> lines) {
            this.lines = lines;
        }
    }

    public static class PlainCustomer {
        @NotEmpty
        private @Nullable String name;

        private double rating;

        public @Nullable String getName() {
            return name;
        }

        public void setName(@Nullable String name) {
            this.name = name;
        }

        public double getRating() {
            return rating;
        }

        public void setRating(double rating) {
            this.rating = rating;
        }
    }

    public static class PlainLine {
        private @Nullable Integer id;

        @NotEmpty
        private @Nullable String sku;

        @Min(0)
        private int quantity;

        public @Nullable Integer getId() {
            return id;
        }

        public void setId(@Nullable Integer id) {
            this.id = id;
        }

        public @Nullable String getSku() {
            return sku;
        }

        public void setSku(@Nullable String sku) {
            this.sku = sku;
        }

        public int getQuantity() {
            return quantity;
        }

        public void setQuantity(int quantity) {
            this.quantity = quantity;
        }
    }

    static void throughTyper() {
        for (int round = 0; round < ROUNDS; round++) {
            Order order = Model.from(Order.class, ORDER_BYTES);
            order.onChanges(() -> heard++);
            order.getCustomer().onChanges(() -> heard += 2);
            order.getLines().onChanges(() -> heard += 3);
            order.setPaid(false);
            order.getCustomer().setName("Bo");
            order.getCustomer().setRating(round);
            order.getLines().get(0).setQuantity(round);
            order.update(ORDER_BYTES);
            heard += order.toJsonBytes().length + order.validationErrors().size();
        }
    }

    static JsonMapper through(JsonMapper mapper) {
        for (int round = 0; round < ROUNDS; round++) {
            heard += mapper.writeValueAsBytes(mapper.readValue(ORDER_BYTES, PlainOrder.class)).length;
        }
        return mapper;
    }

    static Validator through(Validator validator) {
        PlainOrder order = JsonMapper.shared().readValue(ORDER_BYTES, PlainOrder.class);
        for (int round = 0; round < ROUNDS; round++) {
            heard += validator.validate(order).size();
        }
        return validator;
    }

    static void throughFastjson() {
        for (int round = 0; round < ROUNDS; round++) {
            PlainOrder order = com.alibaba.fastjson2.JSON.parseObject(ORDER_BYTES, PlainOrder.class);
            heard += com.alibaba.fastjson2.JSON.toJSONBytes(order).length;
        }
    }

    static void throughJavaFx() {
        for (int round = 0; round < ROUNDS; round++) {
            SimpleStringProperty name = new SimpleStringProperty("Ann");
            SimpleDoubleProperty rating = new SimpleDoubleProperty(-1);
            SimpleIntegerProperty quantity = new SimpleIntegerProperty(-1);
            name.addListener((property, before, now) -> heard++);
            rating.addListener((property, before, now) -> heard += 2);
            quantity.addListener((property, before, now) -> heard += 3);
            name.set("Bo");
            rating.set(round);
            quantity.set(round);
        }
    }

    /** Keeps the work above from being optimized away. */
    public static long heard() {
        return heard;
    }
}
