package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.spring.internal.web.events.EventStream;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Turns an endpoint's live updates into one caller's events. */
final class Relay<M extends Model> implements RecordListener {

    private static final Log LOG = LogFactory.getLog(Relay.class);
    private static final Options CLIENT = Options.lenient().forClient();

    private final Table<M> table;
    private final Query filters;
    private final Caller.View<M> view;
    private final EventStream stream;
    private final IOContext context;

    /** The ids in a narrowed view. Not even the id of any other record may be told. */
    private final Set<String> shown = new HashSet<>();

    Relay(Table<M> table, Query filters, Caller.View<M> view, EventStream stream) {
        this.table = table;
        this.filters = filters;
        this.view = view;
        this.stream = stream;
        context = table.context(filters);
    }

    /** Events wait for the lock until the view is known. */
    synchronized void subscribe() {
        stream.onClose(table.endpoint().subscribe(filters, this, context));
        try {
            survey();
        } catch (RuntimeException failure) {
            stream.close();
            throw failure;
        }
    }

    private void survey() {
        if (view.isNarrowed()) {
            List<JsonNode> records = table.endpoint().list(filters, context).records();
            shown.clear();
            records.stream()
                    .filter(record -> table.visible(record, view) != null)
                    .forEach(record -> shown.add(String.valueOf(context.idOf(record))));
        }
    }

    @Override
    public synchronized void saved(JsonNode record) {
        String id = String.valueOf(context.idOf(record));
        try {
            M model = table.visible(record, view);
            if (model == null) {
                destroyed(id);
                return;
            }
            if (view.isNarrowed()) {
                shown.add(id);
            }
            stream.send("saved", model.toJsonBytes(CLIENT));
        } catch (RuntimeException failure) {
            // The client connects and lists again, so it does not miss this change.
            LOG.warn("An event stream was closed, because a " + table.schema.name + " could not be sent", failure);
            stream.close();
        }
    }

    @Override
    public synchronized void destroyed(String id) {
        if (!view.isNarrowed() || shown.remove(id)) {
            ObjectNode data = Trees.NODES.objectNode();
            boolean numeric = context.idKind() == IOContext.IdKind.NUMBER || context.idKind() == IOContext.IdKind.ANY;
            if (numeric && id.matches("0|-?[1-9][0-9]{0,999}")) {
                data.put(context.idKey(), new BigInteger(id));
            } else {
                data.put(context.idKey(), id);
            }
            stream.send("destroyed", JsonMapper.shared().writeValueAsBytes(data));
        }
    }

    @Override
    public synchronized void resync() {
        survey();
        stream.signal("resync");
    }
}
