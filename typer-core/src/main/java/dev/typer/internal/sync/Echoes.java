package dev.typer.internal.sync;

import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * The states of records that a collection has reached ahead of its live events, by writing or reading them. Until the
 * last of them has been heard, an event may be older than what the collection has. A missing node stands for a deletion.
 */
final class Echoes {
    private final Map<String, List<JsonNode>> expected = new LinkedHashMap<>();
    private final int most;

    /** What an event turned out to be. */
    enum Match {
        /** Nothing newer is known. */
        CURRENT,
        /** It equals an expected state, and later ones are still to come. */
        EARLY,
        /** It equals none of the expected states, so it may be older or newer. */
        NONE
    }

    Echoes(int most) {
        this.most = most;
    }

    void expect(String id, JsonNode record) {
        List<JsonNode> states = expected.computeIfAbsent(id, key -> new ArrayList<>());
        if (states.isEmpty() || !Trees.same(record, states.get(states.size() - 1))) {
            states.add(record);
        }
        // Some writes are never heard of, such as those to another endpoint.
        if (states.size() > most) {
            states.remove(0);
        } else if (expected.size() > most) {
            expected.remove(expected.keySet().iterator().next());
        }
    }

    /** Forgets the expected states up to the one that an event tells of. */
    Match hear(String id, JsonNode event) {
        List<JsonNode> states = expected.get(id);
        if (states == null) {
            return Match.CURRENT;
        }
        for (int i = 0; i < states.size(); i++) {
            if (Trees.same(states.get(i), event)) {
                states.subList(0, i + 1).clear();
                return expected.remove(id, List.of()) ? Match.CURRENT : Match.EARLY;
            }
        }
        return Match.NONE;
    }

    void forget(String id) {
        expected.remove(id);
    }
}
