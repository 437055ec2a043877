package dev.typer.io;

import dev.typer.Limits;
import dev.typer.internal.text.Texts;
import java.net.URI;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What an endpoint needs to know about a call: the shape of the records, and where the caller sits. Immutable. */
public final class IOContext {
    private static final IOContext DEFAULTS = new IOContext();

    private String idKey = "id";
    private IdKind idKind = IdKind.ANY;
    private @Nullable String versionKey;
    private Map<String, String> parameters = Map.of();
    private Function<String, @Nullable String> variables = name -> null;
    private Supplier<Optional<URI>> ownerLocation = Optional::empty;
    private Limits limits = Limits.defaults();
    private List<Key> indexes = List.of();
    private @Nullable Predicate<JsonNode> unchangedTest;

    /** The JSON type of the ids that an endpoint generates. */
    public enum IdKind {
        /** Whole numbers, rising from 1. */
        NUMBER,
        /** The same numbers as text. */
        TEXT,
        /** Random UUIDs. */
        UUID,
        /** The model takes any id: generate numbers. */
        ANY
    }

    private IOContext() {}

    /** Records with an untyped {@code id} and no version. */
    public static IOContext defaults() {
        return DEFAULTS;
    }

    /** The JSON name of the id. */
    public String idKey() {
        return idKey;
    }

    /** The type of the id. */
    public IdKind idKind() {
        return idKind;
    }

    /** The JSON name of the version, or null if the records have none. */
    public @Nullable String versionKey() {
        return versionKey;
    }

    /** Parameters for a REST call's URL template or query string. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** The value of a URL template's variable: a parameter, else an attribute of the model or of an owner. */
    public @Nullable String variable(String name) {
        return parameters.containsKey(name) ? parameters.get(name) : variables.apply(name);
    }

    /** The address of the nearest owning model that has an endpoint. */
    public Optional<URI> ownerLocation() {
        return ownerLocation.get();
    }

    /** The bounds on replies and on queued events. */
    public Limits limits() {
        return limits;
    }

    /**
     * The keys that the type wants fast filters and sorts for.
     *
     * @since 0.2.0
     */
    public List<Key> indexes() {
        return indexes;
    }

    /**
     * Returns a copy with those {@link #indexes()}.
     *
     * @since 0.2.0
     */
    public IOContext withIndexes(List<Key> keys) {
        return with(copy -> copy.indexes = List.copyOf(keys));
    }

    /**
     * Tells whether a record is still as the writing model last saw it. It is present only for a write by a model that has
     * been read but is at version 0, as when a server shows no versions in its lists. An endpoint whose records always have a
     * version can ignore it.
     *
     * @since 0.2.0
     */
    public Optional<Predicate<JsonNode>> unchangedTest() {
        return Optional.ofNullable(unchangedTest);
    }

    /**
     * Returns a copy with that {@link #unchangedTest()}.
     *
     * @since 0.2.0
     */
    public IOContext withUnchangedTest(Predicate<JsonNode> test) {
        return with(copy -> copy.unchangedTest = test);
    }

    /** Returns a copy with that id. */
    public IOContext withId(String key, IdKind kind) {
        return with(copy -> {
            copy.idKey = key;
            copy.idKind = kind;
        });
    }

    /** Returns a copy with that version key. */
    public IOContext withVersion(@Nullable String key) {
        return with(copy -> copy.versionKey = key);
    }

    /** Returns a copy with those parameters. */
    public IOContext withParameters(Map<String, String> values) {
        return with(copy -> copy.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(values)));
    }

    /** Returns a copy that looks template variables up there. */
    public IOContext withVariables(Function<String, @Nullable String> lookup) {
        return with(copy -> copy.variables = lookup);
    }

    /** Returns a copy with that owner's address, computed when asked for. */
    public IOContext withOwnerLocation(Supplier<Optional<URI>> location) {
        return with(copy -> copy.ownerLocation = location);
    }

    /** Returns a copy with those bounds. */
    public IOContext withLimits(Limits bounds) {
        return with(copy -> copy.limits = bounds);
    }

    /** A record's id as text, or null if it has none. */
    public @Nullable String idOf(JsonNode record) {
        JsonNode id = record.path(idKey);
        return id.isValueNode() && !id.isNull() ? id.asString() : null;
    }

    /** The version that a record names, or 0 if it names none. */
    public long versionOf(JsonNode record) {
        return versionKey == null ? 0 : record.path(versionKey).asLong(0);
    }

    /**
     * Checks a write against the stored record.
     *
     * @throws ConflictException if {@code expected} is neither 0 nor the stored version
     */
    public void requireVersion(String id, JsonNode stored, long expected) {
        if (versionKey != null && expected != 0 && expected != versionOf(stored)) {
            throw new ConflictException("Record " + Texts.quote(id) + " is at version " + versionOf(stored)
                    + ", but the write is based on version " + expected + "; read it again");
        }
    }

    private IOContext with(Consumer<IOContext> change) {
        IOContext copy = new IOContext();
        copy.idKey = idKey;
        copy.idKind = idKind;
        copy.versionKey = versionKey;
        copy.parameters = parameters;
        copy.variables = variables;
        copy.ownerLocation = ownerLocation;
        copy.limits = limits;
        copy.indexes = indexes;
        copy.unchangedTest = unchangedTest;
        change.accept(copy);
        return copy;
    }
}
