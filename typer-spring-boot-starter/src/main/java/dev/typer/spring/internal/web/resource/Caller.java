package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.internal.record.Loaded;
import dev.typer.internal.text.Texts;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.body.JsonBody;
import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One request, and what the controller's hooks say about it. The scope is bound to the model's type. */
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

    /** False for {@code ?remove=false}. A misspelt value is refused, since ignoring it would remove items. */
    boolean removesUnnamedItems() {
        String value = ownParameters.contains(JsonBody.REMOVE) ? null : request.getParameter(JsonBody.REMOVE);
        if (value != null && !value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
            throw Problems.badQuery(JsonBody.REMOVE, "must be true or false, but is " + Texts.quote(value));
        }
        return !"false".equalsIgnoreCase(value);
    }

    /** The records that a caller sees. It holds no request, so it may outlive one. */
    record View<M extends Model>(Query scope, @Nullable Predicate<M> visibility) {

        boolean isNarrowed() {
            return visibility != null
                    || !scope.filters().isEmpty()
                    || !scope.conditions().isEmpty();
        }

        boolean shows(@Nullable Loaded<M> record) {
            return record != null
                    && scope.matches(record.json())
                    && (visibility == null || visibility.test(record.model()));
        }
    }
}
