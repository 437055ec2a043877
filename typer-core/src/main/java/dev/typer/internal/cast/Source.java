package dev.typer.internal.cast;

import dev.typer.MalformedJsonException;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.text.Embedded;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** The input that casts read, and where they report what is wrong with it. */
public abstract class Source {
    /** Each invalid attribute holds on to its message, and one input can make half a million. */
    private static final int MOST_MESSAGES_KEPT = 10_000;

    /** The keys of a map would each make a new line. */
    private static final int MOST_ADVICE = 10;

    public final Config config;
    public final Mode mode;
    public JsonParser parser;

    /** Whether the value at hand must not be quoted. */
    public boolean secret;

    /** Whether an enum's unknown name is an error even if the enum has a constant for such names, as in a query. */
    public boolean refusesUnknownNames;

    /** The message of the latest type error. */
    public String rejection = "";

    /** The parsers that wait while a tree is read in place of their value. */
    private final Deque<JsonParser> waiting = new ArrayDeque<>(0);

    /** How many lists and maps of values are open, and the outermost, which is an attribute's own cast. */
    private int openParts;

    private @Nullable Cast outermost;

    /** The lists and maps that have been logged; their keys and indexes would each make a new line. */
    private @Nullable Set<Cast> logged;

    /** The places that {@link #advise} has spoken of. */
    private @Nullable Set<String> advised;

    private long expandedDigits;
    private int rejections;
    private int faults;

    protected Source(Config config, Mode mode, JsonParser parser) {
        this.config = config;
        this.mode = mode;
        this.parser = parser;
    }

    /** Reports a fault at {@link #pointer()} followed by {@code below}. */
    public abstract void report(String below, String code, String message);

    /** Reports a fault in a value, with no flood in the log and none of a secret's keys. */
    void fault(String below, String code, String message) {
        faults++;
        if (outermost != null && !mode.strict && mode.reporter == null) {
            logged = logged == null ? new HashSet<>() : logged;
            if (!logged.add(outermost)) {
                return;
            }
        }
        report(secret ? "" : below, code, message);
    }

    /** Marks the start of a list's or map's content. */
    void enter(Cast container) {
        outermost = openParts++ == 0 ? container : outermost;
    }

    void leave() {
        outermost = --openParts == 0 ? null : outermost;
    }

    int openParts() {
        return openParts;
    }

    /** Leaves the lists and maps that an exception has cut short. */
    void leaveTo(int parts) {
        while (openParts > parts) {
            leave();
        }
    }

    boolean isInPart() {
        return openParts > 0;
    }

    /** Counts the zeros that an exponent is spelled out to, since {@code 1e999} is short and its value is not. */
    void expand(int digits) {
        expandedDigits += Math.max(0, digits);
        int limit = config.limits.maxRequestBytes();
        if (expandedDigits > limit) {
            throw new MalformedJsonException(
                    "the exponents of whole numbers add more digits than the limit of " + limit, 0, 0, null);
        }
    }

    public void warn(String message) {
        fault("", ValidationError.TYPE, message);
    }

    /** What is being read, as a message names it. */
    protected abstract String subject();

    /** Tells the problem handler of a value that is suspect but valid. No mode and no handler refuses input for that. */
    void advise(String below, String message) {
        advised = advised == null ? new HashSet<>() : advised;
        if (advised.size() >= MOST_ADVICE) {
            return;
        }
        String pointer = pointer() + (secret ? "" : below);
        if (advised.add(Pointers.withoutIndexes(pointer))) {
            ValidationException problem = new ValidationException(
                    subject(), List.of(new ValidationError(pointer, message, ValidationError.TYPE)));
            try {
                config.problems.accept(problem);
            } catch (ValidationException thrownBack) {
                Config.warn(String.valueOf(problem.getMessage()));
            }
        }
    }

    /** Reports a type error, and skips the value. */
    public Object reject(String message) {
        parser.skipChildren();
        return reject("", message);
    }

    /** Reports a type error inside a value that is already consumed. */
    public Object reject(String below, String message) {
        rejection = ++rejections <= MOST_MESSAGES_KEPT ? message : "does not fit its type";
        fault(below, ValidationError.TYPE, message);
        return Cast.REJECTED;
    }

    /** How many type errors there have been so far. */
    public int rejections() {
        return rejections;
    }

    /** How many faults in values there have been so far, type errors and warnings alike. */
    public int faults() {
        return faults;
    }

    /** Whether the input is what an endpoint has stored. */
    public boolean isStored() {
        return mode.record != null && mode.record.stored();
    }

    /** Rejects the value at hand as not being {@code expectation}. */
    public Object expected(String expectation) {
        return reject(shown() + " is not " + expectation);
    }

    /** The value at hand, as a message may show it. */
    public String shown() {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT || token == JsonToken.START_ARRAY) {
            return token == JsonToken.START_OBJECT ? "an object" : "an array";
        } else if (token == JsonToken.VALUE_EMBEDDED_OBJECT) {
            return "a " + parser.getEmbeddedObject().getClass().getSimpleName();
        } else if (token == JsonToken.NOT_AVAILABLE) {
            // What JsonNode.path gives for an absent key.
            return "a missing value";
        } else if (secret) {
            return "the value";
        }
        String quoted = Texts.quote(parser.getString());
        return token == JsonToken.VALUE_STRING ? quoted : quoted.substring(1, quoted.length() - 1);
    }

    public String pointer() {
        StringBuilder pointer = new StringBuilder();
        waiting.forEach(outer -> pointer.append(Pointers.of(outer)));
        pointer.append(Pointers.of(parser));
        for (int i = 0; secret && i < openParts; i++) {
            pointer.setLength(Math.max(0, pointer.lastIndexOf("/")));
        }
        return pointer.toString();
    }

    /** Takes the value at hand as a tree, which the caller must not change. */
    public JsonNode tree() {
        return Trees.read(parser, config.limits, this::repeatedKey);
    }

    /** Like {@link #tree()}, with the Java objects in it replaced by their JSON. */
    JsonNode json() {
        JsonNode tree = tree();
        return parser instanceof TreeParser && hasObjects(tree) ? Sink.tree(config, out -> out.any(tree)) : tree;
    }

    private static boolean hasObjects(JsonNode node) {
        for (JsonNode child : node) {
            if (hasObjects(child)) {
                return true;
            }
        }
        return node.isPojo();
    }

    public void repeatedKey() {
        fault("", ValidationError.DUPLICATE, "the key is repeated");
    }

    /** Runs {@code reader} on a tree that stands for the value just consumed. */
    public <T extends @Nullable Object> T within(JsonNode tree, Supplier<T> reader) {
        open(tree);
        try {
            return reader.get();
        } finally {
            close();
        }
    }

    /** Begins what {@link #within} does, for a recursive reader that has no stack to spare for a lambda. */
    public void open(JsonNode tree) {
        waiting.addLast(parser);
        parser = new TreeParser(tree, TreeParser.depthOf(parser), config.limits);
        parser.nextToken();
    }

    public void close() {
        parser = waiting.removeLast();
    }

    /** The Java object at hand in a map or list given in code, or null. */
    public @Nullable Object embedded() {
        return parser.currentToken() == JsonToken.VALUE_EMBEDDED_OBJECT ? parser.getEmbeddedObject() : null;
    }

    /**
     * Casts the value at hand, whatever it is.
     *
     * @return the value, null or {@link Cast#REJECTED}
     */
    public @Nullable Object read(Cast cast, @Nullable Object current, boolean nullable) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_NULL) {
            return nullValue(nullable);
        } else if (token == JsonToken.VALUE_EMBEDDED_OBJECT) {
            return readEmbedded(cast, current, nullable);
        }
        Object value = cast.read(this, current);
        return value != Cast.BLANK ? value : nullable ? null : cast.blank(this);
    }

    public @Nullable Object nullValue(boolean nullable) {
        if (!nullable && mode.strict) {
            // Hooks and checks still run, to find the other faults, and they do not expect a null either.
            return reject("must not be null");
        } else if (!nullable) {
            warn("must not be null");
        }
        return null;
    }

    private @Nullable Object readEmbedded(Cast cast, @Nullable Object current, boolean nullable) {
        Object given = parser.getEmbeddedObject();
        if (given == null) {
            return nullValue(nullable);
        } else if (cast.fits(given)) {
            return cast.adopt(given);
        } else if (given instanceof Embedded) {
            return expected("a plain value");
        }
        // A scalar attribute holds the content of a Kotlin value class, which the mapper may write as an object.
        Object content = cast.holdsObjects() ? given : ValueClass.unwrap(given);
        JsonNode json = Sink.tree(config, out -> out.any(content));
        return within(json, () -> read(cast, current, nullable));
    }
}
