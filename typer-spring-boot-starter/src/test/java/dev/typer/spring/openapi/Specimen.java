package dev.typer.spring.openapi;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.UpdatedAt;
import dev.typer.annotation.Version;
import dev.typer.schema.AttributeTypes;
import dev.typer.spring.openapi.SpecimenParts.Branch;
import dev.typer.spring.openapi.SpecimenParts.Car;
import dev.typer.spring.openapi.SpecimenParts.Figure;
import dev.typer.spring.openapi.SpecimenParts.Grade;
import dev.typer.spring.openapi.SpecimenParts.Keeper;
import dev.typer.spring.openapi.SpecimenParts.Later;
import dev.typer.spring.openapi.SpecimenParts.Menu;
import dev.typer.spring.openapi.SpecimenParts.Money;
import dev.typer.spring.openapi.SpecimenParts.Pair;
import dev.typer.spring.openapi.SpecimenParts.Parcel;
import dev.typer.spring.openapi.SpecimenParts.Preferences;
import dev.typer.spring.openapi.SpecimenParts.Sku;
import dev.typer.spring.openapi.SpecimenParts.SpecimenPatch;
import dev.typer.spring.openapi.SpecimenParts.Stage;
import dev.typer.spring.openapi.SpecimenParts.Stock;
import dev.typer.spring.openapi.SpecimenParts.Vehicle;
import dev.typer.spring.openapi.SpecimenParts.Wrapped;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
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
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A model with every kind of attribute. To cover another kind, add a getter with {@link Samples}. */
@Endpoint("specimens")
public abstract class Specimen extends Model {
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = OtherToken.class)
    @JsonSubTypes(@JsonSubTypes.Type(value = PlainToken.class, name = "plain"))
    public abstract static class Token extends Model {}

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    public abstract static class PlainToken extends Token {
        @NotNull
        public abstract Object getNote();
    }

    public abstract static class OtherToken extends Token {
        public abstract String getKind();

        @JsonAnyGetter
        public abstract Map<String, Integer> getSizes();
    }

    // What the server owns.

    @Samples(
            value = {},
            refused = "'x'")
    public abstract @Nullable Long getId();

    @Version
    @Samples(
            value = {},
            refused = "'x'")
    public abstract long getVersion();

    @UpdatedAt
    @Samples(
            value = {},
            refused = "'yesterday'")
    public abstract Instant getUpdatedAt();

    @ReadOnly
    @Required
    @Default("system")
    @Samples(
            value = {},
            refused = "''")
    public abstract String getCreatedBy();

    @ReadOnly
    @Required
    @Samples(
            value = {},
            refused = "''")
    public abstract String getOwner();

    public abstract void setOwner(String owner);

    // The first sample of a required attribute goes into every body.

    @Required
    @Samples(
            value = {"'a'", "' '"},
            refused = {"''", "null"})
    public abstract String getTitle();

    @Required
    @Secret
    @Samples(value = "'hush'", refused = "''")
    public abstract String getPassword();

    @Required
    @Default("3")
    @Samples(value = "1", refused = "'high'")
    public abstract int getPriority();

    @NotNull
    @Samples(value = "''", refused = "null")
    public abstract String getNeverNull();

    @Secret
    @Samples(
            value = {"''", "'x'"},
            refused = "1")
    public abstract String getHint();

    // Scalars.

    @Samples(
            value = {"''", "'Zoë'"},
            refused = {"1", "null"})
    public abstract String getText();

    @Samples(
            value = {"null", "'x'"},
            refused = "1")
    public abstract @Nullable String getMaybeText();

    @Samples(
            value = {"true", "false"},
            refused = {"'yes'", "null"})
    public abstract boolean isFlag();

    @Samples(
            value = {"null", "true"},
            refused = "1")
    public abstract @Nullable Boolean getMaybeFlag();

    @Samples(
            value = {"'x'", "' '"},
            refused = "'xy'")
    public abstract char getLetter();

    @Samples(
            value = {"-128", "127"},
            refused = {"128", "'AA=='"})
    public abstract byte getTiny();

    @Samples(
            value = {"null", "5"},
            refused = "-129")
    public abstract Byte getBoxedTiny();

    @Samples(
            value = {"-32768", "32767"},
            refused = "32768")
    public abstract short getSmall();

    @Samples(
            value = {"-2147483648", "0"},
            refused = "1.5")
    public abstract int getCount();

    @Samples(
            value = {"null", "7"},
            refused = "'x'")
    public abstract Integer getBoxedCount();

    @Samples(value = "9223372036854775807", refused = "'x'")
    public abstract long getLarge();

    @Samples(
            value = {"0.1", "3.4e38"},
            refused = "'x'")
    public abstract float getRatio();

    @Samples(
            value = {"-0.5", "1e300", "2"},
            refused = "'x'")
    public abstract double getWeight();

    @Samples(
            value = {"123456789012345678901234567890", "null"},
            refused = "0.5")
    public abstract BigInteger getHuge();

    @Samples(
            value = {"1.50", "1e2", "null"},
            refused = "'x'")
    public abstract BigDecimal getPrice();

    @Samples(
            value = {"'123e4567-e89b-12d3-a456-426614174000'", "null"},
            refused = "'x'")
    public abstract UUID getUuid();

    @Samples(
            value = {"'https://example.com/é?a[]=1'", "'../relative'", "null"},
            refused = "1")
    public abstract URI getUri();

    // Times.

    @Samples(
            value = {"'2031-04-03T12:30:00Z'", "'2031-04-03T12:30:00.123456789+02:00'"},
            refused = {"'2031-04-03'", "null"})
    public abstract Instant getInstant();

    @Samples(
            value = {"'2031-04-03T12:30:00+02:00'", "null"},
            refused = "'12:30'")
    public abstract OffsetDateTime getOffsetDateTime();

    @Samples(
            value = {"'2031-04-03T12:30:00+02:00[Europe/Oslo]'", "'2031-04-03T12:30:00Z'"},
            refused = "1")
    public abstract ZonedDateTime getZonedDateTime();

    @Samples(
            value = {"'2031-04-03T12:30'", "'2031-04-03T12:30:05.5'", "null"},
            refused = "1")
    public abstract LocalDateTime getLocalDateTime();

    @Samples(
            value = {"'2031-04-03'", "null"},
            refused = "'2031-04'")
    public abstract LocalDate getLocalDate();

    @Samples(
            value = {"'12:30'", "'12:30:05.25'"},
            refused = "{}")
    public abstract LocalTime getLocalTime();

    @Samples(value = "'12:30:00+02:00'", refused = "'12:30'")
    public abstract OffsetTime getOffsetTime();

    @Samples(value = "'2031'", refused = "{}")
    public abstract Year getYear();

    @Samples(value = "'2031-04'", refused = "{}")
    public abstract YearMonth getYearMonth();

    @Samples(value = "'--04-03'", refused = "{}")
    public abstract MonthDay getMonthDay();

    @Samples(
            value = {"'PT1H30M'", "'PT-0.5S'"},
            refused = "{}")
    public abstract Duration getDuration();

    @Samples(
            value = {"'P1Y2M'", "'P-3D'"},
            refused = "{}")
    public abstract Period getPeriod();

    @Samples(value = "'Europe/Oslo'", refused = "{}")
    public abstract ZoneId getZone();

    @Samples(
            value = {"'+02:00'", "'Z'"},
            refused = "{}")
    public abstract ZoneOffset getOffset();

    @Samples(
            value = "1600000000000",
            refused = {})
    public abstract Instant getEpochMillis();

    @Samples(
            value = "'/Date(1600000000000)/'",
            refused = {})
    public abstract Instant getMicrosoftDate();

    // Enums.

    @Samples(
            value = {"'OPEN'", "'in-progress'", "null"},
            refused = "'DOING'")
    public abstract Stage getStage();

    @Default("OPEN")
    @Samples(value = "'in-progress'", refused = "null")
    public abstract Stage getStageWithDefault();

    @Samples(
            value = {"1", "2", "null"},
            refused = {"3", "'LOW'"})
    public abstract Grade getGrade();

    // Classes that Jackson binds.

    @Samples(
            value = {"'EUR'", "null"},
            refused = "{}")
    public abstract Currency getCurrency();

    @Samples(
            value = {"'nb_NO'", "null"},
            refused = "{}")
    public abstract @Nullable Locale getLocale();

    @Samples(value = "'Europe/Oslo'", refused = "{}")
    public abstract TimeZone getTimeZone();

    @Samples(
            value = {"'2031-04-03T12:30:00.000Z'", "null"},
            refused = "{}")
    public abstract @Nullable Date getDate();

    @Samples(
            value = {"1", "1.5"},
            refused = "'x'")
    public abstract Number getNumber();

    @Samples(
            value = {"'A-1'", "null"},
            refused = "{}")
    public abstract Sku getSku();

    @Samples(
            value = {"{'amount':1.5,'currency':'EUR','booked':'2031-04-03T12:30:00'}", "{}", "null"},
            refused = {"{'amount':'x'}", "[]"})
    public abstract Money getMoney();

    @Valid
    @Samples(
            value = {"{'weight_grams':1,'sent':'03.04.2031','labels':['a',null],'inner':{'weight_grams':2}}", "null"},
            refused = "{'weight_grams':0}")
    public abstract Parcel getCheckedParcel();

    @Samples(
            value = "{'weight_grams':0,'seal':'AQI=','year':2031,'wait':'PT1S','stage':'in-progress'}",
            refused = "{'inner':{'labels':1}}")
    public abstract Parcel getUncheckedParcel();

    @Samples(
            value = {"{'theme':'dark','sizes':{'a':1,'b':null}}", "{}"},
            refused = "{'theme':1}")
    public abstract Preferences getPreferences();

    @Samples(value = "{'left':'2031-04-03','right':1}", refused = "{'right':'x'}")
    public abstract Pair<LocalDate, Integer> getPair();

    @Samples(value = "{'left':'x','right':'y'}", refused = "{'right':1}")
    public abstract Pair<String, String> getOtherPair();

    @Samples(
            value = {"{'dot':{'size':1}}", "null"},
            refused = {})
    public abstract Figure getFigure();

    // Containers of values.

    @Samples(
            value = {"[]", "['a','a']"},
            refused = {"[null]", "null", "[1]"})
    public abstract List<String> getTexts();

    @Samples(value = "[1,null]", refused = "['x']")
    public abstract List<@Nullable Integer> getGaps();

    @Samples(value = "['OPEN','in-progress']", refused = "['OPEN','OPEN']")
    public abstract Set<Stage> getStages();

    @Samples(value = "[1.0,1.00]", refused = "['x']")
    public abstract Set<BigDecimal> getAmounts();

    @Samples(value = "['2031-04-03T12:30']", refused = "[1]")
    public abstract Collection<LocalDateTime> getMoments();

    @Samples(
            value = {"[[1],[]]", "null"},
            refused = "[1]")
    public abstract @Nullable List<List<Byte>> getMatrix();

    @Samples(value = "[{'amount':1}]", refused = "[1]")
    public abstract List<Money> getPayments();

    @Samples(
            value = {"{}", "{'a':1}"},
            refused = {"{'a':'x'}", "{'a':null}"})
    public abstract Map<String, Integer> getScores();

    @Samples(value = "{'OPEN':[null]}", refused = "{'OPEN':1}")
    public abstract Map<Stage, List<@Nullable UUID>> getByStage();

    @Samples(value = "{'a':null,'b':[1,{}]}", refused = "[]")
    public abstract Map<String, Object> getExtras();

    @Samples(
            value = {"['b','a']", "null"},
            refused = "[1]")
    public abstract @Nullable SortedSet<String> getSorted();

    @Samples(value = "['PT1S']", refused = "[{}]")
    public abstract @Nullable Deque<Duration> getWaits();

    @Samples(value = "['in-progress']", refused = "['DOING']")
    public abstract @Nullable EnumSet<Stage> getStageSet();

    @Samples(value = "{'a':1}", refused = "{'a':'x'}")
    public abstract @Nullable SortedMap<String, Long> getTotals();

    @Samples(
            value = {"'x'", "null"},
            refused = "1")
    public abstract Optional<String> getNick();

    @Samples(
            value = {"1", "null"},
            refused = "'x'")
    public abstract OptionalInt getRank();

    @Size(max = 3)
    @Samples(
            value = {"''", "'AQID'"},
            refused = "[1]")
    public abstract byte[] getBytes();

    @Samples(value = "'abc'", refused = "1")
    public abstract char[] getLetters();

    @Samples(
            value = {"[]", "[1,2]"},
            refused = "['x']")
    public abstract int[] getNumbers();

    @Samples(value = "['a']", refused = "[1]")
    public abstract String[] getWords();

    @Samples(value = "['AQID']", refused = "[[1]]")
    public abstract List<byte[]> getChunks();

    @Samples(
            value = {"1", "'x'", "[null]", "{'a':{}}", "null"},
            refused = {})
    public abstract Object getAnything();

    @Samples(
            value = {"true", "{'a':[1]}", "null"},
            refused = {})
    public abstract JsonNode getTree();

    @Samples(
            value = {"{'a':1}", "null"},
            refused = "1")
    public abstract @Nullable ObjectNode getObjectTree();

    // Constraints.

    @Email
    @Samples(
            value = {"''", "'ann@example.com'", "'zoë@localhost'"},
            refused = "'ann'")
    public abstract String getEmail();

    @Email
    @NotBlank
    @Default("a@example.com")
    @Samples(
            value = "'zoë@example.com'",
            refused = {"'ann'", "''"})
    public abstract String getContact();

    @Samples(
            value = {"''", "'ann@example.com'"},
            refused = "1")
    public abstract String getCheckedEmail();

    @Pattern(regexp = "[a-z]*")
    @Samples(
            value = {"''", "'abc'"},
            refused = "'ABC1'")
    public abstract String getSlug();

    @Pattern(regexp = "^[a-z]*$", flags = Pattern.Flag.CASE_INSENSITIVE)
    @Samples(value = "'ABC'", refused = "1")
    public abstract String getAnyCase();

    @Min(value = 5, groups = Later.class)
    @NotNull(groups = Later.class)
    @Samples(
            value = {"1", "null"},
            refused = "'x'")
    public abstract Integer getCheckedLater();

    @Size(min = 1, max = 2)
    @Samples(
            value = {"['a']", "null"},
            refused = {"[]", "['a','b','c']"})
    public abstract @Nullable List<String> getFew();

    @Positive
    @Samples(
            value = {"1", "null"},
            refused = "0")
    public abstract @Nullable Integer getPositive();

    @DecimalMin(value = "0.5", inclusive = false)
    @Max(9)
    @Samples(
            value = {"0.51", "9"},
            refused = {"0.5", "10"})
    public abstract @Nullable BigDecimal getBounded();

    // Jackson's annotations.

    @JsonProperty("other-name")
    @JsonAlias("old")
    @Samples(value = "1", refused = "'x'")
    public abstract int getRenamed();

    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Samples(
            value = {"null", "'x'"},
            refused = "1")
    public abstract @Nullable String getOmitted();

    @JsonFormat(pattern = "dd.MM.yyyy")
    @JsonPropertyDescription("The day, as Norwegians write it")
    @Samples(
            value = {"'24.12.2031'", "null"},
            refused = {})
    public abstract LocalDate getFormatted();

    @Samples(
            value = {"1600000000"},
            refused = {})
    public abstract Instant getEpochSeconds();

    @Samples(
            value = {"'AQ=='"},
            refused = "1")
    public abstract BitSet getBits();

    @Samples(
            value = {"{'kind':'star','size':1}", "{'kind':'plain','note':''}", "null"},
            refused = {"{'kind':'star','size':'x'}"})
    public abstract @Nullable Token getToken();

    // Owned models.
    @Samples(
            value = {"{}", "{'a':{'count':1}}"},
            refused = {"{'a':{'count':'x'}}", "[]", "{'a':null}"})
    public abstract Map<String, Stock.Item> getItemsByName();

    @Samples(
            value = {"{'count':1}", "{}"},
            refused = {"{'count':'x'}", "null"})
    public abstract Stock.Item getStockItem();

    @Samples(
            value = {"{'count':'two'}", "null"},
            refused = "{'count':2}")
    public abstract Menu.@Nullable Item getMenuItem();

    @Samples(value = "{'sewn':true}", refused = "{'sewn':1}")
    public abstract SpecimenPatch getNamesake();

    @Samples(
            value = {"[]", "[{'name':'a','key':'k','branches':[{'name':'b','key':'k'}]}]"},
            refused = {"[{}]", "[null]"})
    public abstract ModelCollection<Branch> getBranches();

    @Samples(
            value = {"null", "[{'count':1}]"},
            refused = "{}")
    public abstract @Nullable ModelCollection<Stock.Item> getMaybeItems();

    @Samples(
            value = {"{'value':1}", "null"},
            refused = {})
    public abstract @Nullable Wrapped getWrapped();

    @Samples(
            value = {"{'kind':'bike','gears':3}", "{'kind':'car'}", "{'kind':'van','load':1}", "null"},
            refused = {"{'kind':'boat'}", "{'kind':'bike','gears':'x'}"})
    public abstract Vehicle getVehicle();

    @Samples(
            value = {"{'kind':'car'}", "{'kind':'van'}"},
            refused = "{'kind':'bike'}")
    public abstract Car getCar();

    @Samples(value = "[{'kind':'bicycle'},{'kind':'van'}]", refused = "[{}]")
    public abstract ModelCollection<Vehicle> getFleet();

    // References.

    @MemberOf
    @Samples(
            value = {"'ann'", "null"},
            refused = "{}")
    public abstract @Nullable Keeper getKeeper();

    @SubsetOf
    @Samples(
            value = {"[]", "['ann','bob']"},
            refused = {"[1]", "['ann','ann']"})
    public abstract Subset<Keeper> getKeepers();

    // What no client sees.

    @DontSave
    public abstract String getDraft();

    public abstract Runnable getCallback();

    // Computed properties. The replies show their values.

    @JsonProperty
    public int getTitleLength() {
        return getTitle().length();
    }

    @JsonProperty
    public double getShare() {
        return getWeight() / getCount();
    }

    @JsonProperty
    public LocalDateTime getDeadline() {
        return getLocalDateTime();
    }

    @JsonProperty
    public List<Money> getAllMoney() {
        return Collections.singletonList(getMoney());
    }

    @JsonProperty
    public Branch getFirstBranch() {
        return getBranches().isEmpty() ? null : getBranches().getFirst();
    }

    @Define
    static void define(Definition<Specimen> specimen) {
        specimen.attribute(Specimen::getEpochSeconds).as(AttributeTypes.EPOCH_SECONDS);
        specimen.attribute(Specimen::getEpochMillis).as(AttributeTypes.EPOCH_MILLIS);
        specimen.attribute(Specimen::getMicrosoftDate).as(AttributeTypes.MICROSOFT_DATE);
        specimen.attribute(Specimen::getCheckedEmail).as(AttributeTypes.EMAIL);
    }
}
