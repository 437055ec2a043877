package dev.typer.spring.internal.web.resource;

import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;

/** {@code If-Match} and {@code If-None-Match} for a record that exists, in the order of RFC 9110, section 13.2.2. */
final class Preconditions {

    private Preconditions() {}

    /** For a read: false calls for a 304. */
    static boolean isModified(HttpServletRequest request, String tag) {
        List<String> ifMatch = Collections.list(request.getHeaders(HttpHeaders.IF_MATCH));
        if (!ifMatch.isEmpty() && !matches(ifMatch, tag, true)) {
            boolean unquoted = ifMatch.stream().noneMatch(header -> header.contains("\""));
            throw failed(
                    unquoted
                            ? "If-Match names no ETag; a tag is in quotes, as in If-Match: \"3\""
                            : "The record does not have the ETag in If-Match; read it again");
        }
        return !matches(Collections.list(request.getHeaders(HttpHeaders.IF_NONE_MATCH)), tag, false);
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
