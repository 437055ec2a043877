package dev.typer.internal.tree;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.typer.internal.json.ForeignJson;
import org.jspecify.annotations.Nullable;

/** The state of a collection. */
public abstract class ListNode extends TreeNode {
    final Items items = new Items();

    protected ListNode() {}

    /** Jackson 2 and 3 both use this if they lack Typer's module. */
    @JsonValue
    @SuppressWarnings("UnusedMethod")
    private ForeignJson forOtherMappers() {
        return new ForeignJson(this);
    }

    @Override
    protected @Nullable Object idForFilter() {
        throw new IllegalArgumentException("A collection cannot be the value of a filter");
    }
}
