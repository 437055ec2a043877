package dev.typer.spring.web;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.Default;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Version;
import dev.typer.spring.StoreBean;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The models of the test application. */
public final class Shop {

    private Shop() {}

    @Endpoint("orders")
    public abstract static class Order extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        @Required
        public abstract String getTitle();

        public abstract void setTitle(String title);

        @Default("OPEN")
        public abstract Status getStatus();

        @Min(0)
        public abstract int getQty();

        public abstract boolean isUrgent();

        public abstract @Nullable String getNote();

        public abstract @Nullable String getShipTo();

        public abstract @Nullable LocalDate getDue();

        public abstract @Nullable BigDecimal getBudget();

        @ReadOnly
        @Default("9")
        public abstract int getTotal();

        @Secret
        public abstract String getPin();

        public abstract Size getSize();

        public abstract ModelCollection<Line> getLines();

        public abstract List<String> getTags();

        public abstract @Nullable JsonNode getExtra();

        @MemberOf("store.customers")
        public abstract @Nullable Customer getCustomer();

        @SubsetOf("store.customers")
        public abstract Subset<Customer> getWatchers();
    }

    public enum Status {
        OPEN,
        DONE
    }

    public abstract static class Size extends Model {
        public abstract int getW();

        public abstract int getH();

        @ReadOnly
        public abstract int getArea();
    }

    public abstract static class Line extends Model {
        public abstract @Nullable String getId();

        public abstract String getSku();

        @JsonProperty("unit_price")
        @PositiveOrZero
        public abstract int getUnitPrice();

        public abstract boolean isDone();

        @ReadOnly
        public abstract int getTax();

        @Secret
        public abstract String getSupplier();
    }

    public abstract static class Customer extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();
    }

    @StoreBean(scope = StoreBean.Scope.REQUEST)
    public abstract static class Directory extends Store {
        @Endpoint("customers")
        public abstract ModelCollection<Customer> getCustomers();
    }

    /** Has no version, and belongs to a user. */
    public abstract static class Memo extends Model {
        public abstract @Nullable String getId();

        @ReadOnly
        @Required
        public abstract String getOwner();

        public abstract void setOwner(String owner);

        public abstract String getText();

        public abstract String getFolder();

        public abstract boolean isLocked();

        public abstract Instant getSeen();

        @Secret
        public abstract String getKey();
    }

    /** The records of the endpoint contract. */
    public abstract static class Item extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        public abstract String getName();

        public abstract long getCount();

        public abstract @Nullable BigDecimal getPrice();

        public abstract @Nullable String getTag();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Cash.class, name = "cash")
    })
    public abstract static class Payment extends Model {
        public abstract @Nullable Long getId();

        public abstract int getAmount();
    }

    public abstract static class Card extends Payment {
        public abstract String getIssuer();
    }

    public abstract static class Cash extends Payment {}
}
