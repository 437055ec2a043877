package dev.typer.internal.sync;

import dev.typer.ModelCollection;
import dev.typer.internal.tree.Loader;
import dev.typer.internal.tree.TreeNode;

/** Loads what the engine asks for from each node's endpoint. */
public final class EndpointLoader implements Loader {
    @Override
    public void fetchOnAccess(TreeNode member, boolean live) {
        LazyMembers.touch(member, live);
    }

    @Override
    public boolean lookUp(ModelCollection<?> list, Object id) {
        return SingleRecords.lookUp(list, id);
    }
}
