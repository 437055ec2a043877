package dev.typer.internal.tree;

import dev.typer.ModelCollection;

/** The two things that the engine needs from endpoints. It is an interface so that the engine depends on no I/O. */
public interface Loader {
    /** Fetches a {@code @FetchOnAccess} member, unless that has been done. */
    void fetchOnAccess(TreeNode member, boolean live);

    /** Asks for a record that a collection lacks. Returns false if it is not there, or cannot be asked for. */
    boolean lookUp(ModelCollection<?> list, Object id);
}
