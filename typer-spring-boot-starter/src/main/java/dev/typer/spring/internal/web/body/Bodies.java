package dev.typer.spring.internal.web.body;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.internal.text.Encodings;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Weight;
import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponseException;

/** Receives a request's JSON as UTF-8, after checking its headers. */
public final class Bodies {
    private Bodies() {}

    /** Refuses a body that is malformed or beyond the limits. */
    static void check(byte[] utf8, Limits limits) {
        refusingMalformed(() -> {
            JsonText.check(utf8, limits);
            return utf8;
        });
    }

    /** The content type of a body that must describe a whole value. */
    public static MediaType plainType(HttpMessage message) {
        MediaType type = contentType(message);
        if (type == null || !isPlainJson(type)) {
            throw notJson();
        }
        return type;
    }

    public static ErrorResponseException notJson() {
        return Problems.unsupportedType(HttpHeaders.ACCEPT, List.of(MediaType.APPLICATION_JSON));
    }

    /** The refusal of a request that lacks a required body. */
    public static ErrorResponseException empty(@Nullable Throwable cause) {
        return Problems.malformed(new MalformedJsonException("the input is empty", 1, 1, cause));
    }

    /** A patch that was taken for a whole value would reset all that it leaves out. */
    static boolean isPlainJson(MediaType type) {
        return type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
                || (type.isConcrete()
                        && "json".equals(type.getSubtypeSuffix())
                        && !type.equalsTypeAndSubtype(JsonBody.MERGE_PATCH)
                        && !type.equalsTypeAndSubtype(JsonBody.JSON_PATCH));
    }

    public static @Nullable MediaType contentType(HttpMessage message) {
        try {
            return message.getHeaders().getContentType();
        } catch (InvalidMediaTypeException unknown) {
            return null;
        }
    }

    /** The body, not yet parsed. */
    static byte[] receive(HttpInputMessage message, MediaType type, Limits limits) {
        requireUncompressed(message);
        try {
            return toUtf8(Upload.receive(message, limits.maxRequestBytes()), type);
        } catch (IOException broken) {
            throw Problems.of(HttpStatus.BAD_REQUEST, "The body could not be read to its end", broken);
        }
    }

    public static void requireUncompressed(HttpMessage message) {
        String coding = message.getHeaders().getFirst(HttpHeaders.CONTENT_ENCODING);
        if (coding != null && !coding.isBlank() && !coding.equalsIgnoreCase("identity")) {
            throw Problems.unsupportedCoding();
        }
    }

    public static byte[] toUtf8(byte[] bytes, MediaType type) {
        Charset charset = Encodings.detect(bytes, type.getCharset());
        if (charset.equals(StandardCharsets.UTF_8)) {
            return bytes;
        }
        byte[] utf8 = refusingMalformed(() -> Encodings.decode(bytes, charset)).getBytes(StandardCharsets.UTF_8);
        Upload.requireRoom(Weight.ofText(utf8).total());
        return utf8;
    }

    static <T> T refusingMalformed(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (MalformedJsonException malformed) {
            throw Problems.malformed(malformed);
        }
    }

    static HttpInputMessage messageOf(HttpServletRequest request) {
        return new Message(request);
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
