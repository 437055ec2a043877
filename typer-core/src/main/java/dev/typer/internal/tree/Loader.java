package dev.typer.internal.tree;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.internal.schema.Schema;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/** The things that the engine needs from endpoints and stored records. It is an interface so that the engine depends on no I/O. */
public interface Loader {
    /** Fetches a {@code @FetchOnAccess} member, unless that has been done. */
    void fetchOnAccess(TreeNode member, boolean live);

    /** Asks for a record that a collection lacks. Returns false if it is not there, or cannot be asked for. */
    boolean lookUp(ModelCollection<?> list, Object id);

    /** Reads the records with those ids from a type's endpoint, for a node that refers to them. Missing ones are left out. */
    List<Model> load(Schema type, Collection<Object> ids, TreeNode referrer);

    /** What Java serialization writes in place of a node. */
    Serializable serialForm(Node node) throws NotSerializableException;
}
