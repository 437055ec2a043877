package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.endpoints.internal.storage.Backlog;
import dev.typer.endpoints.internal.storage.SharedRecord;
import dev.typer.endpoints.internal.storage.SharingListener;
import dev.typer.internal.record.ServedJson;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.events.EventStream;
import dev.typer.spring.internal.web.events.Frame;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns an endpoint's live updates into one caller's events. */
final class Relay<M extends Model> implements SharingListener {

    private static final Log LOG = LogFactory.getLog(Relay.class);

    private final StoredRecords<M> records;
    private final RecordPages pages;
    private final Query filters;
    private final Caller.View<M> view;
    private final EventStream stream;
    private final IOContext context;

    /** The ids in a narrowed view. Not even the id of any other record may be told. */
    private Set<String> shown = new HashSet<>();

    /** While the view is being listed: the ids that events have put in it or taken out of it meanwhile. */
    private @Nullable Map<String, Boolean> meanwhile;

    private final Object surveying = new Object();

    Relay(StoredRecords<M> records, RecordPages pages, Query filters, Caller.View<M> view, EventStream stream) {
        this.records = records;
        this.pages = pages;
        this.filters = filters;
        this.view = view;
        this.stream = stream;
        context = records.withParametersOf(filters).context();
    }

    void subscribe() {
        stream.onClose(records.endpoint().subscribe(filters, this, context));
        try {
            survey();
        } catch (RuntimeException failure) {
            stream.close();
            throw failure;
        }
    }

    /** Events do not wait for it, since they come on threads that other subscribers need. */
    private void survey() {
        if (view.isNarrowed()) {
            synchronized (surveying) {
                Map<String, Boolean> changes = new HashMap<>();
                synchronized (this) {
                    meanwhile = changes;
                }
                Set<String> listed = new HashSet<>();
                pages.walk(records.withParametersOf(filters), filters, record -> {
                    if (view.shows(records.loadIfReadable(record))) {
                        listed.add(String.valueOf(context.idOf(record)));
                    }
                });
                synchronized (this) {
                    listed.addAll(changes.keySet());
                    listed.removeIf(id -> !changes.getOrDefault(id, true));
                    shown = listed;
                    meanwhile = null;
                }
            }
        }
    }

    /** Notes whether a record is in a narrowed view. Returns whether the client may hear that. */
    private synchronized boolean note(String id, boolean inView) {
        if (!view.isNarrowed()) {
            return true;
        } else if (meanwhile != null) {
            meanwhile.put(id, inView);
        }
        if (inView) {
            shown.add(id);
        }
        return inView || shown.remove(id);
    }

    /** Typer's own endpoints turn so heavy an event into a resync before it gets here. */
    @Override
    public void saved(JsonNode record) {
        if (Weight.of(record) > Backlog.heaviestEvent(context.limits())) {
            resync();
        } else {
            saved(new SharedRecord(record));
        }
    }

    @Override
    public void saved(SharedRecord shared) {
        JsonNode record = shared.json();
        String id = String.valueOf(context.idOf(record));
        try {
            boolean inView = view.visibility() == null
                    ? view.scope().matches(record)
                    : view.shows(records.loadIfReadable(record));
            Optional<Frame> frame = inView ? shared.once(records, this::frameOf) : Optional.empty();
            if (frame.isEmpty()) {
                destroyed(id);
            } else if (note(id, true)) {
                stream.send(frame.get());
            }
        } catch (RuntimeException failure) {
            // The client connects and lists again, so it does not miss this change.
            LOG.warn("An event stream was closed, because a " + records.type().name() + " could not be sent", failure);
            stream.close();
        }
    }

    /** What a client sees of a record does not depend on who it is, so all who see it share one frame. */
    private Optional<Frame> frameOf(JsonNode record) {
        return Optional.ofNullable(records.loadIfReadable(record))
                .map(loaded -> new Frame("saved", ServedJson.bytes(loaded.model())));
    }

    @Override
    public void destroyed(String id) {
        if (note(id, false)) {
            ObjectNode data = Trees.NODES.objectNode();
            boolean numeric = context.idKind() == IOContext.IdKind.NUMBER || context.idKind() == IOContext.IdKind.ANY;
            if (numeric && id.matches("0|-?[1-9][0-9]{0,999}")) {
                data.put(context.idKey(), new BigInteger(id));
            } else {
                data.put(context.idKey(), id);
            }
            stream.send(new Frame("destroyed", TreeWriter.utf8(data)));
        }
    }

    @Override
    public void resync() {
        survey();
        stream.signal("resync");
    }
}
