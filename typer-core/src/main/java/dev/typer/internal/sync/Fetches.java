package dev.typer.internal.sync;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Mode;
import dev.typer.internal.record.MembersEndpoint;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.record.RecordHome;
import dev.typer.internal.record.ServerReplies;
import dev.typer.internal.record.Summaries;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.Values;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fetches a model, a collection, or a model's members. */
public final class Fetches {
    private Fetches() {}

    public static Call<?> of(TreeNode node, Query query) {
        return new Call<>(node, false, () -> Values.<Exchange<Object>>unchecked(prepare(node, query)));
    }

    public static Call<?> members(Model model, List<String> names) {
        return new Call<>(model, false, () -> new Members(model, names, Query.all()));
    }

    private static Exchange<?> prepare(TreeNode node, Query query) {
        if (node instanceof ModelCollection<?> list) {
            return new ListFetch(list, ListFetch.bind(list, query), null);
        }
        IOEndpoint endpoint = Routes.find(node);
        boolean ofMembers = endpoint == MembersEndpoint.INSTANCE
                || (endpoint == null
                        && node instanceof Store store
                        && !membersOf(store, List.of()).isEmpty());
        return ofMembers ? new Members((Model) node, List.of(), query) : new ModelFetch((Model) node, query);
    }

    /** The nodes in those attributes, or for no name all that have an endpoint. */
    static List<TreeNode> membersOf(Model model, List<String> names) {
        Schema schema = Nodes.schema(model);
        List<TreeNode> members = new ArrayList<>();
        for (Attribute attribute : names.isEmpty()
                ? List.of(schema.owners)
                : names.stream().map(schema::require).toList()) {
            TreeNode member =
                    attribute.owns() && !attribute.spec.subset && !attribute.spec.refsTo && !attribute.spec.isModelMap()
                            ? (TreeNode) attribute.raw(model)
                            : null;
            if (member != null && (!names.isEmpty() || canFetch(member))) {
                members.add(member);
            } else if (!names.isEmpty()) {
                throw new IllegalArgumentException(
                        schema.name + "." + attribute.name + " holds no model or collection of its own");
            }
        }
        return members;
    }

    private static boolean canFetch(TreeNode node) {
        return Routes.find(node) != null
                || (node instanceof Store store && !membersOf(store, List.of()).isEmpty());
    }

    private static final class ModelFetch implements Exchange<JsonNode> {
        private final long askedAt = SyncState.now();
        private final Model model;
        private final IOEndpoint endpoint;
        private final IOContext context;
        private final @Nullable String id;
        private final byte[] asked;
        private final ServerReplies replies;
        private final boolean wasRead;
        private final boolean committedOnly;

        ModelFetch(Model model, Query query) {
            this.model = model;
            RecordHome home = Routes.home(model);
            endpoint = home.endpoint();
            context = Routes.context(model).withParameters(query.parameters());
            replies = new ServerReplies(home, context);
            wasRead = SyncState.of(model).baseline != null;
            id = Routes.idOf(model);
            asked = RecordFormat.snapshot(model);
            committedOnly = CommittedRecords.areRequiredBy(model);
        }

        @Override
        public JsonNode request() {
            JsonNode reply = CommittedRecords.read(committedOnly, () -> endpoint.read(id, context));
            // An empty reply leaves a model as it is, which is right only if it has been read before.
            if (!(wasRead && reply.isEmpty())) {
                replies.requireRecord(id, reply);
            }
            return reply;
        }

        @Override
        public void apply(Transaction transaction, JsonNode reply) {
            SyncState state = SyncState.of(model);
            if (state.dataAt < askedAt) {
                Replies.fetched(transaction, model, reply, asked, askedAt, Mode.LENIENT);
                state.parameters = context.parameters();
                Summaries.forget(transaction, model);
                RecordFormat.forgetTargets(model);
                LazyMembers.markLoaded(transaction, model);
            }
        }
    }

    private static final class Members implements Exchange<List<Object>> {
        private final Model model;
        private final List<TreeNode> members;
        private final List<Exchange<Object>> exchanges = new ArrayList<>();

        Members(Model model, List<String> names, Query query) {
            this.model = model;
            members = membersOf(model, names);
            try {
                members.forEach(member -> exchanges.add(Values.unchecked(prepare(member, query))));
            } catch (RuntimeException | Error failure) {
                end();
                throw failure;
            }
        }

        @Override
        public List<Object> request() {
            // The first runs here, so that a single member can join the caller's database transaction.
            List<Future<Object>> others = exchanges.stream()
                    .skip(1)
                    .map(exchange -> Call.BACKGROUND.submit(exchange::request))
                    .toList();
            try {
                return Stream.concat(
                                exchanges.stream().limit(1).map(Exchange::request),
                                others.stream().map(Call::await))
                        .toList();
            } finally {
                others.forEach(other -> other.cancel(true));
            }
        }

        @Override
        public void apply(Transaction transaction, List<Object> replies) {
            for (int i = 0; i < replies.size(); i++) {
                exchanges.get(i).apply(transaction, replies.get(i));
            }
            LazyMembers.markLoaded(transaction, model);
        }

        @Override
        public void announce() {
            exchanges.forEach(Exchange::announce);
            members.forEach(member -> Nodes.side(member).trigger(Event.SYNC, member));
        }

        @Override
        public void end() {
            exchanges.forEach(Exchange::end);
        }
    }
}
