package dev.typer.input;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Model;
import dev.typer.annotation.Default;
import java.math.BigDecimal;
import java.math.BigInteger;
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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One attribute of each type in the cast table. */
public abstract class Sample extends Model {
    public enum Stage {
        INITIAL,
        @JsonProperty("in-work")
        @JsonAlias("busy")
        WORKING
    }

    public record Price(
            BigDecimal amount, int pieces, @Nullable Stage stage) {
        public Price {
            if (pieces < 0) {
                throw new IllegalArgumentException(pieces + " pieces are too few");
            }
        }
    }

    /** A class with no {@code equals}. */
    public static final class Note {
        public String text = "";
    }

    public abstract String getText();

    public abstract void setText(String text);

    public abstract int getCount();

    public abstract long getSerial();

    public abstract short getSmall();

    public abstract byte getTiny();

    public abstract Integer getBoxed();

    public abstract BigInteger getHuge();

    public abstract void setHuge(BigInteger huge);

    public abstract double getRatio();

    public abstract void setRatio(double ratio);

    public abstract float getSingle();

    public abstract Double getBoxedRatio();

    public abstract BigDecimal getDecimal();

    public abstract void setDecimal(BigDecimal decimal);

    public abstract boolean getFlag();

    public abstract Boolean getBoxedFlag();

    public abstract char getLetter();

    @Default("2000-01-01")
    public abstract Instant getAt();

    public abstract @Nullable Instant getDue();

    public abstract LocalDate getDay();

    public abstract LocalTime getTime();

    public abstract OffsetTime getOffsetTime();

    public abstract LocalDateTime getLocal();

    public abstract OffsetDateTime getOffset();

    public abstract ZonedDateTime getZoned();

    public abstract Year getYear();

    public abstract YearMonth getMonth();

    public abstract MonthDay getBirthday();

    public abstract Duration getDuration();

    public abstract Period getPeriod();

    public abstract ZoneId getZone();

    public abstract UUID getUuid();

    public abstract URI getUri();

    public abstract Stage getStage();

    public abstract List<Integer> getNumbers();

    public abstract void setNumbers(List<Integer> numbers);

    public abstract List<@Nullable Integer> getGaps();

    public abstract List<Double> getRatios();

    public abstract Set<String> getTags();

    public abstract void setTags(Set<String> tags);

    public abstract Set<Price> getPrices();

    public abstract Map<String, Integer> getStock();

    public abstract void setStock(Map<String, Integer> stock);

    public abstract Map<Stage, List<LocalDate>> getPlan();

    public abstract Map<LocalDateTime, Integer> getSlots();

    public abstract Map<String, Object> getExtras();

    public abstract void setExtras(Map<String, Object> extras);

    public abstract List<Note> getNotes();

    public abstract Price getPrice();

    public abstract Note getNote();

    public abstract byte[] getBytes();

    public abstract void setBytes(byte[] bytes);

    public abstract Object getAny();

    public abstract void setAny(Object any);

    public abstract JsonNode getTree();

    public abstract void setTree(JsonNode tree);

    public abstract ObjectNode getObject();
}
