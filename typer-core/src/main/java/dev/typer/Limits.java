package dev.typer;

import java.util.function.Consumer;

/** Bounds on untrusted input, and on the memory that a server gives to it. Immutable; every bound must be positive. */
public final class Limits {
    /** What one token may take once it is read, with room for a working copy. */
    private static final int HEAP_BYTES_PER_TOKEN = 160;

    private static final Limits DEFAULTS = new Limits();

    private int maxNesting = 500;
    private int maxRequestBytes = 16 << 20;
    private int maxReplyBytes = 256 << 20;
    private int maxNumberLength = 1_000;
    private int maxTokens =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_TOKEN);
    private int maxErrors = 100;
    private int maxPatchOperations = 10_000;
    private int maxPageSize = 1_000;
    private int maxQueryConditions = 100;
    private int maxQueryValues = 10_000;
    private int maxQueuedEvents = 1_000;
    private long maxBodyMemory = Runtime.getRuntime().maxMemory() / 3;
    private long maxPageMemory = Runtime.getRuntime().maxMemory() / 8;
    private long maxEventMemory = Runtime.getRuntime().maxMemory() / 16;

    private Limits() {}

    /** The default bounds. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** How deep arrays and objects may nest; 500 by default. */
    public int maxNesting() {
        return maxNesting;
    }

    /** The size of a request body, and of all that one patch copies; 16 MB by default. */
    public int maxRequestBytes() {
        return maxRequestBytes;
    }

    /** The size of an endpoint's reply, and of a stream or file that is read; 256 MB by default. */
    public int maxReplyBytes() {
        return maxReplyBytes;
    }

    /** The digits of a number, and the size of its exponent; 1,000 by default. */
    public int maxNumberLength() {
        return maxNumberLength;
    }

    /**
     * The keys, values and brackets in one JSON text. Its size alone does not bound the memory that it takes. By
     * default one for each 160 bytes of the maximum heap, which is about 1.7 million in 256 MB.
     */
    public int maxTokens() {
        return maxTokens;
    }

    /** The errors in one report; 100 by default. */
    public int maxErrors() {
        return maxErrors;
    }

    /** The operations in one JSON Patch; 10,000 by default. */
    public int maxPatchOperations() {
        return maxPatchOperations;
    }

    /** The records in one page that a server gives; 1,000 by default. */
    public int maxPageSize() {
        return maxPageSize;
    }

    /**
     * The conditions and sort keys in one query, those inside {@code anyOf} included; 100 by default.
     *
     * @since 0.2.0
     */
    public int maxQueryConditions() {
        return maxQueryConditions;
    }

    /**
     * The values that all the conditions of one query compare with; 10,000 by default.
     *
     * @since 0.2.0
     */
    public int maxQueryValues() {
        return maxQueryValues;
    }

    /** The events waiting for one live subscriber; 1,000 by default. */
    public int maxQueuedEvents() {
        return maxQueuedEvents;
    }

    /**
     * The bytes that all of a server's requests together may take for their bodies and the records that they work on; a
     * third of the maximum heap by default. A request that does not fit waits a few seconds, and then gets status 503.
     *
     * @since 0.2.0
     */
    public long maxBodyMemory() {
        return maxBodyMemory;
    }

    /**
     * The bytes that all the pages which a server is answering with may take together; an eighth of the maximum heap by
     * default. A page that does not fit ends early, and links to the rest.
     *
     * @since 0.2.0
     */
    public long maxPageMemory() {
        return maxPageMemory;
    }

    /**
     * The bytes that the events waiting for all live subscribers in this JVM may take together; a sixteenth of the
     * maximum heap by default. Beyond it, the subscriber that is furthest behind loses its events and has to list again.
     * So does every subscriber to a record that takes more than half of it.
     *
     * @since 0.2.0
     */
    public long maxEventMemory() {
        return maxEventMemory;
    }

    /** Returns a copy with that {@link #maxNesting()}. */
    public Limits withMaxNesting(int value) {
        return with(value, copy -> copy.maxNesting = value);
    }

    /** Returns a copy with that {@link #maxRequestBytes()}. */
    public Limits withMaxRequestBytes(int value) {
        return with(value, copy -> copy.maxRequestBytes = value);
    }

    /** Returns a copy with that {@link #maxReplyBytes()}. */
    public Limits withMaxReplyBytes(int value) {
        return with(value, copy -> copy.maxReplyBytes = value);
    }

    /** Returns a copy with that {@link #maxNumberLength()}. */
    public Limits withMaxNumberLength(int value) {
        return with(value, copy -> copy.maxNumberLength = value);
    }

    /** Returns a copy with that {@link #maxTokens()}. */
    public Limits withMaxTokens(int value) {
        return with(value, copy -> copy.maxTokens = value);
    }

    /** Returns a copy with that {@link #maxErrors()}. */
    public Limits withMaxErrors(int value) {
        return with(value, copy -> copy.maxErrors = value);
    }

    /** Returns a copy with that {@link #maxPatchOperations()}. */
    public Limits withMaxPatchOperations(int value) {
        return with(value, copy -> copy.maxPatchOperations = value);
    }

    /** Returns a copy with that {@link #maxPageSize()}. */
    public Limits withMaxPageSize(int value) {
        return with(value, copy -> copy.maxPageSize = value);
    }

    /**
     * Returns a copy with that {@link #maxQueryConditions()}.
     *
     * @since 0.2.0
     */
    public Limits withMaxQueryConditions(int value) {
        return with(value, copy -> copy.maxQueryConditions = value);
    }

    /**
     * Returns a copy with that {@link #maxQueryValues()}.
     *
     * @since 0.2.0
     */
    public Limits withMaxQueryValues(int value) {
        return with(value, copy -> copy.maxQueryValues = value);
    }

    /** Returns a copy with that {@link #maxQueuedEvents()}. */
    public Limits withMaxQueuedEvents(int value) {
        return with(value, copy -> copy.maxQueuedEvents = value);
    }

    /**
     * Returns a copy with that {@link #maxBodyMemory()}.
     *
     * @since 0.2.0
     */
    public Limits withMaxBodyMemory(long bytes) {
        return with(bytes, copy -> copy.maxBodyMemory = bytes);
    }

    /**
     * Returns a copy with that {@link #maxPageMemory()}.
     *
     * @since 0.2.0
     */
    public Limits withMaxPageMemory(long bytes) {
        return with(bytes, copy -> copy.maxPageMemory = bytes);
    }

    /**
     * Returns a copy with that {@link #maxEventMemory()}.
     *
     * @since 0.2.0
     */
    public Limits withMaxEventMemory(long bytes) {
        return with(bytes, copy -> copy.maxEventMemory = bytes);
    }

    private Limits with(long value, Consumer<Limits> change) {
        if (value < 1) {
            throw new IllegalArgumentException("A limit must be at least 1, but is " + value);
        }
        Limits copy = new Limits();
        copy.maxNesting = maxNesting;
        copy.maxRequestBytes = maxRequestBytes;
        copy.maxReplyBytes = maxReplyBytes;
        copy.maxNumberLength = maxNumberLength;
        copy.maxTokens = maxTokens;
        copy.maxErrors = maxErrors;
        copy.maxPatchOperations = maxPatchOperations;
        copy.maxPageSize = maxPageSize;
        copy.maxQueryConditions = maxQueryConditions;
        copy.maxQueryValues = maxQueryValues;
        copy.maxQueuedEvents = maxQueuedEvents;
        copy.maxBodyMemory = maxBodyMemory;
        copy.maxPageMemory = maxPageMemory;
        copy.maxEventMemory = maxEventMemory;
        change.accept(copy);
        return copy;
    }
}
