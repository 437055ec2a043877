package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Translates between a record's version, which counts from 1, and a server's ETags and numbers. */
final class VersionTags {
    private static final Pattern NUMBER_TAG = Pattern.compile("(?:W/)?\"(0|[1-9][0-9]{0,17})\"");

    private final Settings settings;
    private final IOContext context;
    private final @Nullable String key;
    private final int shift;

    VersionTags(Settings settings, IOContext context) {
        this.settings = settings;
        this.context = context;
        key = context.versionKey();
        shift = 1 - settings.firstVersion;
    }

    /** Whether the records have versions that {@code If-Match} can name. */
    boolean areInUse() {
        return key != null && settings.versionIsETag;
    }

    static boolean isNumber(String etag) {
        return NUMBER_TAG.matcher(etag).matches();
    }

    /** The {@code If-Match} for a version; null for 0. */
    @Nullable
    String of(long version) {
        return version == 0 || !areInUse() ? null : "\"" + (version - shift) + "\"";
    }

    /** The {@code If-Match} that holds as long as a record is as it was read; null if there is none. */
    @Nullable
    String ofRead(Reply reply, JsonNode record) {
        String etag = Objects.toString(reply.header("ETag"), "W/");
        if (!etag.startsWith("W/")) {
            return etag;
        }
        // If-Match compares strongly, so a weak tag never matches. A proxy that compresses makes a version's tag weak.
        long version = context.versionOf(record);
        return version == 0 && areInUse() && isNumber(etag) ? etag.substring(2) : of(version);
    }

    /** Gives a record that came from the server its version, from the ETag if it names none. */
    void complete(ObjectNode record, @Nullable Reply reply) {
        if (key == null) {
            return;
        }
        Matcher tag = NUMBER_TAG.matcher(reply == null ? "" : Objects.toString(reply.header("ETag"), ""));
        if (shift != 0 && record.path(key).isIntegralNumber()) {
            set(record, context.versionOf(record) + shift);
        } else if (settings.versionIsETag && !record.hasNonNull(key) && tag.matches()) {
            set(record, Long.parseLong(tag.group(1)) + shift);
        }
    }

    /** A copy of a body, with the version as the server counts it. */
    ObjectNode forServer(ObjectNode body) {
        ObjectNode copy = Trees.NODES.objectNode().setAll(body);
        if (shift != 0 && context.versionOf(body) != 0) {
            set(copy, context.versionOf(body) - shift);
        }
        return copy;
    }

    void set(ObjectNode record, long version) {
        if (key != null) {
            record.set(key, Trees.of(version, context.limits()));
        }
    }
}
