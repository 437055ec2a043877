package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.internal.attribute.MapAttribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Variants;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The patch between two trees. It compares their JSON, so that it needs only one lock at a time. */
public final class Diff {
    private final List<Operation> operations = new ArrayList<>();
    private final Config config;

    private Diff(Config config) {
        this.config = config;
    }

    public static JsonNode between(TreeNode source, TreeNode target, Mode mode) {
        Schema schema = Nodes.itemSchema(source);
        Class<?> other = Nodes.itemSchema(target).javaClass;
        boolean related = schema.javaClass.isAssignableFrom(other) || other.isAssignableFrom(schema.javaClass);
        if ((source instanceof Model) != (target instanceof Model) || (!related && schema.subtypes == null)) {
            throw new IllegalArgumentException(
                    "There is no patch from " + Nodes.describe(source) + " to " + Nodes.describe(target));
        }
        Mode shared = mode.settings == null ? mode.with(copy -> copy.settings = Config.settingsOf(source)) : mode;
        Diff diff = new Diff(shared.config(source));
        diff.compare("", schema, Writing.tree(source, shared), Writing.tree(target, shared));
        return Operation.toJson(diff.operations);
    }

    /** Whether two trees have one type and the same JSON, with no key left out for being empty. */
    public static boolean isNone(TreeNode source, TreeNode target) {
        Mode mode = Mode.LENIENT.with(copy -> {
            copy.settings = Config.settingsOf(source);
            copy.includesAll = true;
        });
        return Nodes.itemSchema(source) == Nodes.itemSchema(target)
                && Trees.same(Writing.tree(source, mode), Writing.tree(target, mode));
    }

    private void compare(String path, @Nullable Schema declared, JsonNode before, JsonNode now) {
        if (before.equals(now)) {
            return;
        }
        Schema schema = declared == null ? null : Variants.named(declared, before);
        if (declared != null && before.isArray() && now.isArray()) {
            items(path, declared, before, now);
        } else if (before.isObject()
                && now.isObject()
                && (declared == null || schema == Variants.named(declared, now))) {
            members(path, schema == null || schema.serializer != null ? null : schema.layout(config), before, now);
        } else {
            operations.add(Operation.replace(path, now));
        }
    }

    private void members(String path, @Nullable Layout layout, JsonNode before, JsonNode now) {
        for (String key : keysOf(before, now)) {
            NodeAttribute nested = layout == null ? null : Shapes.nested(layout, key);
            String place = Pointers.child(path, key);
            if (nested instanceof MapAttribute
                    && before.path(key).isObject()
                    && now.path(key).isObject()) {
                entries(place, nested.target(), before.get(key), now.get(key));
            } else {
                member(place, nested == null ? null : nested.target(), before.get(key), now.get(key));
            }
        }
    }

    private void entries(String path, Schema schema, JsonNode before, JsonNode now) {
        for (String key : keysOf(before, now)) {
            member(Pointers.child(path, key), schema, before.get(key), now.get(key));
        }
    }

    private static Set<String> keysOf(JsonNode before, JsonNode now) {
        Set<String> keys = new LinkedHashSet<>(before.propertyNames());
        keys.addAll(now.propertyNames());
        return keys;
    }

    private void member(String path, @Nullable Schema declared, @Nullable JsonNode before, @Nullable JsonNode now) {
        if (before != null && now != null) {
            compare(path, declared, before, now);
        } else {
            operations.addAll(Operation.member(path, before != null, now));
        }
    }

    private void items(String path, Schema schema, JsonNode before, JsonNode now) {
        Map<Object, Integer> byKey = new HashMap<>();
        Deque<Integer> keyless = new ArrayDeque<>();
        for (int i = 0; i < before.size(); i++) {
            Object key = Shapes.keyOf(schema, before.get(i), config);
            if (key == null) {
                keyless.add(i);
            } else {
                byKey.put(key, i);
            }
        }
        int[] sources = new int[now.size()];
        for (int i = 0; i < sources.length; i++) {
            Object key = Shapes.keyOf(schema, now.get(i), config);
            Integer source = key == null ? keyless.poll() : byKey.remove(key);
            sources[i] = source == null ? -1 : source;
        }
        operations.addAll(ListScript.operations(
                index -> path + "/" + index,
                before.size(),
                sources,
                (place, index) -> Operation.remove(place, null),
                (place, index) -> Operation.add(place, now.get(index), null)));
        for (int i = 0; i < sources.length; i++) {
            if (sources[i] >= 0) {
                compare(path + "/" + i, schema, before.get(sources[i]), now.get(i));
            }
        }
    }
}
