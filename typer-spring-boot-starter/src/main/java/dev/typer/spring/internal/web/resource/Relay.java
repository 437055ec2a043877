package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.Backlog;
import dev.typer.endpoints.internal.storage.SharedRecord;
import dev.typer.endpoints.internal.storage.SharingListener;
import dev.typer.internal.record.QueryPlan;
import dev.typer.internal.record.RecordSource;
import dev.typer.internal.record.ServedJson;
import dev.typer.internal.record.StoredFormListener;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import dev.typer.spring.internal.web.body.JsonViews;
import dev.typer.spring.internal.web.events.EventStream;
import dev.typer.spring.internal.web.events.Frame;
import dev.typer.spring.internal.web.memory.RequestMemory;
import dev.typer.spring.internal.web.memory.ServerMemory;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns an endpoint's live updates into one caller's events. */
final class Relay<M extends Model> implements SharingListener, StoredFormListener {

    private static final Log LOG = LogFactory.getLog(Relay.class);

    private final StoredRecords<M> records;
    private final ServerMemory memory;
    private final QueryPlan plan;
    private final Caller.View<M> view;
    private final @Nullable Class<?> jsonView;
    private final EventStream stream;
    private final IOContext context;

    /** The ids in a narrowed view. Not even the id of any other record may be told. */
    private ViewIds shown;

    private boolean closed;

    /** While the view is being listed: the ids that events have put in it or taken out of it meanwhile. */
    private @Nullable Map<String, Boolean> meanwhile;

    private final Object surveying = new Object();

    Relay(StoredRecords<M> records, ServerMemory memory, Query filters, Caller<M> caller, EventStream stream) {
        this.records = records;
        this.memory = memory;
        plan = records.plan(filters.limit(filters.limit(), memory.pageBytes()));
        shown = new ViewIds(memory);
        view = caller.view();
        jsonView = JsonViews.ofReply(caller.request());
        this.stream = stream;
        context = records.withParametersOf(filters).context();
    }

    void subscribe() {
        Subscription feed = plan.subscribeToSupported(this);
        stream.onClose(() -> {
            forget();
            feed.close();
        });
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
                ViewIds listed = new ViewIds(memory);
                try {
                    list(listed);
                    listed = show(listed, changes);
                } finally {
                    listed.close();
                }
            }
        }
    }

    private void list(ViewIds ids) {
        RequestMemory request = memory.enter();
        try (request) {
            RecordSource visible = plan.open(record -> view.shows(records.loadIfReadable(record)));
            for (JsonNode record = visible.next(); record != null; record = visible.next()) {
                ids.add(String.valueOf(context.idOf(record)));
            }
        }
    }

    /** Puts a listing in place of the ids so far, and returns whichever set is no longer needed. */
    private synchronized ViewIds show(ViewIds listed, Map<String, Boolean> changes) {
        meanwhile = null;
        if (closed) {
            return listed;
        }
        changes.forEach((id, inView) -> {
            if (inView) {
                listed.add(id);
            } else {
                listed.remove(id);
            }
        });
        ViewIds former = shown;
        shown = listed;
        return former;
    }

    private synchronized void forget() {
        closed = true;
        shown.close();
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
        shared.<Optional<JsonNode>>once(
                        List.of(records, "upgraded"), stored -> Optional.ofNullable(records.upgraded(stored)))
                .ifPresent(record -> saved(shared, record));
    }

    private void saved(SharedRecord shared, JsonNode record) {
        String id = String.valueOf(context.idOf(record));
        try {
            boolean inView = plan.passesRest(record)
                    && (view.visibility() == null
                            ? view.scope().matches(record)
                            : view.shows(records.loadIfReadable(record)));
            Optional<Frame> frame = inView ? shared.once(records, stored -> frameOf(record)) : Optional.empty();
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
                .map(loaded -> new Frame("saved", ServedJson.bytes(loaded.model(), jsonView)));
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
        try {
            survey();
        } catch (UnavailableException failure) {
            // Trying again here would keep the former ids, which may be what leaves no room for the new ones.
            LOG.warn("An event stream was closed, because its scope could not be listed again", failure);
            stream.close();
            return;
        }
        stream.signal("resync");
    }
}
