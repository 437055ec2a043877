package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.SettingsLookups;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.WebDataBinder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/**
 * Assigns a form's fields to a model, by their declared formats or else the casts of JSON. As is usual for forms, a field that names no attribute
 * is passed over, and the items of a collection go by index, and those of a map by key.
 */
final class Form {

    private final FormField fields;
    private final WebDataBinder binder;
    private final WebSupport web;
    private final boolean isNew;
    private final List<ValidationError> errors = new ArrayList<>();
    private final Map<String, String> typed = new HashMap<>();
    private final Map<String, String> refused = new HashMap<>();
    private final FieldTexts texts;

    Form(Map<String, String[]> fields, WebDataBinder binder, WebSupport web, boolean isNew) {
        this.fields = FormField.of(fields, binder, web.limits().maxNesting());
        this.binder = binder;
        this.web = web;
        this.isNew = isNew;
        texts = new FieldTexts(
                new DeclaredFormats(binder.getBindingResult().getPropertyEditorRegistry()),
                web.mapper().get());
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

    /** What was typed for the attributes that could not be assigned, by the paths of their fields. */
    Map<String, String> refused() {
        return refused;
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
            if (attribute.isSecret()) {
                here = new BodyPaths.Place(here.pointer(), here.field(), null, true, false);
            }
            if (keepsIdentity && attribute.isVersion() && field.values != null && !field.values.isEmpty()) {
                ClientEdit.requireVersion(model, field.values.get(0));
            } else if (attribute.isNested()) {
                bindNode(model, attribute, field, place, here);
            } else if (!(keepsIdentity && attribute.isId()) && isAllowed(field, here)) {
                bindValue(model, attribute, field, place, here);
            }
        });
    }

    private void bindValue(
            Model model, AttributeDescription attribute, FormField field, BodyPaths.Place owner, BodyPaths.Place here) {
        int errorsBefore = errors.size();
        FieldTarget target = FieldTarget.of(isNew ? null : model, attribute, here.secret(), texts.mapper());
        FieldJson reader = new FieldJson(texts, errors, !isNew);
        FormField id = attribute.isReference() ? field.children.get(FieldTarget.idName(attribute)) : null;
        JsonNode json = reader.of(
                id == null ? field : id,
                target,
                here,
                SingletonSupplier.of(() -> FieldTarget.jsonOf(model, attribute)));
        if (json.isString()
                && attribute.isNullable()
                && texts.formats().readsAsNull(json.stringValue(), target, here.field())) {
            json = Trees.NODES.nullNode();
        }
        if (json instanceof POJONode read
                && ClassUtils.isAssignableValue(attribute.type().getRawClass(), read.getPojo())) {
            // The attribute's JSON may have a format of its own.
            model.set(attribute.name(), read.getPojo());
        } else {
            assign(model, attribute.jsonName(SettingsLookups.settingsOf(model)), reader.plain(json), owner);
        }
        reader.typed.forEach((place, text) -> {
            typed.put(place.pointer(), text);
            if (errors.size() > errorsBefore && !place.secret()) {
                refused.put(place.field(), text);
            }
        });
    }

    private void bindNode(
            Model model, AttributeDescription attribute, FormField field, BodyPaths.Place owner, BodyPaths.Place here) {
        if (attribute.peek(model) == null && !field.children.isEmpty() && !field.isBlank()) {
            JsonNode empty =
                    attribute.type().isCollectionLikeType() ? Trees.NODES.arrayNode() : Trees.NODES.objectNode();
            assign(model, attribute.jsonName(SettingsLookups.settingsOf(model)), empty, owner);
        }
        if (attribute.peek(model) instanceof Model nested) {
            bind(nested, field, here);
        } else if (attribute.peek(model) instanceof ModelCollection<?> list) {
            // Taken before any edit, which may reorder a sorted collection.
            List<Model> items = new ArrayList<>(list);
            field.indexed(here, errors).forEach((index, item) -> {
                if (index < items.size()) {
                    bind(items.get(index), item, here.item(index.toString(), null));
                } else {
                    // Gaps are closed, so that a page may drop a row without renumbering the rest.
                    append(list, item, here.item(Integer.toString(list.size()), null));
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

    /** An {@code @InitBinder} method's lists, matched against the Java path whichever name the form used. */
    @SuppressWarnings("removal")
    private boolean isAllowed(FormField field, BodyPaths.Place place) {
        if (field.isStep()) {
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
