package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.ValidationException;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What Java serialization writes in place of a model or a collection. Caches and sessions keep it, so neither this class nor
 * its components may be renamed.
 *
 * @param nodeClass the model's declared class, or the collection's class
 * @param modelClass the declared class of the model, or of the collection's models
 * @param json the {@link StoredForm}
 * @param naming the class of the naming strategy that its keys follow; {@code Void} for none
 * @param application the {@link RunningApplications#idOf id} of its settings; null if the node had none
 */
public record SerializedNode(
        Class<?> nodeClass,
        Class<?> modelClass,
        String json,
        Class<?> naming,
        @Nullable String application) implements Serializable {

    public static SerializedNode of(Node node) throws NotSerializableException {
        StoredForm form = StoredForm.of(node);
        Schema schema = form.schema;
        if (schema != Schemas.of(schema.javaClass)) {
            throw new NotSerializableException(schema.name
                    + " is defined at run time, so no class stands for it; serialize the text of toJson() instead");
        }
        TreeNode real = Nodes.of(node);
        try {
            UnlistedSubtypes.refuse(schema, real);
        } catch (ValidationException unreadable) {
            throw new NotSerializableException(unreadable.getMessage());
        }
        Settings own = Config.ownSettings(real);
        return new SerializedNode(
                form.nodeClass,
                schema.javaClass,
                form.write(node),
                StoredFormReader.namingOf(Config.settingsOf(real)),
                own == null ? null : RunningApplications.idOf(own));
    }

    private Object readResolve() throws InvalidObjectException {
        try {
            StoredForm form = new StoredForm(nodeClass, Schemas.of(modelClass.asSubclass(Model.class)));
            return new StoredFormReader(form, application == null ? null : RunningApplications.find(application))
                    .read(json, naming);
        } catch (RuntimeException failure) {
            InvalidObjectException invalid = new InvalidObjectException(
                    "Could not read a serialized " + modelClass.getSimpleName() + ": " + failure.getMessage());
            invalid.initCause(failure);
            throw invalid;
        }
    }
}
