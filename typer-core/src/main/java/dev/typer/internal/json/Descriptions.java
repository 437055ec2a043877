package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The text of {@code toString}: short, on one line, with no secrets, and running none of the user's hooks. */
public final class Descriptions {
    private static final int LONGEST = 1_000;

    private final StringBuilder text = new StringBuilder();

    private Descriptions() {}

    public static String of(TreeNode node) {
        return Transaction.read(node, () -> {
            Descriptions description = new Descriptions();
            description.node(node);
            return description.text.toString();
        });
    }

    private void node(TreeNode node) {
        if (node instanceof Model model) {
            Schema schema = Nodes.schema(model);
            List<Attribute> shown = Arrays.stream(schema.attributes)
                    .filter(each -> !each.spec.implicit || each.raw(model) != null)
                    .sorted(Comparator.comparing(each -> !each.spec.implicit))
                    .toList();
            join(schema.name + "{", shown, attribute -> attribute(model, attribute), "}");
        } else if (node instanceof MapNode map) {
            join("{", List.copyOf(map.entries()), this::entry, "}");
        } else {
            Items items = Nodes.items((ListNode) node);
            join("[", Arrays.asList(items.toArray()), entry -> value(entry, items.membership.owns()), "]");
        }
    }

    private <T> void join(String start, List<T> parts, Consumer<T> writer, String end) {
        text.append(start);
        for (int i = 0; i < parts.size(); i++) {
            text.append(i == 0 ? "" : ", ");
            if (text.length() > LONGEST) {
                text.append("...");
                break;
            }
            writer.accept(parts.get(i));
        }
        text.append(end);
    }

    private void entry(MapEntry entry) {
        text.append(Texts.printable(entry.indexKey())).append('=');
        node(entry.model());
    }

    private void attribute(Model model, Attribute attribute) {
        text.append(attribute.name).append('=');
        value(attribute.spec.secret ? '*' : attribute.raw(model), attribute.owns());
    }

    private void value(@Nullable Object raw, boolean owned) {
        if (raw instanceof TreeNode node && owned) {
            node(node);
        } else if (raw instanceof TreeNode node) {
            text.append("-> ").append(Nodes.describe(node));
        } else if (raw instanceof String string) {
            text.append(Texts.quote(string));
        } else {
            text.append(Texts.printable(String.valueOf(References.idOf(raw))));
        }
    }
}
