package dev.typer.spring.internal.web.body;

import dev.typer.Limits;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Trees;
import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMessage;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponseException;
import tools.jackson.databind.JsonNode;

/** The body of a write to a model, which is well-formed and within the limits, and what it means for the model. */
public final class JsonBody {
    public static final MediaType MERGE_PATCH = MediaType.valueOf("application/merge-patch+json");
    public static final MediaType JSON_PATCH = MediaType.valueOf("application/json-patch+json");
    public static final List<MediaType> PATCH_TYPES = List.of(MediaType.APPLICATION_JSON, MERGE_PATCH, JSON_PATCH);

    /** The query parameter that, with the value {@code false}, makes a deep update keep the items that it does not name. */
    public static final String REMOVE = "remove";

    /** Each {@code copy} of a JSON Patch may double the record, so a short patch with more can need as much as any body. */
    private static final int HARMLESS_COPIES = 2;

    final Format format;

    /** The body, parsed once, however often a write has to apply it. */
    final JsonNode tree;

    /** What to read into the model: the tree, or the text if that repeats a key, which only its reader can report. */
    final Object input;

    enum Format {
        WHOLE,
        DEEP_UPDATE,
        DEEP_UPDATE_THAT_KEEPS_ITEMS,
        MERGE_PATCH,
        JSON_PATCH
    }

    private JsonBody(byte[] utf8, Format format, Limits limits) {
        this.format = format;
        AtomicBoolean repeatsKey = new AtomicBoolean();
        tree = Bodies.refusingMalformed(() ->
                JsonText.read(utf8, null, limits, parser -> Trees.read(parser, limits, () -> repeatsKey.set(true))));
        input = repeatsKey.get() ? utf8 : tree;
        if (format == Format.JSON_PATCH
                && tree.valueStream()
                                .filter(step -> step.path("op").asString("").equals("copy"))
                                .count()
                        > HARMLESS_COPIES) {
            Upload.requireRoom(limits.maxRequestBytes());
        }
    }

    /** A body that describes a whole model. */
    public static JsonBody whole(HttpServletRequest request, Limits limits) {
        HttpInputMessage message = Bodies.messageOf(request);
        return new JsonBody(Bodies.receive(message, Bodies.plainType(message), limits), Format.WHOLE, limits);
    }

    /** A patch, in the format that its content type names. {@code removes} is false for {@code ?remove=false}. */
    public static JsonBody patch(HttpServletRequest request, boolean removes, Limits limits) {
        HttpInputMessage message = Bodies.messageOf(request);
        MediaType type = patchType(message, removes);
        return patch(Bodies.receive(message, type, limits), type, removes, limits);
    }

    /** A patch that has been received, with the result of {@link #patchType}. */
    public static JsonBody patch(byte[] utf8, MediaType type, boolean removes, Limits limits) {
        Format format = Bodies.isPlainJson(type)
                ? (removes ? Format.DEEP_UPDATE : Format.DEEP_UPDATE_THAT_KEEPS_ITEMS)
                : type.equalsTypeAndSubtype(MERGE_PATCH) ? Format.MERGE_PATCH : Format.JSON_PATCH;
        return new JsonBody(utf8, format, limits);
    }

    /** What {@link #REMOVE} means for a handler of the application, to which any other value than false may belong. */
    public static boolean removes(@Nullable String parameter) {
        return !"false".equalsIgnoreCase(parameter);
    }

    /** The content type of a body that must be a patch. */
    public static MediaType patchType(HttpMessage message, boolean removes) {
        MediaType type = Bodies.contentType(message);
        if (type == null || PATCH_TYPES.stream().noneMatch(type::equalsTypeAndSubtype)) {
            throw notAPatch();
        } else if (!removes && type.equalsTypeAndSubtype(MERGE_PATCH)) {
            throw cannotKeepItems();
        }
        return type;
    }

    public static ErrorResponseException notAPatch() {
        return Problems.unsupportedType(HttpHeaders.ACCEPT_PATCH, PATCH_TYPES);
    }

    /** For {@code ?remove=false} on a write that replaces lists whole. Ignoring it would remove the items. */
    public static ErrorResponseException cannotKeepItems() {
        return Problems.badQuery(REMOVE, "can be false only for a PATCH that is sent as application/json");
    }

    /** Whether this is an array in a patch format that takes an object for a model. */
    boolean mayBeMislabelledJsonPatch() {
        return format != Format.WHOLE && format != Format.JSON_PATCH && tree.isArray();
    }
}
