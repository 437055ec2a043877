package dev.typer.spring.autoconfigure;

import dev.typer.Limits;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.util.unit.DataSize;

/** The {@code typer.*} properties. */
@ConfigurationProperties("typer")
public class TyperProperties {
    /** Zone of dates and times that name no offset. */
    private ZoneId zone = ZoneId.of("UTC");

    /** Packages to search for stores and models, besides the application's own. */
    private List<String> packages = new ArrayList<>();

    /** Whether to check model definitions, endpoint names and reference paths at start-up. */
    private boolean verify = true;

    /** Whether lenient mode throws the problems that it would otherwise log. Meant for tests. */
    private boolean failOnProblems = false;

    private final Bounds limits = new Bounds();

    /** Endpoints by name. */
    private final Map<String, EndpointProperties> endpoints = new LinkedHashMap<>();

    /** Creates the defaults. */
    public TyperProperties() {}

    public ZoneId getZone() {
        return zone;
    }

    public void setZone(ZoneId zone) {
        this.zone = zone;
    }

    public List<String> getPackages() {
        return packages;
    }

    public void setPackages(List<String> packages) {
        this.packages = packages;
    }

    public boolean isVerify() {
        return verify;
    }

    public void setVerify(boolean verify) {
        this.verify = verify;
    }

    public boolean isFailOnProblems() {
        return failOnProblems;
    }

    public void setFailOnProblems(boolean failOnProblems) {
        this.failOnProblems = failOnProblems;
    }

    public Bounds getLimits() {
        return limits;
    }

    public Map<String, EndpointProperties> getEndpoints() {
        return endpoints;
    }

    /** The values of {@link Limits}. */
    public static class Bounds {
        /** How deep arrays and objects may nest. */
        private int maxNesting = 500;

        /** Size of a request body, and of all that one patch copies. */
        private DataSize maxRequestSize = DataSize.ofMegabytes(16);

        /** Size of an endpoint's reply, and of a stream or file that is read. */
        private DataSize maxReplySize = DataSize.ofMegabytes(256);

        /** Digits of a number, and size of its exponent. */
        private int maxNumberLength = 1000;

        /** Keys, values and brackets in one JSON text. By default in proportion to the heap. */
        private @Nullable Integer maxTokens;

        /** Errors in one report. */
        private int maxErrors = 100;

        /** Operations in one JSON Patch. */
        private int maxPatchOperations = 10000;

        /** Records in one page that a controller gives. */
        private int maxPageSize = 1000;

        /** Conditions and sort keys in one query. */
        private int maxQueryConditions = 100;

        /** Values that the conditions of one query compare with. */
        private int maxQueryValues = 10000;

        /** Events waiting for one live subscriber. */
        private int maxQueuedEvents = 1000;

        /** Memory for all request bodies and the records that they work on. By default a third of the heap. */
        private @Nullable DataSize maxBodyMemory;

        /** Memory for all pages being served. By default an eighth of the heap. */
        private @Nullable DataSize maxPageMemory;

        /** Memory for all events waiting for live subscribers. By default a sixteenth of the heap. */
        private @Nullable DataSize maxEventMemory;

        /** Creates the defaults. */
        public Bounds() {}

        public int getMaxNesting() {
            return maxNesting;
        }

        public void setMaxNesting(int maxNesting) {
            this.maxNesting = maxNesting;
        }

        public DataSize getMaxRequestSize() {
            return maxRequestSize;
        }

        public void setMaxRequestSize(DataSize maxRequestSize) {
            this.maxRequestSize = maxRequestSize;
        }

        public DataSize getMaxReplySize() {
            return maxReplySize;
        }

        public void setMaxReplySize(DataSize maxReplySize) {
            this.maxReplySize = maxReplySize;
        }

        public int getMaxNumberLength() {
            return maxNumberLength;
        }

        public void setMaxNumberLength(int maxNumberLength) {
            this.maxNumberLength = maxNumberLength;
        }

        public @Nullable Integer getMaxTokens() {
            return maxTokens;
        }

        public void setMaxTokens(@Nullable Integer maxTokens) {
            this.maxTokens = maxTokens;
        }

        public int getMaxErrors() {
            return maxErrors;
        }

        public void setMaxErrors(int maxErrors) {
            this.maxErrors = maxErrors;
        }

        public int getMaxPatchOperations() {
            return maxPatchOperations;
        }

        public void setMaxPatchOperations(int maxPatchOperations) {
            this.maxPatchOperations = maxPatchOperations;
        }

        public int getMaxPageSize() {
            return maxPageSize;
        }

        public void setMaxPageSize(int maxPageSize) {
            this.maxPageSize = maxPageSize;
        }

        public int getMaxQueryConditions() {
            return maxQueryConditions;
        }

        public void setMaxQueryConditions(int maxQueryConditions) {
            this.maxQueryConditions = maxQueryConditions;
        }

        public int getMaxQueryValues() {
            return maxQueryValues;
        }

        public void setMaxQueryValues(int maxQueryValues) {
            this.maxQueryValues = maxQueryValues;
        }

        public int getMaxQueuedEvents() {
            return maxQueuedEvents;
        }

        public void setMaxQueuedEvents(int maxQueuedEvents) {
            this.maxQueuedEvents = maxQueuedEvents;
        }

        /**
         * The value of {@link Limits#maxBodyMemory()}; null for its default.
         *
         * @since 0.2.0
         */
        public @Nullable DataSize getMaxBodyMemory() {
            return maxBodyMemory;
        }

        /**
         * Sets {@link Limits#maxBodyMemory()}.
         *
         * @since 0.2.0
         */
        public void setMaxBodyMemory(@Nullable DataSize maxBodyMemory) {
            this.maxBodyMemory = maxBodyMemory;
        }

        /**
         * The value of {@link Limits#maxPageMemory()}; null for its default.
         *
         * @since 0.2.0
         */
        public @Nullable DataSize getMaxPageMemory() {
            return maxPageMemory;
        }

        /**
         * Sets {@link Limits#maxPageMemory()}.
         *
         * @since 0.2.0
         */
        public void setMaxPageMemory(@Nullable DataSize maxPageMemory) {
            this.maxPageMemory = maxPageMemory;
        }

        /**
         * The value of {@link Limits#maxEventMemory()}; null for its default.
         *
         * @since 0.2.0
         */
        public @Nullable DataSize getMaxEventMemory() {
            return maxEventMemory;
        }

        /**
         * Sets {@link Limits#maxEventMemory()}.
         *
         * @since 0.2.0
         */
        public void setMaxEventMemory(@Nullable DataSize maxEventMemory) {
            this.maxEventMemory = maxEventMemory;
        }

        Limits toLimits() {
            Limits defaults = Limits.defaults();
            return defaults.withMaxBodyMemory(budget("max-body-memory", maxBodyMemory, defaults.maxBodyMemory()))
                    .withMaxPageMemory(budget("max-page-memory", maxPageMemory, defaults.maxPageMemory()))
                    .withMaxEventMemory(budget("max-event-memory", maxEventMemory, defaults.maxEventMemory()))
                    .withMaxNesting(checked("max-nesting", maxNesting))
                    .withMaxRequestBytes(checked("max-request-size", maxRequestSize.toBytes()))
                    .withMaxReplyBytes(checked("max-reply-size", maxReplySize.toBytes()))
                    .withMaxNumberLength(checked("max-number-length", maxNumberLength))
                    .withMaxTokens(maxTokens == null ? Limits.defaults().maxTokens() : checked("max-tokens", maxTokens))
                    .withMaxErrors(checked("max-errors", maxErrors))
                    .withMaxPatchOperations(checked("max-patch-operations", maxPatchOperations))
                    .withMaxPageSize(checked("max-page-size", maxPageSize))
                    .withMaxQueryConditions(checked("max-query-conditions", maxQueryConditions))
                    .withMaxQueryValues(checked("max-query-values", maxQueryValues))
                    .withMaxQueuedEvents(checked("max-queued-events", maxQueuedEvents));
        }

        private static long budget(String name, @Nullable DataSize size, long byDefault) {
            if (size != null && size.toBytes() < 1) {
                throw new InvalidConfigurationPropertyValueException(
                        "typer.limits." + name, size, "A budget must be at least one byte.");
            }
            return size == null ? byDefault : size.toBytes();
        }

        private static int checked(String name, long value) {
            if (value < 1 || value > Integer.MAX_VALUE) {
                throw new InvalidConfigurationPropertyValueException(
                        "typer.limits." + name, value, "A limit must be from 1 to " + Integer.MAX_VALUE + ".");
            }
            return (int) value;
        }
    }
}
