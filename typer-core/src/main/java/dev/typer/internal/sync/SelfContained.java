package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Arrays;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Finds whether a tree's JSON can change only by a write that Typer sees. */
final class SelfContained {
    private SelfContained() {}

    /** False if some of the JSON comes from users' code, or from a value that can be changed in place. */
    static boolean isTrueOf(Model root) {
        Set<Schema> schemas = new HashSet<>();
        collect(root, schemas);
        return schemas.stream().allMatch(SelfContained::isTrueOf);
    }

    private static void collect(TreeNode node, Set<Schema> schemas) {
        if (node instanceof Model model) {
            schemas.add(Nodes.schema(model));
        }
        Nodes.forEachChild(node, child -> collect(child, schemas));
    }

    private static boolean isTrueOf(Schema schema) {
        return schema.serializer == null
                && (schema.extraKeys == null || !schema.extraKeys.isComputed())
                && schema.computed.stream().noneMatch(computed -> computed.isWritten(Mode.LENIENT))
                && Arrays.stream(schema.attributes).allMatch(SelfContained::isTrueOf);
    }

    private static boolean isTrueOf(Attribute attribute) {
        return !attribute.saved
                || (attribute.spec.toJson == null
                        && (attribute instanceof NodeAttribute || attribute.spec.id || isFixed(attribute.spec.type)));
    }

    /** Lists, sets and maps are stored unmodifiable, and arrays and trees are handed out as copies. */
    private static boolean isFixed(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw == List.class || raw == Set.class || raw == Map.class || raw.isArray()) {
            return isFixed(type.getContentType());
        }
        return JsonNode.class.isAssignableFrom(raw) || isImmutable(raw, new HashSet<>());
    }

    private static boolean isImmutable(Class<?> type, Set<Class<?>> visited) {
        if (type.isRecord()) {
            return !visited.add(type)
                    || Arrays.stream(type.getRecordComponents()).allMatch(part -> isImmutable(part.getType(), visited));
        }
        return type.isEnum() || (Casts.scalar(type) != null && !type.isArray() && !Date.class.isAssignableFrom(type));
    }
}
