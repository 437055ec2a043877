package dev.typer.spring.internal.web.body;

import dev.typer.ValidationError;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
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

    /** Whether the form has a marker for the field, as it does for boxes and for a multiple select. */
    boolean marked;

    private FormField() {}

    /** Reads the fields, following the binder's markers for unticked boxes. */
    static FormField of(Map<String, String[]> fields, WebDataBinder binder, int maxDepth) {
        FormField root = new FormField();
        String marker = binder.getFieldMarkerPrefix();
        fields.forEach((name, values) -> {
            boolean isMarker = marker != null && name.startsWith(marker);
            String path = marker != null && isMarker ? name.substring(marker.length()) : name;
            FormField field = root.at(path, maxDepth);
            if (field != null && isMarker) {
                field.marked = true;
                field.values = Objects.requireNonNullElse(field.values, List.of());
            } else if (field != null) {
                field.values = List.of(values);
            }
        });
        return root;
    }

    private @Nullable FormField at(String path, int maxDepth) {
        List<String> steps = steps(path, maxDepth + 1L);
        if (steps.size() > maxDepth) {
            throw Problems.badQuery(path, "nests deeper than the limit of " + maxDepth);
        }
        FormField field = this;
        for (String step : steps) {
            field = field.children.computeIfAbsent(step, key -> new FormField());
        }
        return steps.isEmpty() ? null : field;
    }

    /** The names, indexes and keys in a path. */
    static List<String> steps(String path) {
        return steps(path, Long.MAX_VALUE);
    }

    private static List<String> steps(String path, long most) {
        return STEP.matcher(path)
                .results()
                .limit(most)
                .map(step -> step.group(1) == null ? step.group(2) : step.group(1))
                .toList();
    }

    /** Whether the form gives the field's parts, and no text for the field itself. */
    boolean isStep() {
        return values == null || (values.isEmpty() && !children.isEmpty());
    }

    /** Whether nothing was typed or ticked here, or in any part. */
    boolean isBlank() {
        return (values == null || values.stream().allMatch(String::isEmpty))
                && children.values().stream().allMatch(FormField::isBlank);
    }

    /** The parts in the order of their indexes. A part with any other name is added to the errors. */
    SortedMap<Integer, FormField> indexed(BodyPaths.Place place, List<ValidationError> errors) {
        SortedMap<Integer, FormField> items = new TreeMap<>();
        children.forEach((key, item) -> {
            int index = Pointers.index(key);
            if (index < 0) {
                errors.add(new ValidationError(
                        place.pointer(), Texts.quote(key) + " is not an index", ValidationError.UNKNOWN));
            } else {
                items.put(index, item);
            }
        });
        return items;
    }
}
