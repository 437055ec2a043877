package dev.typer.internal.record;

import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.CollectionAttribute;
import dev.typer.internal.attribute.MapAttribute;
import dev.typer.internal.attribute.MemberAttribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.WrittenProperties;
import dev.typer.internal.schema.Schema;
import dev.typer.io.Key;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.type.TypeFactory;

/**
 * A place in the records of a type, with what the type declares about it.
 *
 * @param type the Java type of the value; for a reference, that of the id
 * @param owner the type that declares {@code attribute}
 * @param attribute the attribute whose value, or whose list's items, are here; null inside a value
 * @param byJackson whether the place is inside a value that Jackson writes, or holds an enum that Jackson writes as a number
 * @param inMap whether the path goes through a key of a map of models, which no class declares
 */
public record QueryKey(
        List<@Nullable String> path,
        Shape shape,
        JavaType type,
        @Nullable Schema owner,
        @Nullable Attribute attribute,
        boolean byJackson,
        boolean inMap) {
    private static final List<Class<?>> TIMES = List.of(
            Instant.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            LocalDateTime.class,
            LocalDate.class,
            LocalTime.class,
            OffsetTime.class,
            YearMonth.class,
            Year.class,
            Date.class,
            Calendar.class);

    public enum Shape {
        /** A scalar, a reference, or a class that Jackson writes. */
        VALUE,
        /** Any JSON, with any keys below it. */
        UNTYPED,
        /** Whatever a {@code toJson} hook or an annotation makes of it. */
        CUSTOM,
        /** A list, set or array of values, or a subset. */
        LIST,
        MAP,
        MODEL,
        /** A collection of owned models. */
        MODELS,
        /** A map of owned models. */
        MODEL_MAP
    }

    static QueryKey ofAttribute(List<@Nullable String> path, Schema owner, Attribute attribute, Config config) {
        JavaType type =
                attribute instanceof MemberAttribute member ? member.target().id.spec.type : attribute.spec.type;
        Shape shape;
        if (attribute.spec.isStoredByHook()) {
            shape = Shape.CUSTOM;
        } else if (attribute instanceof CollectionAttribute) {
            shape = attribute.spec.subset ? Shape.LIST : Shape.MODELS;
        } else if (attribute instanceof MapAttribute) {
            shape = Shape.MODEL_MAP;
        } else {
            shape = attribute.owns() ? Shape.MODEL : shapeOf(type);
        }
        return new QueryKey(
                path,
                shape,
                type,
                owner,
                attribute,
                !holdsIds(attribute) && Casts.holdsNumericEnum(type, config),
                false);
    }

    static boolean holdsIds(@Nullable Attribute attribute) {
        return attribute != null && (attribute.spec.id || attribute.spec.master != null);
    }

    static QueryKey ofValue(List<@Nullable String> path, JavaType type, boolean byJackson) {
        return new QueryKey(path, shapeOf(type), type, null, null, byJackson, false);
    }

    static QueryKey untyped(List<@Nullable String> path) {
        return ofValue(path, TypeFactory.unknownType(), false);
    }

    private static Shape shapeOf(JavaType type) {
        if (type.isJavaLangObject() || type.isTypeOrSubTypeOf(JsonNode.class)) {
            return Shape.UNTYPED;
        } else if (type.hasRawClass(WrittenProperties.Formatted.class)) {
            return Shape.CUSTOM;
        } else if (type.isMapLikeType()) {
            return Shape.MAP;
        }
        // Jackson writes these two arrays as text.
        boolean text = type.hasRawClass(byte[].class) || type.hasRawClass(char[].class);
        return type.isContainerType() && !text ? Shape.LIST : Shape.VALUE;
    }

    List<@Nullable String> pathTo(@Nullable String step) {
        List<@Nullable String> longer = new ArrayList<>(path);
        longer.add(step);
        return Collections.unmodifiableList(longer);
    }

    /** The items, if this is a list; otherwise this place itself. */
    public QueryKey items() {
        if (shape == Shape.MODELS) {
            return new QueryKey(pathTo(null), Shape.MODEL, type, owner, attribute, false, inMap);
        } else if (isFormattedList() && isWholeAttribute()) {
            return new QueryKey(pathTo(null), shape, type, owner, attribute, false, inMap);
        } else if (shape != Shape.LIST) {
            return this;
        }
        JavaType item =
                attribute instanceof NodeAttribute subset ? subset.target().id.spec.type : type.getContentType();
        QueryKey inner = new QueryKey(pathTo(null), shapeOf(item), item, owner, attribute, hasJacksonContent(), inMap);
        return inner.items();
    }

    /** Whether this is a list, or stands for the items of one, that an annotation such as {@code @JsonFormat} writes. */
    boolean isFormattedList() {
        return shape == Shape.CUSTOM
                && attribute != null
                && attribute.spec.hasJacksonForm
                && shapeOf(type) == Shape.LIST;
    }

    /** The model under one key, if this is a map of models. */
    QueryKey entry(String name) {
        return new QueryKey(pathTo(name), Shape.MODEL, type, owner, attribute, false, true);
    }

    /** This key, as one that lies below another. */
    QueryKey below(@Nullable QueryKey parent) {
        return parent != null && parent.inMap
                ? new QueryKey(path, shape, type, owner, attribute, byJackson, true)
                : this;
    }

    /** Whether a model is here, or a collection or a map of them. */
    boolean holdsModels() {
        return shape == Shape.MODEL || shape == Shape.MODELS || shape == Shape.MODEL_MAP;
    }

    /** Whether Jackson writes what is inside, as it does for every container but {@code List}, {@code Set} and {@code Map}. */
    boolean hasJacksonContent() {
        return byJackson || (!(attribute instanceof NodeAttribute) && Casts.isBound(type));
    }

    /** Whether the value is an attribute's own, so that its hooks apply. */
    boolean isWholeAttribute() {
        return attribute != null && path.get(path.size() - 1) != null;
    }

    /** Whether a class declares this name, which it does not for a key in a map or in untyped JSON. */
    public boolean isDeclared() {
        return (attribute != null && !(inMap && shape == Shape.MODEL)) || (byJackson && shape != Shape.UNTYPED);
    }

    /** Whether values can be compared and sorted here. */
    public boolean isValue() {
        return shape == Shape.VALUE || shape == Shape.UNTYPED || shape == Shape.CUSTOM;
    }

    public boolean isSortable() {
        return isValue() && !path.contains(null) && customOrder() != null && valueClass() != Period.class;
    }

    /** How the values that a hook writes compare; null if they are times in a format that has no order. */
    private Key.@Nullable Type customOrder() {
        if (type.hasRawClass(WrittenProperties.Formatted.class)) {
            return null;
        }
        return shape == Shape.CUSTOM && attribute != null ? CustomTimes.orderOf(attribute.spec) : Key.Type.ANY;
    }

    /** Whether "greater" and "less" mean something. An enum is stored by name, which is not the order that it declares. */
    public boolean hasRanges() {
        boolean unordered = valueClass().isEnum() || isBoolean() || valueClass() == Period.class;
        return isValue() && (shape == Shape.CUSTOM ? customOrder() != null : !unordered);
    }

    /** Whether the stored value may be text. */
    public boolean mayBeText() {
        return isValue() && key().type() != Key.Type.NUMBER && !isBoolean();
    }

    private boolean isBoolean() {
        return valueClass() == boolean.class || valueClass() == Boolean.class;
    }

    public Key key() {
        return new Key(
                path, shape == Shape.VALUE ? typeOfValue() : Objects.requireNonNullElse(customOrder(), Key.Type.ANY));
    }

    /** The class of the value, which for an {@code Optional} is that of its content. */
    public Class<?> valueClass() {
        return (type.isReferenceType() ? type.getReferencedType() : type).getRawClass();
    }

    private Key.Type typeOfValue() {
        Class<?> raw = valueClass();
        if (TIMES.stream().anyMatch(time -> time.isAssignableFrom(raw))) {
            return Key.Type.TIME;
        } else if (raw == Duration.class) {
            return Key.Type.DURATION;
        } else if (Casts.scalar(raw) == null || isBoolean() || (raw.isEnum() && byJackson)) {
            return Key.Type.ANY;
        }
        boolean number = Number.class.isAssignableFrom(raw) || (raw.isPrimitive() && raw != char.class);
        return number ? Key.Type.NUMBER : Key.Type.TEXT;
    }

    /** The dotted JSON names. */
    public String name() {
        return new Key(path, Key.Type.ANY).name();
    }
}
