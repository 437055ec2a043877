package dev.typer.spring;

import dev.typer.Node;

/**
 * The body of a {@code PATCH} request, as a handler's parameter. The content type selects the format:
 *
 * <ul>
 *   <li>{@code application/json}: a deep update, in which collections merge by id
 *   <li>{@code application/merge-patch+json}: RFC 7396
 *   <li>{@code application/json-patch+json}: RFC 6902
 * </ul>
 *
 * <p>A deep update removes the items that a list in the body does not name. With {@code ?remove=false} in the URL it
 * keeps them.
 *
 * <p>Any other type is answered with 415, and malformed JSON with 400, before the handler runs. A version in
 * the body is checked, but {@code If-Match} is the handler's to check.
 *
 * <p>In WebFlux it may also be a {@code Mono<ModelPatch>}, or come from {@code request.bodyToMono(ModelPatch.class)}.
 */
@FunctionalInterface
public interface ModelPatch {

    /**
     * Applies the patch as one transaction. Read-only attributes, the id and the version keep their values, and secrets
     * cannot be read. It may be called more than once. It blocks while it waits for the lock of the target's store, or looks
     * up a new reference at its endpoint.
     *
     * @throws ProblemException with status 422 if the patch or its result is invalid, or 409 if it names a stale
     *     version or its {@code test} fails. The target is then unchanged
     */
    void applyTo(Node target);
}
