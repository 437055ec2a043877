package dev.typer.spring.internal.web.body;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.internal.json.Input;
import dev.typer.internal.text.Encodings;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponseException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** A request's JSON, which is well-formed and within the limits. */
public final class JsonBody {

    public static final MediaType MERGE_PATCH = MediaType.valueOf("application/merge-patch+json");
    public static final MediaType JSON_PATCH = MediaType.valueOf("application/json-patch+json");
    public static final List<MediaType> PATCH_TYPES = List.of(MediaType.APPLICATION_JSON, MERGE_PATCH, JSON_PATCH);

    /** Each {@code copy} of a JSON Patch may double the record, so a short patch with more can need as much as any body. */
    private static final int HARMLESS_COPIES = 2;

    final byte[] utf8;
    final Format format;
    private final Limits limits;

    /** What the JSON means for the model that it is applied to. */
    enum Format {
        WHOLE,
        DEEP_UPDATE,
        MERGE_PATCH,
        JSON_PATCH
    }

    private JsonBody(byte[] utf8, Format format, Limits limits) {
        this.utf8 = utf8;
        this.format = format;
        this.limits = limits;
    }

    Input input() {
        return Input.ofBytes(utf8, null, limits);
    }

    /** A body that describes a whole value. */
    public static JsonBody whole(HttpServletRequest request, Limits limits) {
        return whole(new Message(request), limits);
    }

    static JsonBody whole(HttpInputMessage message, Limits limits) {
        MediaType type = contentType(message);
        if (type == null || !isPlainJson(type)) {
            throw notJson();
        }
        return read(message, type, Format.WHOLE, limits);
    }

    static ErrorResponseException notJson() {
        return Problems.unsupportedType(HttpHeaders.ACCEPT, List.of(MediaType.APPLICATION_JSON));
    }

    public static JsonBody patch(HttpServletRequest request, Limits limits) {
        Message message = new Message(request);
        MediaType type = contentType(message);
        if (type == null || !PATCH_TYPES.stream().anyMatch(type::equalsTypeAndSubtype)) {
            throw Problems.unsupportedType(HttpHeaders.ACCEPT_PATCH, PATCH_TYPES);
        }
        Format format = isPlainJson(type)
                ? Format.DEEP_UPDATE
                : type.equalsTypeAndSubtype(MERGE_PATCH) ? Format.MERGE_PATCH : Format.JSON_PATCH;
        return read(message, type, format, limits);
    }

    /** A patch that was taken for a whole value would reset all that it leaves out. */
    private static boolean isPlainJson(MediaType type) {
        return type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
                || (type.isConcrete()
                        && "json".equals(type.getSubtypeSuffix())
                        && !type.equalsTypeAndSubtype(MERGE_PATCH)
                        && !type.equalsTypeAndSubtype(JSON_PATCH));
    }

    private static @Nullable MediaType contentType(HttpInputMessage message) {
        try {
            return message.getHeaders().getContentType();
        } catch (InvalidMediaTypeException unknown) {
            return null;
        }
    }

    private static JsonBody read(HttpInputMessage message, MediaType type, Format format, Limits limits) {
        String coding = message.getHeaders().getFirst(HttpHeaders.CONTENT_ENCODING);
        if (coding != null && !coding.isBlank() && !coding.equalsIgnoreCase("identity")) {
            throw Problems.unsupportedCoding();
        }
        try {
            byte[] bytes = Upload.receive(message, limits.maxRequestBytes());
            int copies = JsonText.read(bytes, type.getCharset(), limits, parser -> scan(parser, format, limits));
            Charset charset = Encodings.detect(bytes, type.getCharset());
            byte[] utf8 = bytes;
            if (!charset.equals(StandardCharsets.UTF_8)) {
                utf8 = Encodings.decode(bytes, charset).getBytes(StandardCharsets.UTF_8);
                Upload.requireRoom(Weight.ofText(utf8).total());
            }
            if (copies > HARMLESS_COPIES) {
                Upload.requireRoom(limits.maxRequestBytes());
            }

            return new JsonBody(utf8, format, limits);
        } catch (MalformedJsonException malformed) {
            throw Problems.malformed(malformed);
        } catch (IOException broken) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "The body could not be read to its end", broken);
        }
    }

    /**
     * Finds malformed JSON before any record is touched, also in the parts that a reader would skip. Returns how many
     * {@code copy} operations it has.
     */
    private static int scan(JsonParser parser, Format format, Limits limits) {
        for (int copies = 0; ; parser.nextToken()) {
            if (parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT) {
                Trees.decimal(parser, limits);
            } else if (format == Format.JSON_PATCH
                    && parser.currentToken() == JsonToken.VALUE_STRING
                    && "op".equals(parser.currentName())
                    && "copy".equals(parser.getString())) {
                copies++;
            }
            if (parser.streamReadContext().inRoot()) {
                return copies;
            }
        }
    }

    /** Whether this is an array in a patch format that takes an object for a model. */
    boolean mayBeMislabelledJsonPatch() {
        return (format == Format.DEEP_UPDATE || format == Format.MERGE_PATCH)
                && input().read(parser -> {
                    boolean array = parser.currentToken() == JsonToken.START_ARRAY;
                    parser.skipChildren();
                    return array;
                });
    }

    /** The value under a top-level key, with a container left empty; a missing node if there is none. */
    JsonNode member(String key) {
        return input().read(parser -> {
            JsonNode found = MissingNode.getInstance();
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                parser.skipChildren();
                return found;
            }
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                boolean scalar = parser.nextToken().isScalarValue();
                if (name.equals(key)) {
                    found = scalar ? Trees.read(parser, limits, null) : Trees.NODES.objectNode();
                }
                parser.skipChildren();
            }
            return found;
        });
    }

    /** Unlike Spring's own adapter, it does not fail on a content type that names an unknown charset. */
    private record Message(HttpServletRequest request) implements HttpInputMessage {

        @Override
        public InputStream getBody() throws IOException {
            return request.getInputStream();
        }

        @Override
        public HttpHeaders getHeaders() {
            HttpHeaders headers = new HttpHeaders();
            headers.set(HttpHeaders.CONTENT_TYPE, request.getContentType());
            headers.set(HttpHeaders.CONTENT_ENCODING, request.getHeader(HttpHeaders.CONTENT_ENCODING));
            if (request.getContentLengthLong() >= 0) {
                headers.setContentLength(request.getContentLengthLong());
            }
            return headers;
        }
    }
}
