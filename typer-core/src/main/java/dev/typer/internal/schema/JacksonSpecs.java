package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.OptBoolean;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Applies Jackson's annotations, on an attribute's accessors and on its class, to the attribute. */
final class JacksonSpecs {
    private final Spec spec;
    private final ModelClass declared;
    private final JacksonAnnotations marks;
    private final List<Method> getters;

    /** The setters, then the getters, which win. */
    private final List<Method> accessors;

    private JacksonSpecs(Spec spec, ModelClass.Property property, ModelClass declared) {
        this.spec = spec;
        this.declared = declared;
        marks = declared.jackson;
        getters = property.declarations();
        accessors = Stream.concat(declared.settersOf(property).stream(), getters.stream())
                .toList();
    }

    static void apply(Spec spec, ModelClass.Property property, ModelClass declared) {
        JacksonSpecs specs = new JacksonSpecs(spec, property, declared);
        specs.applyNames();
        specs.applyVisibility();
        specs.applyIgnoredProperties();
        specs.applyForm();
    }

    private void applyNames() {
        for (Method accessor : accessors) {
            List<Method> one = List.of(accessor);
            JsonSetter setter = marks.take(one, JsonSetter.class);
            JsonProperty property = marks.take(one, JsonProperty.class);
            JsonGetter getter = marks.take(one, JsonGetter.class);
            JsonAlias alias = marks.take(one, JsonAlias.class);
            if (setter != null) {
                addName(setter.value());
                spec.nulls = setter.nulls();
            }
            if (property != null) {
                apply(property, accessor.isAnnotationPresent(JsonProperty.class));
            }
            if (getter != null) {
                addName(getter.value());
            }
            if (alias != null) {
                (accessor.isAnnotationPresent(JsonAlias.class) ? spec.aliases : spec.furtherAliases)
                        .addAll(List.of(alias.value()));
            }
        }
    }

    private void apply(JsonProperty property, boolean isDirect) {
        if (isDirect && !property.value().isEmpty()) {
            spec.jsonName = property.value();
        } else {
            addName(property.value());
        }
        spec.readOnly |= property.access() == JsonProperty.Access.READ_ONLY;
        spec.secret |= property.access() == JsonProperty.Access.WRITE_ONLY;
        spec.jsonIndex = property.index() == JsonProperty.INDEX_UNKNOWN ? spec.jsonIndex : property.index();
    }

    private void addName(String name) {
        if (!name.isEmpty()) {
            spec.furtherName = name;
            spec.furtherAliases.add(name);
        }
    }

    private void applyVisibility() {
        spec.dontSave |= marks.takeAll(accessors, JsonIgnore.class::isInstance).stream()
                .anyMatch(ignore -> ((JsonIgnore) ignore).value());
        spec.views = viewsOf(accessors, declared);
        spec.inclusion = inclusionOf(accessors, declared);
        spec.omitNull =
                spec.inclusion != JsonInclude.Include.ALWAYS && spec.inclusion != JsonInclude.Include.USE_DEFAULTS;
        JsonPropertyDescription description = marks.take(accessors, JsonPropertyDescription.class);
        spec.description = description == null ? "" : description.value();
        JsonIgnoreType ignored = JacksonAnnotations.inherited(spec.type.getRawClass(), JsonIgnoreType.class);
        if (ignored != null && ignored.value() && !spec.dontSave && !spec.isModel()) {
            DefinitionWarnings.warn(
                    getters.get(getters.size() - 1),
                    "the @JsonIgnoreType of its type has no effect on a model; mark the getter @JsonIgnore");
        }
    }

    static List<Class<?>> viewsOf(List<Method> accessors, ModelClass declared) {
        JsonView view = declared.jackson.take(accessors, JsonView.class);
        view = view == null ? JacksonAnnotations.inherited(declared.type, JsonView.class) : view;
        return view == null ? List.of() : List.of(view.value());
    }

    static JsonInclude.Include inclusionOf(List<Method> accessors, ModelClass declared) {
        JsonInclude include = declared.jackson.take(accessors, JsonInclude.class);
        if (include == null || include.value() == JsonInclude.Include.USE_DEFAULTS) {
            include = JacksonAnnotations.inherited(declared.type, JsonInclude.class);
        }
        return include == null ? JsonInclude.Include.USE_DEFAULTS : include.value();
    }

    private void applyIgnoredProperties() {
        JsonIgnoreProperties ignored = JacksonAnnotations.inherited(declared.type, JsonIgnoreProperties.class);
        if (ignored != null
                && Arrays.stream(ignored.value()).anyMatch(name -> spec.hasName(name) || name.equals(spec.jsonName))) {
            spec.readOnly |= ignored.allowGetters() && !ignored.allowSetters();
            spec.secret |= ignored.allowSetters() && !ignored.allowGetters();
            spec.dontSave |= !ignored.allowGetters() && !ignored.allowSetters();
        }
    }

    private void applyForm() {
        if (spec.isModel() || spec.isCollection() || spec.isModelMap()) {
            marks.takeAll(accessors, mark -> mark instanceof JsonMerge merge && merge.value() != OptBoolean.FALSE);
            for (Method accessor : accessors) {
                JsonSetter setter = marks.take(List.of(accessor), JsonSetter.class);
                if (setter != null && setter.contentNulls() != Nulls.DEFAULT) {
                    DefinitionWarnings.warn(
                            accessor,
                            "@JsonSetter(contentNulls) has no effect on models; use parse(...) in a @Define method");
                }
            }
            return;
        }
        marks.takeAll(accessors, mark -> mark instanceof JsonMerge merge && merge.value() == OptBoolean.FALSE);
        JacksonForm form = JacksonForm.of(spec.type, accessors, declared);
        if (form != null) {
            spec.parse = form.reads ? form::read : null;
            spec.toJson = form::write;
            spec.hasJacksonForm = true;
        }
    }
}
