package dev.typer.endpoints;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.memory.MemoryStorage;
import dev.typer.endpoints.internal.memory.Seed;
import dev.typer.endpoints.internal.storage.StoringEndpoint;
import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.internal.record.Conditions;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An endpoint that keeps its records on the heap: the mock for tests and prototypes. It generates ids, checks versions,
 * filters, sorts and reports live updates exactly as the file endpoint does, and it can be seeded, slowed down, made to
 * fail, and asked what was called.
 *
 * <p>It is safe for many threads, and shares no mutable JSON with its callers. {@link #close()} ends the subscriptions
 * but leaves it usable. Get one from {@link Endpoints#memory()}.
 */
public final class MemoryEndpoint implements IOEndpoint {
    private static final int REMEMBERED_CALLS = 10_000;
    private static final long REMEMBERED_BYTES = Runtime.getRuntime().maxMemory() / 32;

    private final MemoryStorage storage = new MemoryStorage();
    private final IOEndpoint endpoint = new StoringEndpoint<>(storage, this::plant);
    private final Deque<Call> calls = new ArrayDeque<>();
    private final List<Failure> failures = new ArrayList<>();
    private long callBytes;
    private Seed seed = Seed.EMPTY;
    private boolean planted = true;
    private volatile Duration delay = Duration.ZERO;

    /** The methods of {@link IOEndpoint} that can be recorded and made to fail. */
    public enum Operation {
        /** {@link IOEndpoint#list}, and {@link IOEndpoint#distinct}. */
        LIST,
        /** {@link IOEndpoint#read}. */
        READ,
        /** {@link IOEndpoint#create}. */
        CREATE,
        /** {@link IOEndpoint#update}. */
        UPDATE,
        /** {@link IOEndpoint#patch}. */
        PATCH,
        /** {@link IOEndpoint#modify}. */
        MODIFY,
        /** {@link IOEndpoint#destroy}. */
        DESTROY,
        /** {@link IOEndpoint#subscribe}. */
        SUBSCRIBE
    }

    /**
     * One call, as it arrived.
     *
     * @param operation the method that was called
     * @param id the id argument; null for a list, a create and a subscription
     * @param body the JSON of a create, update or patch; else null
     * @param query the query of a list or a subscription; else null
     */
    public record Call(
            Operation operation,
            @Nullable String id,
            @Nullable JsonNode body,
            @Nullable Query query) {
        /** Copies the body. */
        public Call {
            body = body == null ? null : body.deepCopy();
        }

        /** A copy of the JSON of a create, update or patch; else null. */
        @Override
        public @Nullable JsonNode body() {
            return body == null ? null : body.deepCopy();
        }
    }

    private record Failure(@Nullable Operation operation, RuntimeException exception) {}

    MemoryEndpoint() {}

    /**
     * Replaces all records with those of a JSON array, which {@link #reset()} then returns to. Subscribers are told to
     * list again. Only a call says which attributes are the id and the version, so the next call fills in those that
     * are absent, and fails if an id is repeated.
     *
     * @throws IllegalArgumentException if the text is not a JSON array of objects
     */
    public MemoryEndpoint seed(String json) {
        return startFrom(Seed.ofText(json));
    }

    /**
     * Does what {@link #seed(String)} does with a resource, such as {@code "seeds/users.json"}, named from the root of
     * the class path.
     *
     * @throws IllegalArgumentException if there is no such resource, or it is not a JSON array of objects
     */
    public MemoryEndpoint seedResource(String name) {
        return startFrom(Seed.ofResource(name));
    }

    /**
     * Makes each later call wait that long before it does anything. Calls wait side by side, and one that is
     * interrupted meanwhile writes nothing.
     *
     * @throws IllegalArgumentException if the duration is negative
     */
    public MemoryEndpoint delay(Duration duration) {
        if (duration.isNegative()) {
            throw new IllegalArgumentException("A delay must not be negative, but is " + duration);
        }
        delay = duration;
        return this;
    }

    /** Makes the next call throw {@code failure} and do nothing else. Each use scripts one more call. */
    public synchronized MemoryEndpoint failNext(RuntimeException failure) {
        failures.add(new Failure(null, failure));
        return this;
    }

    /** Makes the next call of one kind throw {@code failure} and do nothing else. Each use scripts one more call. */
    public synchronized MemoryEndpoint failNext(Operation operation, RuntimeException failure) {
        failures.add(new Failure(operation, failure));
        return this;
    }

    /**
     * The latest calls in the order they arrived, with those that failed or are still waiting. There are at most 10,000,
     * and fewer if their JSON would take more than a thirty-second of the maximum heap. The last call is always there.
     */
    public synchronized List<Call> calls() {
        return List.copyOf(calls);
    }

    /** The {@link #calls()} of one kind. */
    public List<Call> calls(Operation operation) {
        return calls().stream().filter(call -> call.operation() == operation).toList();
    }

    /** Copies of the stored records, in creation order. This is not a call: it is not recorded, delayed or failed. */
    public synchronized List<JsonNode> records() {
        return planted ? storage.list(Query.all(), IOContext.defaults()).records() : seed.records();
    }

    /**
     * Returns to the seed, or to no records, and generates ids from the start again. Forgets the calls, the delay and
     * the scripted failures. Subscribers stay, and are told to list again.
     */
    public synchronized MemoryEndpoint reset() {
        calls.clear();
        callBytes = 0;
        failures.clear();
        delay = Duration.ZERO;
        return startFrom(seed);
    }

    private synchronized MemoryEndpoint startFrom(Seed records) {
        seed = records;
        planted = false;
        storage.resync();
        return this;
    }

    @Override
    public Page list(Query query, IOContext context) {
        return admit(new Call(Operation.LIST, null, null, query), context).list(query, context);
    }

    @Override
    public boolean supports(Query query) {
        return true;
    }

    @Override
    public Optional<List<JsonNode>> distinct(Key key, Query query, IOContext context) {
        return admit(new Call(Operation.LIST, null, null, query), context).distinct(key, query, context);
    }

    @Override
    public void prepare(IOContext context) {
        endpoint.prepare(context);
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        return admit(new Call(Operation.READ, id, null, null), context).read(id, context);
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        return admit(new Call(Operation.CREATE, null, record, null), context).create(record, context);
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        return admit(new Call(Operation.UPDATE, id, record, null), context).update(id, record, context);
    }

    @Override
    public JsonNode patch(String id, JsonNode changes, IOContext context) {
        return admit(new Call(Operation.PATCH, id, changes, null), context).patch(id, changes, context);
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        return admit(new Call(Operation.MODIFY, id, null, null), context).modify(id, change, context);
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        admit(new Call(Operation.DESTROY, id, null, null), context).destroy(id, version, context);
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return admit(new Call(Operation.SUBSCRIBE, null, null, query), context).subscribe(query, listener, context);
    }

    /** The same records, with no recorded calls, delay or scripted failures. */
    @Override
    public Optional<IOEndpoint> wrapped() {
        return Optional.of(endpoint);
    }

    @Override
    public void close() {
        endpoint.close();
    }

    @Override
    public String toString() {
        return endpoint.toString();
    }

    private IOEndpoint admit(Call call, IOContext context) {
        // Read first: a test that sees the call recorded may at once set the delay for the next one.
        Duration wait = delay;
        RuntimeException failure = arrive(call);
        try {
            TimeUnit.NANOSECONDS.sleep(wait.toNanos());
        } catch (InterruptedException interrupt) {
            throw Threads.interrupted(interrupt);
        }
        if (failure != null) {
            throw failure;
        }
        plant(context);
        return endpoint;
    }

    private synchronized @Nullable RuntimeException arrive(Call call) {
        calls.add(call);
        callBytes += weight(call);
        while (calls.size() > REMEMBERED_CALLS || (callBytes > REMEMBERED_BYTES && calls.size() > 1)) {
            callBytes -= weight(calls.removeFirst());
        }
        for (Iterator<Failure> scripted = failures.iterator(); scripted.hasNext(); ) {
            Failure failure = scripted.next();
            if (failure.operation() == null || failure.operation() == call.operation()) {
                scripted.remove();
                return failure.exception();
            }
        }
        return null;
    }

    private static long weight(Call call) {
        long filters = call.query == null
                ? 0
                : Conditions.comparisonsOf(Conditions.of(call.query))
                        .flatMap(comparison -> comparison.values().stream())
                        .mapToLong(Weight::of)
                        .sum();
        return filters + (call.id == null ? 0 : call.id.length()) + (call.body == null ? 0 : Weight.of(call.body));
    }

    private synchronized void plant(IOContext context) {
        if (!planted) {
            storage.load(seed.plant(context));
            planted = true;
        }
    }
}
