package dev.typer.internal.record;

import dev.typer.Subscription;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Weight;
import dev.typer.io.Comparison;
import dev.typer.io.Condition;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Answers a bound query. The endpoint gets the parts that it {@linkplain IOEndpoint#supports supports}, and the rest is done
 * here, while paging through what the endpoint gives.
 */
public final class QueryPlan {
    static final int FIRST_BATCH = 1_000;
    static final long BATCH_BYTES = Math.min(4 << 20, Runtime.getRuntime().maxMemory() / 64);
    private static final long SORT_BYTES = Runtime.getRuntime().maxMemory() / 16;

    private final IOEndpoint endpoint;
    private final Query query;
    private final IOContext context;
    private final QueryKeys keys;

    /** The filters, conditions and parameters that the endpoint gets. */
    private final Query sent;

    private final List<Condition> unsent = new ArrayList<>();
    private final boolean sortsHere;
    private Consumer<JsonNode> rejectCheck = record -> {};

    /** @throws IllegalArgumentException if a server would have to be asked for secrets */
    public QueryPlan(IOEndpoint endpoint, Query query, IOContext context, QueryKeys keys) {
        this.keys = keys;
        this.endpoint = endpoint;
        this.query = query;
        this.context = context;
        Query supported = Conditions.parametersOf(query);
        for (Map.Entry<String, JsonNode> filter : query.filters().entrySet()) {
            Query more = supported.where(filter.getKey(), filter.getValue());
            if (declines(more)) {
                unsent.add(Conditions.equality(Key.of(filter.getKey()), filter.getValue()));
            } else {
                supported = more;
            }
        }
        for (Condition condition : query.conditions()) {
            Query more = supported.and(condition);
            if (endpoint.supports(more) && !isAmbiguousInUrl(condition)) {
                supported = more;
            } else {
                unsent.add(condition);
            }
        }
        sent = supported;
        sortsHere = query.sortKeys().stream().allMatch(Conditions::isPlain)
                ? !query.orders().isEmpty() && declines(sorted(sent))
                : !endpoint.supports(sorted(sent));
        Conditions.keysOf(unsent).forEach(this::requireVisible);
        if (sortsHere) {
            query.sortKeys().forEach(this::requireVisible);
        }
    }

    /** Shows a check each record that fails a condition here, since the reason may be that it is no record of the type. */
    public QueryPlan checkingRejects(Consumer<JsonNode> check) {
        rejectCheck = check;
        return this;
    }

    /** A mock of an endpoint answers no to everything, and still expects the filters and sorts that 0.1.0 sent it. */
    private boolean declines(Query plain) {
        return !endpoint.supports(plain) && endpoint.supports(Query.all());
    }

    /** A server takes {@code price_lt=5} for an equality if the type has an attribute of that name. */
    private boolean isAmbiguousInUrl(Condition condition) {
        if (!(condition instanceof Comparison comparison) || comparison.operator() == Comparison.Operator.IN) {
            return false;
        }
        QueryKey namesake = keys.find(Conditions.parameterOf(comparison));
        return namesake != null
                && namesake.isDeclared()
                && endpoint.locate(null, context).isPresent();
    }

    /** A server leaves secrets out of its records, so here they would all seem to be null. */
    void requireVisible(Key key) {
        if (keys.isSecret(key) && endpoint.locate(null, context).isPresent()) {
            throw new IllegalArgumentException(Texts.quote(key.name()) + " is a secret, which " + endpoint
                    + " does not show; ask the server in another way");
        }
    }

    private Query sorted(Query selection) {
        return Conditions.sortedAs(selection, query);
    }

    /** The page that the query asks for, as an endpoint that supports it all would give it. */
    public Page page() {
        return page(null);
    }

    /** Like {@link #page()}, of only the records that also pass a test. */
    public Page page(@Nullable Predicate<JsonNode> visible) {
        Page page = read(visible);
        return page.total() < 0 && query.cursor() == null ? new Page(page.records(), count(), page.unreadable()) : page;
    }

    /** Like {@link #page()}, but the total is -1 if the endpoint does not state it. */
    public Page uncountedPage() {
        return read(null);
    }

    private Page read(@Nullable Predicate<JsonNode> visible) {
        boolean filtersHere = visible != null || !unsent.isEmpty();
        Predicate<JsonNode> wanted = visible == null ? record -> true : visible;
        Query whole = Conditions.windowedAs(sorted(sent), query);
        if (query.cursor() == null) {
            return filtersHere || sortsHere ? countedPage(wanted) : endpoint.list(whole, context);
        } else if (sortsHere || !endpoint.supports(whole)) {
            return new AnchoredPage(query, context, offset -> open(wanted, offset, query.limit() + 200L)).read();
        }
        return filtersHere ? filteredPage(whole, test(wanted)) : endpoint.list(whole, context);
    }

    /** Records that cannot be read might match, and take the last places of the list. */
    private Page countedPage(Predicate<JsonNode> wanted) {
        RecordSource source = open(wanted, 0, sortsHere ? query.offset() + query.limit() : FIRST_BATCH);
        PageBuilder page = new PageBuilder(query);
        long total = 0;
        for (JsonNode record = source.next(); record != null; record = page.isFull() ? null : source.next()) {
            if (total++ >= query.offset() && !page.isFull() && page.admits(Weight.of(record))) {
                page.add(record);
            }
        }
        if (source.remaining() < 0 && !query.orders().isEmpty()) {
            // Counting needs no order, and each further sorted page might make the endpoint sort again.
            source = walk(sent, test(wanted), 0, FIRST_BATCH);
            total = 0;
        }
        total += source.remaining() < 0 ? drain(source) : source.remaining();
        for (String id : source.unreadable()) {
            if (total++ >= query.offset() && !page.isFull()) {
                page.skip(id);
            }
        }
        return page.build(total);
    }

    /**
     * An endpoint gives a cursor only for the end of its page. So a batch that has more than is needed is asked for again,
     * up to the last record that is needed. The cursor then also never shows the values of a hidden record.
     */
    private Page filteredPage(Query whole, Predicate<JsonNode> wanted) {
        List<JsonNode> records = new ArrayList<>();
        List<String> unreadable = new ArrayList<>();
        long skip = query.offset();
        long weight = 0;
        String cursor = query.cursor();
        int size = Math.min(query.limit(), FIRST_BATCH);
        boolean full = size == 0;
        while (!full && cursor != null) {
            Page batch = endpoint.list(whole.offset(0).after(cursor).limit(size, batchBytes()), context);
            List<JsonNode> taken = new ArrayList<>();
            long skipped = 0;
            long added = 0;
            int used = 0;
            while (!full && used < batch.records().size()) {
                JsonNode record = batch.records().get(used++);
                if (wanted.test(record) && skipped++ >= skip) {
                    taken.add(record);
                    added += Weight.of(record);
                    full = records.size() + taken.size() == query.limit() || !hasRoomAfter(weight + added);
                }
            }
            if (full && used < batch.records().size()) {
                size = used;
                full = false;
                continue;
            }
            records.addAll(taken);
            unreadable.addAll(batch.unreadable());
            skip = Math.max(0, skip - skipped);
            weight += added;
            cursor = batch.next();
            size = (int) Math.min(4L * size, 10 * FIRST_BATCH);
        }
        return new Page(records, -1, unreadable, query.limit() == 0 ? null : cursor);
    }

    private boolean hasRoomAfter(long weight) {
        if (!PageBuilder.mayEndEarly(query)) {
            Allowance.current().requireList(weight);
            return true;
        }
        return weight < query.byteLimit() && Allowance.current().tryPage(weight);
    }

    /** All the records that match and pass a test, in order. The query's window and cursor play no part. */
    public RecordSource open(Predicate<JsonNode> wanted) {
        return open(wanted, 0, sortsHere ? Long.MAX_VALUE : FIRST_BATCH);
    }

    /** The records from the query's offset on, of which the caller will take no more than its limit. */
    RecordSource openAtOffset() {
        if (unsent.isEmpty() && !sortsHere) {
            return walk(sorted(sent), record -> true, query.offset(), query.limit());
        }
        RecordSource source = open(record -> true, 0, sortsHere ? query.offset() + query.limit() : FIRST_BATCH);
        for (long skipped = 0; skipped < query.offset(); skipped++) {
            if (source.next() == null) {
                break;
            }
        }
        return source;
    }

    /** @param offset where in the endpoint's list to start, if that is in the right order */
    private RecordSource open(Predicate<JsonNode> wanted, long offset, long expected) {
        if (!sortsHere) {
            return walk(sorted(sent), test(wanted), offset, expected);
        }
        return new SortedWalk(
                () -> walk(sent, test(wanted), 0, FIRST_BATCH),
                new SortOrder(query),
                context,
                query.cursor() != null || expected < 0 ? Long.MAX_VALUE : expected,
                SORT_BYTES);
    }

    private RecordWalk walk(Query list, Predicate<JsonNode> wanted, long offset, long expected) {
        Query first = list.offset(offset).limit((int) Math.min(expected, FIRST_BATCH), batchBytes());
        return new RecordWalk(endpoint, endpoint.supports(first.after("")) ? first.after("") : first, context, wanted);
    }

    private long batchBytes() {
        return Math.min(query.byteLimit(), BATCH_BYTES);
    }

    private Predicate<JsonNode> test(Predicate<JsonNode> wanted) {
        return record -> passesRest(record) && wanted.test(record);
    }

    /** Whether a record passes the conditions that the endpoint does not get. */
    public boolean passesRest(JsonNode record) {
        boolean passes = unsent.stream().allMatch(condition -> condition.matches(record));
        if (!passes) {
            rejectCheck.accept(record);
        }
        return passes;
    }

    private static long drain(RecordSource source) {
        long count = 0;
        while (source.next() != null) {
            count++;
        }
        return count;
    }

    /** How many records match, those that cannot be read included. */
    public long count() {
        if (unsent.isEmpty()) {
            // An endpoint that knows no total may give the number of records that it sent, which shows on a page of
            // one.
            boolean statesTotal = endpoint.supports(sent.after(""));
            long total = endpoint.list(sent.limit(statesTotal ? 0 : 1), context).total();
            if (total >= 0 && (statesTotal || total != 1)) {
                return total;
            }
        }
        RecordSource source = walk(sent, this::passesRest, 0, FIRST_BATCH);
        return drain(source) + source.unreadable().size();
    }

    /** The values at a key, if the endpoint can find them by itself. */
    Optional<List<JsonNode>> distinct(Key key) {
        return unsent.isEmpty() ? endpoint.distinct(key, sent, context) : Optional.empty();
    }

    /** Reports the writes of matching records. One that does not match is reported as destroyed. */
    public Subscription subscribe(RecordListener listener) {
        return subscribeToSupported(unsent.isEmpty() ? listener : new Filtering(listener));
    }

    /** Like {@link #subscribe}, for a listener that applies {@link #passesRest} itself. */
    public Subscription subscribeToSupported(RecordListener listener) {
        return endpoint.subscribe(sortsHere ? sent : sorted(sent), listener, context);
    }

    private final class Filtering extends ForwardingListener {

        Filtering(RecordListener listener) {
            super(listener);
        }

        @Override
        public void saved(JsonNode record) {
            String id = context.idOf(record);
            if (passesRest(record)) {
                listener.saved(record);
            } else if (id != null) {
                listener.destroyed(id);
            }
        }
    }
}
