package dev.typer.spring.web;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Indexed;
import dev.typer.annotation.SubsetOf;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model with an attribute of each kind that queries treat differently. */
public abstract class Part extends Model {
    public enum Stage {
        TODO,
        @JsonProperty("in-progress")
        DOING,
        DONE
    }

    public record Size(int width, @Nullable Instant measured) {}

    public abstract static class Address extends Model {
        @Indexed
        public abstract @Nullable String getCity();

        @Indexed
        public abstract @Nullable OffsetDateTime getSince();
    }

    public abstract static class Note extends Model {
        @Indexed
        public abstract String getText();
    }

    @Indexed
    public abstract @Nullable Long getId();

    @Indexed
    @JsonProperty("full_name")
    public abstract @Nullable String getName();

    @Indexed
    public abstract int getCount();

    @Indexed
    public abstract @Nullable BigDecimal getPrice();

    @Indexed
    public abstract boolean isSold();

    @Indexed
    public abstract @Nullable Stage getStage();

    @Indexed
    public abstract @Nullable Instant getSeen();

    @Indexed
    public abstract @Nullable OffsetDateTime getDue();

    @Indexed
    public abstract @Nullable LocalDate getDay();

    @Indexed
    public abstract @Nullable Duration getTime();

    @Indexed
    public abstract List<String> getTags();

    @Indexed
    public abstract List<Instant> getVisits();

    @Indexed
    @SubsetOf("store.customers")
    public abstract Subset<Shop.Customer> getMakers();

    public abstract @Nullable Address getAddress();

    public abstract ModelCollection<Note> getNotes();

    public abstract Size getSize();

    public abstract Map<String, Integer> getStock();
}
