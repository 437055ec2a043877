package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The id and the version of a record's model, which are the server's whatever a client's body says. */
public final class ServerAttributes {
    private final @Nullable Model model;
    private final List<Attribute> attributes = new ArrayList<>();
    private final List<@Nullable Object> values = new ArrayList<>();

    private ServerAttributes(Node node, boolean withId) {
        model = node instanceof Model given ? Nodes.model(given) : null;
        if (model != null) {
            Schema schema = Nodes.schema(model);
            for (Attribute attribute : schema.attributes) {
                if (attribute.spec.version || (withId && attribute.equals(schema.id))) {
                    attributes.add(attribute);
                    values.add(attribute.raw(model));
                }
            }
        }
    }

    /** Remembers the present values. A collection has none. */
    public static ServerAttributes of(Node node) {
        return new ServerAttributes(node, true);
    }

    /** Gives a new model the default version, and unless {@code keepsId} the default id. */
    public static ServerAttributes reset(Model model, boolean keepsId) {
        ServerAttributes servers = new ServerAttributes(model, !keepsId);
        Config config = Config.of(model);
        Transaction.edit(model, transaction -> {
            for (Attribute attribute : servers.attributes) {
                attribute.store(transaction, model, attribute.initial(transaction, model, config));
            }
        });
        return servers;
    }

    /** A copy of a model to store as a new record. It keeps the id, unless a client has chosen that. */
    public static <M extends Model> M copyToCreate(M given) {
        M copy = given.copy();
        reset(copy, !Nodes.is(copy, Flags.ID_FROM_CLIENT));
        return copy;
    }

    /** Puts the remembered values back. */
    public void restore() {
        Model target = model;
        if (target != null) {
            Transaction.edit(target, transaction -> {
                for (int i = 0; i < attributes.size(); i++) {
                    Attribute attribute = attributes.get(i);
                    if (attribute.same(attribute.raw(target), values.get(i))) {
                        Edits.setTypeError(transaction, target, attribute, null);
                    } else {
                        attribute.store(transaction, target, values.get(i));
                    }
                }
            });
        }
    }

    /** Where they are in the model's JSON. */
    public Set<String> pointers() {
        return attributes.stream()
                .map(attribute -> Pointers.child("", nameOf(attribute)))
                .collect(Collectors.toSet());
    }

    /** The JSON name of the version, or null if there is none. */
    public @Nullable String versionKey() {
        return attributes.stream()
                .filter(attribute -> attribute.spec.version)
                .map(this::nameOf)
                .findFirst()
                .orElse(null);
    }

    private String nameOf(Attribute attribute) {
        Model target = Objects.requireNonNull(model);
        return Nodes.schema(target).layout(Config.of(target)).name(attribute);
    }
}
