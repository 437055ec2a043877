package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.Options;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The ETag of a record that has no version. */
final class EntityTags {

    private static final int TAG_BYTES = 18;

    private EntityTags() {}

    /** A hash of what the client sees, so that it says nothing about secrets. */
    static String ofContent(Model model, JsonNode record) {
        JsonNode shown = model.toJsonNode(Options.lenient().forClient());
        dropDefaults(shown, record);
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256")
                    .digest(JsonMapper.shared().writeValueAsBytes(shown));
            return '"' + Base64.getUrlEncoder().encodeToString(Arrays.copyOf(hash, TAG_BYTES)) + '"';
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** A default that stands in for an absent value may differ on each read, as the time or a random id does. */
    private static void dropDefaults(JsonNode shown, JsonNode stored) {
        if (shown instanceof ObjectNode object) {
            object.retain(List.copyOf(stored.propertyNames()));
            object.forEachEntry((key, value) -> dropDefaults(value, stored.path(key)));
        }
        for (int i = 0; shown.isArray() && i < shown.size(); i++) {
            dropDefaults(shown.get(i), stored.path(i));
        }
    }
}
