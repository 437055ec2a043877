package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.SettingsLookups;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.bind.WebDataBinder;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.type.TypeFactory;

/**
 * Assigns a form's fields to a model, by the same casts as JSON. As is usual for forms, a field that names no attribute
 * is passed over, and the items of a collection go by index, and those of a map by key.
 */
final class Form {

    private final FormField fields;
    private final WebDataBinder binder;
    private final WebSupport web;
    private final boolean isNew;
    private final List<ValidationError> errors = new ArrayList<>();
    private final Map<String, String> typed = new HashMap<>();

    Form(Map<String, String[]> fields, WebDataBinder binder, WebSupport web, boolean isNew) {
        this.fields = FormField.of(fields, binder, web.limits().maxNesting());
        this.binder = binder;
        this.web = web;
        this.isNew = isNew;
    }

    /** A model with default values, of the subtype that the form names. */
    static Model blank(Class<? extends Model> type, Map<String, String[]> fields, Options options) {
        String typeKey = TypeDescription.of(type).typeKey();
        String[] name = typeKey == null ? null : fields.get(typeKey);
        Map<String, String> json = typeKey == null || name == null ? Map.of() : Map.of(typeKey, name[0]);
        return Model.from(type, json, options);
    }

    List<ValidationError> applyTo(Model model, boolean strict) {
        bind(model, fields, BodyPaths.Place.root(model));
        if (strict) {
            return errors;
        }
        // A warning, unlike a type error, leaves its attribute valid.
        Set<String> standing =
                model.validationErrors().stream().map(ValidationError::pointer).collect(Collectors.toSet());
        return errors.stream()
                .filter(error -> !error.code().equals(ValidationError.TYPE) || standing.contains(error.pointer()))
                .toList();
    }

    @Nullable
    String typedAt(String pointer) {
        return typed.get(pointer);
    }

    private void bind(Model model, FormField form, BodyPaths.Place place) {
        TypeDescription type = TypeDescription.of(model);
        Settings settings = SettingsLookups.settingsOf(model);
        boolean keepsIdentity = !isNew && place.pointer().isEmpty();
        form.children.forEach((name, field) -> {
            AttributeDescription named = type.findByName(name);
            AttributeDescription attribute = named == null ? type.findByKey(name, settings) : named;
            if (attribute == null || attribute.isReadOnly() || !attribute.isSaved()) {
                return;
            }
            String key = attribute.jsonName(settings);
            BodyPaths.Place here = place.property(key, attribute.name(), null);
            if (keepsIdentity && attribute.isVersion() && field.values != null && !field.values.isEmpty()) {
                ClientEdit.requireVersion(model, field.values.get(0));
            } else if (attribute.isNested()) {
                bindNode(model, attribute, field, place, here);
            } else if (!(keepsIdentity && attribute.isId()) && isAllowed(field, here)) {
                assign(model, key, json(field, attribute.type(), here), place);
            }
        });
    }

    private void bindNode(
            Model model, AttributeDescription attribute, FormField field, BodyPaths.Place owner, BodyPaths.Place here) {
        if (attribute.peek(model) == null && !field.children.isEmpty()) {
            JsonNode empty =
                    attribute.type().isCollectionLikeType() ? Trees.NODES.arrayNode() : Trees.NODES.objectNode();
            assign(model, attribute.jsonName(SettingsLookups.settingsOf(model)), empty, owner);
        }
        if (attribute.peek(model) instanceof Model nested) {
            bind(nested, field, here);
        } else if (attribute.peek(model) instanceof ModelCollection<?> list) {
            // Taken before any edit, which may reorder a sorted collection.
            List<Model> items = new ArrayList<>(list);
            indexed(field, here).forEach((index, item) -> {
                BodyPaths.Place place = here.item(index.toString(), null);
                if (index < items.size()) {
                    bind(items.get(index), item, place);
                } else {
                    append(list, item, place);
                }
            });
        } else if (attribute.peek(model) instanceof Map<?, ?>) {
            field.children.forEach((key, item) -> bindEntry(model, attribute, key, item, owner, here.item(key, null)));
        }
    }

    private void bindEntry(
            Model model,
            AttributeDescription map,
            String key,
            FormField item,
            BodyPaths.Place owner,
            BodyPaths.Place place) {
        if (map.peekEntry(model, key) == null && isAllowed(item, place)) {
            ObjectNode json = Trees.NODES.objectNode();
            json.putObject(map.jsonName(SettingsLookups.settingsOf(model)))
                    .set(key, blankJson(Objects.requireNonNull(map.target()), item));
            model.update(json, reportingAt(owner).withRemove(false));
        }
        Model entry = map.peekEntry(model, key);
        if (entry != null) {
            bind(entry, item, place);
        }
    }

    /** The JSON of a model with default values, of the subtype that its fields name. */
    private static ObjectNode blankJson(TypeDescription type, FormField item) {
        String typeKey = type.typeKey();
        FormField name = typeKey == null ? null : item.children.get(typeKey);
        ObjectNode blank = Trees.NODES.objectNode();
        if (typeKey != null && name != null && name.values != null && !name.values.isEmpty()) {
            blank.put(typeKey, name.values.get(0));
        }
        return blank;
    }

    private void append(ModelCollection<?> list, FormField item, BodyPaths.Place place) {
        int size = list.size();
        list.addJson(
                blankJson(TypeDescription.ofItems(list), item),
                reportingAt(place).at(size));
        if (list.size() > size) {
            bind(list.get(size), item, place);
        }
    }

    /** Gaps are closed, so that a page may drop a row without renumbering the rest. */
    private SortedMap<Integer, FormField> indexed(FormField field, BodyPaths.Place place) {
        SortedMap<Integer, FormField> items = new TreeMap<>();
        field.children.forEach((key, item) -> {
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

    private void assign(Model model, String key, JsonNode value, BodyPaths.Place owner) {
        if (!value.isMissingNode()) {
            model.update(Trees.NODES.objectNode().set(key, value), reportingAt(owner));
        }
    }

    private Options reportingAt(BodyPaths.Place place) {
        return web.options(false)
                .reportingTo(error -> errors.add(
                        new ValidationError(place.pointer() + error.pointer(), error.message(), error.code())));
    }

    private JsonNode json(FormField field, JavaType type, BodyPaths.Place place) {
        boolean isList = type.isCollectionLikeType() || (type.isArrayType() && !type.hasRawClass(byte[].class));
        JavaType inner = Objects.requireNonNullElse(type.getContentType(), TypeFactory.unknownType());
        List<String> values = field.values;
        if (values == null && isList) {
            ArrayNode array = Trees.NODES.arrayNode();
            indexed(field, place)
                    .forEach((index, item) -> array.add(json(item, inner, place.item(index.toString(), null))));
            return array;
        } else if (values == null) {
            ObjectNode object = Trees.NODES.objectNode();
            field.children.forEach((key, item) -> object.set(key, json(item, inner, place.item(key, null))));
            return object;
        }
        typed.put(place.pointer(), String.join(",", values));
        if (isList) {
            ArrayNode array = Trees.NODES.arrayNode();
            values.stream().filter(value -> !value.isEmpty()).forEach(array::add);
            return array;
        }
        boolean isFlag = type.hasRawClass(boolean.class) || type.hasRawClass(Boolean.class);
        if (values.isEmpty()) {
            return isFlag ? Trees.NODES.booleanNode(false) : MissingNode.getInstance();
        } else if (values.size() > 1 && !isFlag) {
            errors.add(new ValidationError(place.pointer(), "the field is repeated", ValidationError.DUPLICATE));
        }
        // A hidden field and a ticked box may share a name, in either order.
        return Trees.NODES.stringNode(isFlag && values.contains("true") ? "true" : values.get(values.size() - 1));
    }

    /** An {@code @InitBinder} method's lists, matched against the Java path whichever name the form used. */
    @SuppressWarnings("removal")
    private boolean isAllowed(FormField field, BodyPaths.Place place) {
        if (field.values == null) {
            field.children.entrySet().removeIf(child -> !isAllowed(child.getValue(), place.item(child.getKey(), null)));
            return !field.children.isEmpty();
        }
        String[] allowed = binder.getAllowedFields();
        String dotted = place.field().replaceAll("\\[(\\D[^\\]]*)]", ".$1");
        return Stream.of(place.field(), dotted)
                        .anyMatch(path -> ObjectUtils.isEmpty(allowed) || PatternMatchUtils.simpleMatch(allowed, path))
                && Stream.of(place.field(), dotted)
                        .noneMatch(path -> PatternMatchUtils.simpleMatchIgnoreCase(binder.getDisallowedFields(), path));
    }
}
