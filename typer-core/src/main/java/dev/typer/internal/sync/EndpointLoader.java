package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.internal.config.Config;
import dev.typer.internal.record.SerializedNode;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Loader;
import dev.typer.internal.tree.TreeNode;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;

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

    @Override
    public List<Model> load(Schema type, Collection<Object> ids, TreeNode referrer) {
        StoredRecords<Model> records = StoredRecords.of(type, Config.settingsOf(referrer));
        List<Model> models =
                CommittedRecords.read(CommittedRecords.areRequiredBy(referrer), () -> records.findAll(ids));
        models.forEach(Replies::markFetched);
        return models;
    }

    @Override
    public Serializable serialForm(Node node) throws NotSerializableException {
        return SerializedNode.of(node);
    }
}
