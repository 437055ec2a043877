package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The members of a map of models as a patch sees them. Only those that it touches get a node of their own. */
final class LazyEntries extends AbstractMap<String, JsonNode> {
    final MapNode map;
    private final Config config;
    private final Function<Model, JsonNode> fold;

    /** A missing node stands for a member that was removed. */
    private final Map<String, JsonNode> touched = new LinkedHashMap<>();

    private boolean spelledOut;

    LazyEntries(MapNode map, Config config, Function<Model, JsonNode> fold) {
        this.map = map;
        this.config = config;
        this.fold = fold;
    }

    /** The name that the map writes for a key, which a patch may spell in another way. */
    String usualName(String name) {
        Object key = map.keys.parse(name, config);
        return key == null ? name : map.keys.name(key, config);
    }

    /** The members that the patch has touched, with null for those that it has removed. */
    JsonNode touched() {
        ObjectNode object = Trees.NODES.objectNode();
        touched.forEach((name, value) -> object.set(name, value.isMissingNode() ? Trees.NODES.nullNode() : value));
        return object;
    }

    /** Gives every member a node of its own, so that the object no longer depends on the map. */
    void spellOutAll() {
        Map<String, JsonNode> all = members();
        touched.clear();
        touched.putAll(all);
        spelledOut = true;
    }

    @Override
    public @Nullable JsonNode get(Object name) {
        JsonNode value = touched.get(name);
        if (value != null) {
            return value.isMissingNode() ? null : value;
        }
        MapEntry entry = spelledOut ? null : map.findByName((String) name, config);
        return entry == null ? null : fold.apply(entry.model());
    }

    @Override
    public @Nullable JsonNode put(String name, JsonNode value) {
        JsonNode former = get(name);
        touched.put(name, value);
        return former;
    }

    @Override
    public @Nullable JsonNode remove(Object name) {
        return put((String) name, MissingNode.getInstance());
    }

    @Override
    public Set<Map.Entry<String, JsonNode>> entrySet() {
        return members().entrySet();
    }

    private Map<String, JsonNode> members() {
        Map<String, JsonNode> members = new LinkedHashMap<>();
        if (!spelledOut) {
            map.entries().forEach(entry -> members.put(map.keys.name(entry.key(), config), fold.apply(entry.model())));
        }
        members.putAll(touched);
        members.values().removeIf(JsonNode::isMissingNode);
        return members;
    }
}
