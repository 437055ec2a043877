package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.io.Query;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One request, and what the controller's hooks say about it. */
public record Caller<M extends Model>(
        HttpServletRequest request,
        Query scope,
        @Nullable Predicate<M> visibility,
        Set<String> ownParameters,
        BiConsumer<M, @Nullable M> beforeSave,
        Consumer<M> beforeDelete) {

    View<M> view() {
        return new View<>(scope, visibility);
    }

    /** The records that a caller sees. It holds no request, so it may outlive one. */
    record View<M extends Model>(Query scope, @Nullable Predicate<M> visibility) {

        boolean isNarrowed() {
            return visibility != null || !scope.filters().isEmpty();
        }

        boolean shows(JsonNode record, M model) {
            return scope.matches(record) && (visibility == null || visibility.test(model));
        }
    }
}
