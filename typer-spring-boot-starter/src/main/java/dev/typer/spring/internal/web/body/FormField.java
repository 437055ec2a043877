package dev.typer.spring.internal.web.body;

import dev.typer.spring.internal.web.problem.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.WebDataBinder;

/** A form's fields as a tree: {@code lines[0].qty} is three steps down from the root. */
final class FormField {

    private static final Pattern STEP = Pattern.compile("\\[['\"]?([^\\]]*?)['\"]?]|([^.\\[]+)");

    final Map<String, FormField> children = new LinkedHashMap<>();

    /** Null where the field is only a step on the way; empty for a checkbox or list that was left blank. */
    @Nullable
    List<String> values;

    private FormField() {}

    /** Reads the fields, following the binder's markers for unticked boxes. */
    static FormField of(Map<String, String[]> fields, WebDataBinder binder, int maxDepth) {
        FormField root = new FormField();
        String marker = binder.getFieldMarkerPrefix();
        fields.forEach((name, values) -> {
            boolean isMarker = marker != null && name.startsWith(marker);
            String path = marker != null && isMarker ? name.substring(marker.length()) : name;
            FormField field = root.at(path, maxDepth);
            if (field != null && !isMarker) {
                field.values = List.of(values);
            } else if (field != null && field.values == null) {
                field.values = List.of();
            }
        });
        return root;
    }

    private @Nullable FormField at(String path, int maxDepth) {
        FormField field = this;
        int depth = 0;
        for (Matcher step = STEP.matcher(path); step.find(); ) {
            if (++depth > maxDepth) {
                throw Problems.badQuery(path, "nests deeper than the limit of " + maxDepth);
            }
            field = field.children.computeIfAbsent(
                    step.group(1) == null ? step.group(2) : step.group(1), key -> new FormField());
        }
        return depth == 0 ? null : field;
    }
}
