package dev.typer.endpoints.models;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Indexed;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.SubsetOf;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The model of the query tests. */
public abstract class Ticket extends Model {
    public enum Stage {
        TODO,
        @JsonProperty("in-progress")
        DOING
    }

    @Endpoint("agents")
    public abstract static class Agent extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();
    }

    public abstract static class Site extends Model {
        @JsonProperty("town")
        public abstract String getCity();
    }

    public abstract @Nullable Long getId();

    public abstract String getName();

    @Indexed
    public abstract int getRank();

    public abstract void setRank(int rank);

    public abstract @Nullable Stage getStage();

    public abstract @Nullable OffsetDateTime getDue();

    public abstract @Nullable Duration getTime();

    /** Stored as euros. */
    public abstract long getCents();

    /** Stored in lower case. */
    public abstract String getEmail();

    public abstract List<String> getTags();

    public abstract Set<Stage> getPast();

    public abstract Optional<Instant> getClosed();

    public abstract @Nullable Period getTerm();

    public abstract String[] getCodes();

    public abstract Site getSite();

    public abstract ModelCollection<Site> getStops();

    @MemberOf("store.agents")
    public abstract @Nullable Agent getAgent();

    @SubsetOf("store.agents")
    public abstract Subset<Agent> getWatchers();

    @DontSave
    public abstract boolean isOpened();

    @Define
    static void define(Definition<Ticket> ticket) {
        ticket.attribute(Ticket::getCents)
                .parse(euros -> euros.decimalValue().movePointRight(2))
                .toJson(cents -> BigDecimal.valueOf(cents, 2));
        ticket.attribute(Ticket::getEmail).parse(email -> email.asString().toLowerCase(Locale.ROOT));
    }
}
