package dev.typer.thymeleaf;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SubsetOf;
import dev.typer.schema.AttributeTypes;
import jakarta.validation.constraints.Max;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.DurationFormat;
import org.springframework.format.annotation.NumberFormat;

/** A model with an attribute of each kind. */
public abstract class Trip extends Model {
    public enum Stage {
        PLANNED,
        @JsonProperty("under-way")
        UNDER_WAY
    }

    public enum Seat {
        AISLE,
        WINDOW;

        @JsonValue
        String code() {
            return name().substring(0, 1);
        }

        @Override
        public String toString() {
            return "By the " + name();
        }
    }

    public record Fare(
            BigDecimal amount,

            @JsonProperty("valid_until") @DateTimeFormat(pattern = "dd.MM.yyyy")
            LocalDate until,

            boolean refundable) {}

    @Endpoint("guides")
    public abstract static class Guide extends Model {
        public abstract Long getId();

        public abstract String getName();

        public abstract void setName(String name);
    }

    public abstract static class Stop extends Model {
        public abstract LocalDate getDay();

        public abstract int getNights();

        public abstract void setNights(int nights);

        public abstract boolean isBooked();

        @Secret
        public abstract String getDoorCode();

        public abstract void setDoorCode(String code);

        @ReadOnly
        public abstract String getBookedBy();

        public abstract void setBookedBy(String name);
    }

    public abstract String getTitle();

    public abstract @Nullable String getNote();

    public abstract LocalDate getDay();

    public abstract LocalTime getTime();

    public abstract LocalDateTime getStart();

    public abstract @Nullable Instant getCreated();

    public abstract @Nullable Instant getEpoch();

    public abstract OffsetDateTime getOffset();

    public abstract OffsetTime getOffsetTime();

    public abstract ZonedDateTime getZoned();

    public abstract Year getYear();

    public abstract YearMonth getMonth();

    public abstract MonthDay getAnniversary();

    public abstract Duration getLength();

    public abstract Period getPeriod();

    public abstract ZoneId getZone();

    public abstract @Nullable Date getLegacy();

    public abstract UUID getKey();

    public abstract URI getLink();

    public abstract Locale getLanguage();

    public abstract Currency getCurrency();

    public abstract byte[] getPhoto();

    public abstract BigDecimal getPrice();

    public abstract double getDistance();

    @Max(9)
    public abstract int getSeats();

    public abstract boolean isPaid();

    public abstract Optional<Boolean> getInsured();

    public abstract Optional<LocalDate> getBack();

    public abstract OptionalInt getRooms();

    public abstract Stage getStage();

    public abstract Seat getSeat();

    public abstract Optional<Stage> getNextStage();

    public abstract EnumSet<Stage> getStages();

    public abstract List<Seat> getSeatWishes();

    public abstract List<String> getTags();

    public abstract Set<String> getPlaces();

    public abstract List<LocalDate> getDays();

    public abstract int[] getScores();

    public abstract Map<String, LocalDate> getDeadlines();

    public abstract Fare getFare();

    public abstract Stop getHome();

    public abstract @Nullable Stop getDetour();

    public abstract ModelCollection<Stop> getStops();

    public abstract Map<String, Stop> getExtras();

    @MemberOf
    public abstract @Nullable Guide getGuide();

    @SubsetOf
    public abstract Subset<Guide> getHelpers();

    @JsonFormat(pattern = "yyyy/MM/dd")
    public abstract LocalDate getSlashed();

    @JsonFormat(pattern = "yyyy/MM/dd")
    @DateTimeFormat(pattern = "dd.MM.yyyy")
    public abstract LocalDate getDotted();

    @DateTimeFormat(pattern = "dd.MM.yyyy")
    public abstract List<LocalDate> getDottedDays();

    @DurationFormat(style = DurationFormat.Style.COMPOSITE)
    public abstract Duration getPause();

    @NumberFormat(pattern = "#,##0.00")
    public abstract BigDecimal getBudget();

    @NumberFormat
    public abstract int getSteps();

    @Secret
    public abstract String getPassword();

    @Secret
    public abstract int getPin();

    @Define
    static void define(Definition<Trip> trip) {
        trip.attribute(Trip::getEpoch).as(AttributeTypes.EPOCH_SECONDS);
        trip.attribute(Trip::getTitle).check(title -> !title.equals("Mars"), "{trip.far}");
    }

    public LocalDate getEve() {
        return getDay() == null ? null : getDay().minusDays(1);
    }
}
