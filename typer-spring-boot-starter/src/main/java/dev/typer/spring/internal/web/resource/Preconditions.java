package dev.typer.spring.internal.web.resource;

import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;

/** {@code If-Match} and {@code If-None-Match} for a record that exists, in the order of RFC 9110, section 13.2.2. */
final class Preconditions {
    /** A version or a hash, and then the content coding that some proxies add to a tag. */
    private static final Pattern OWN_TAG = Pattern.compile("([\\w-]{1,100}?)(--?(?:gzip|br|zstd|deflate))?");

    private Preconditions() {}

    /** For a read: false calls for a 304. */
    static boolean isModified(HttpServletRequest request, String tag) {
        List<String> ifMatch = Collections.list(request.getHeaders(HttpHeaders.IF_MATCH));
        if (!ifMatch.isEmpty() && !matches(ifMatch, tag, true)) {
            throw failed(whyUnmatched(ifMatch));
        }
        return !matches(Collections.list(request.getHeaders(HttpHeaders.IF_NONE_MATCH)), tag, false);
    }

    /** Reading again does not help a client whose proxy changes each tag on its way out. */
    private static String whyUnmatched(List<String> ifMatch) {
        List<ETag> named =
                ifMatch.stream().flatMap(header -> ETag.parse(header).stream()).toList();
        for (ETag tag : named) {
            Matcher own = OWN_TAG.matcher(tag.tag());
            if (own.matches() && (tag.weak() || own.group(2) != null)) {
                return "If-Match has the " + (tag.weak() ? "weak tag " : "tag ") + tag.formattedTag()
                        + ", which never matches. A proxy that compresses replies changes the ETag in this way;"
                        + " send the tag as the server gave it, as in If-Match: \"" + own.group(1) + "\"";
            }
        }
        return ifMatch.stream().noneMatch(header -> header.contains("\""))
                ? "If-Match names no ETag; a tag is in quotes, as in If-Match: \"3\""
                : "The record does not have the ETag in If-Match; read it again";
    }

    static void requireForWrite(HttpServletRequest request, Supplier<String> tag) {
        boolean conditional =
                request.getHeader(HttpHeaders.IF_MATCH) != null || request.getHeader(HttpHeaders.IF_NONE_MATCH) != null;
        if (conditional && !isModified(request, tag.get())) {
            throw failed("The record exists, and matches If-None-Match");
        }
    }

    /** Whether a write has a condition that takes more than the record's existence to meet. */
    static boolean dependOnContent(HttpServletRequest request) {
        return request.getHeader(HttpHeaders.IF_NONE_MATCH) != null
                || Collections.list(request.getHeaders(HttpHeaders.IF_MATCH)).stream()
                        .anyMatch(tag -> !tag.strip().equals("*"));
    }

    private static boolean matches(List<String> headers, String tag, boolean strong) {
        ETag present = ETag.create(tag);
        return headers.stream()
                .flatMap(header -> ETag.parse(header).stream())
                .anyMatch(named -> named.isWildcard() || named.compare(present, strong));
    }

    private static ErrorResponseException failed(String detail) {
        return Problems.of(HttpStatus.PRECONDITION_FAILED, detail, null);
    }
}
