package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.collection.CollectionClasses;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.io.UnreadableRecordException;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.json.JsonMapper;

/** Reads a {@link StoredForm} into a new node, also if its keys follow another naming strategy than the node's settings. */
final class StoredFormReader {
    /** Has no stored spellings, since those come with their stored keys. */
    private static final Mode RENAMING = Mode.LENIENT.with(mode -> mode.form = JsonForm.CAST);

    /** By the class of the naming strategy; {@code Void} stands for none. */
    private static final ClassValue<JsonMapper> MAPPERS = new ClassValue<>() {
        @Override
        protected JsonMapper computeValue(Class<?> naming) {
            return JsonMapper.builder()
                    .findAndAddModules()
                    .propertyNamingStrategy(naming == Void.class ? null : instantiate(naming))
                    .build();
        }
    };

    private final StoredForm form;
    private final @Nullable Settings own;
    private final Settings settings;

    /** One reading, whose findings are logged only if it is the one that counts. */
    private record Attempt(
            JsonNode json, Config config, TreeNode node, List<ValidationError> faults, Set<String> lacking) {}

    /** @param own the settings of the new node; null to give it none */
    StoredFormReader(StoredForm form, @Nullable Settings own) {
        this.form = form;
        this.own = own;
        this.settings = own == null ? Settings.global() : own;
    }

    static Class<?> namingOf(Settings settings) {
        PropertyNamingStrategy naming = Fronts.inner(settings).binder.naming();
        return naming == null ? Void.class : naming.getClass();
    }

    private static PropertyNamingStrategy instantiate(Class<?> naming) {
        try {
            Constructor<? extends PropertyNamingStrategy> constructor =
                    naming.asSubclass(PropertyNamingStrategy.class).getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor.newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(
                    "The JSON was written with the naming strategy " + naming.getName()
                            + ", which cannot be made here; put it in the global settings",
                    failure);
        }
    }

    /** @param naming what {@link #namingOf} gave for the settings that wrote the text */
    Node read(String text, Class<?> naming) {
        return naming == namingOf(settings) ? accept(attempt(text, own)) : renamed(attempt(text, withNaming(naming)));
    }

    /** Tries the Java names too. Release 0.1.0 stored those in JPA columns, whatever the application's strategy was. */
    Node readGuessingNames(String text) {
        Attempt attempt = attempt(text, own);
        int misfits = namingOf(settings) == Void.class ? 0 : misfits(attempt);
        if (misfits > 0) {
            Attempt plain = attempt(text, withNaming(Void.class));
            if (misfits(plain) < misfits) {
                return renamed(plain);
            }
        }
        return accept(attempt);
    }

    private Settings withNaming(Class<?> naming) {
        return settings.withMapper(MAPPERS.get(naming));
    }

    private Node renamed(Attempt attempt) {
        JsonNode json = Writing.tree(attempt.node(), RENAMING.with(mode -> mode.settings = settings));
        return accept(attempt(form.stamped(json, Fronts.inner(settings)), own));
    }

    private Attempt attempt(String text, @Nullable Settings given) {
        return attempt(form.upgraded(text, Fronts.inner(given == null ? settings : given)), given);
    }

    private Attempt attempt(JsonNode json, @Nullable Settings given) {
        List<ValidationError> faults = new ArrayList<>();
        Set<String> lacking = new LinkedHashSet<>();
        Mode mode = Mode.LENIENT.with(copy -> {
            copy.settings = given;
            copy.reporter = faults::add;
            copy.record =
                    RecordInput.stored((model, attribute) -> lacking.add(Nodes.describe(model) + "." + attribute.name));
        });
        try {
            return new Attempt(json, mode.config(null), make(json, mode), faults, lacking);
        } catch (ValidationException wrongShape) {
            throw new UnreadableRecordException(
                    "The stored JSON does not fit " + form.schema.name + ": " + wrongShape.errors(), false, null);
        }
    }

    private TreeNode make(JsonNode json, Mode mode) {
        if (Model.class.isAssignableFrom(form.nodeClass)) {
            return Updates.newModel(form.schema, json, mode);
        }
        Membership membership = Membership.ofClass(form.nodeClass);
        Class<?> listClass = form.nodeClass.asSubclass(ModelCollection.class);
        return Updates.newCollection(CollectionClasses.factory(listClass, form.schema, membership, null), json, mode);
    }

    /** Counts the keys too, since a type that ignores or collects unknown keys reports none of them as a fault. */
    private int misfits(Attempt attempt) {
        List<String> unknown = new ArrayList<>();
        for (JsonNode record : StoredForm.recordsIn(attempt.json())) {
            OwnedJson.forEach(form.schema, record, attempt.config(), model -> {
                Schema type = model.type();
                if (type != null) {
                    model.json().propertyNames().stream()
                            .filter(key -> !type.layout(attempt.config()).isReserved(key))
                            .forEach(unknown::add);
                }
            });
        }
        return attempt.faults().size() + unknown.size();
    }

    private Node accept(Attempt attempt) {
        attempt.faults().forEach(form::warn);
        if (!attempt.lacking().isEmpty() && Warnings.isNew(form.schema, "lacks defaults, with no endpoint")) {
            Config.warn("The stored " + form.schema.name + " JSON lacks " + String.join(", ", attempt.lacking())
                    + ", and so gets another default each time it is read. Give it a value in a migration step");
        }
        return (Node) attempt.node();
    }
}
