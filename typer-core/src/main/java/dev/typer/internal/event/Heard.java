package dev.typer.internal.event;

import dev.typer.Event;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One event that a listener heard, linked to the one before, so that a rollback can take them back. */
public record Heard(
        TreeNode node,
        Event<?> event,
        boolean ofAttribute,
        @Nullable Object value,
        @Nullable Object before,
        @Nullable Heard previous) {

    private record Subject(int node, Event<?> event, int item) {}

    /** The events that undo what was heard since {@code mark}: one for each subject, with no net change left out. */
    @SuppressWarnings("ReferenceEquality") // The mark is a place in the chain.
    static List<Heard> reversals(@Nullable Heard latest, @Nullable Heard mark) {
        IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
        Map<Subject, Heard> net = new LinkedHashMap<>();
        for (Heard heard = latest; heard != mark && heard != null; heard = heard.previous) {
            boolean membership = heard.event == Event.ADD || heard.event == Event.REMOVE;
            Subject subject = new Subject(
                    numbers.computeIfAbsent(heard.node, key -> numbers.size()),
                    membership ? Event.ADD : heard.event,
                    heard.ofAttribute ? -1 : numbers.computeIfAbsent(heard.value, key -> numbers.size()));
            Heard later = net.get(subject);
            if (membership && later != null) {
                net.remove(subject);
            } else {
                net.put(subject, heard.reversed(later));
            }
        }
        List<Heard> reversals = new ArrayList<>(net.values());
        reversals.removeIf(Heard::isNoChange);
        Collections.reverse(reversals);
        return reversals;
    }

    /** A node that is still the same may have changed inside. */
    private boolean isNoChange() {
        return ofAttribute && !(value instanceof TreeNode) && Objects.equals(value, before);
    }

    private Heard reversed(@Nullable Heard later) {
        if (ofAttribute) {
            return new Heard(node, event, true, before, later == null ? value : later.before, null);
        }
        Event<?> opposite = event == Event.ADD ? Event.REMOVE : event == Event.REMOVE ? Event.ADD : event;
        return new Heard(node, opposite, false, value, null, null);
    }
}
