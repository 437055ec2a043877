package dev.typer.endpoints.internal.storage;

import dev.typer.internal.record.UniqueKey;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Unique values for a storage that one process has to itself. It knows who has each value, and lets one write go at a time. */
public final class HeapUniqueValues implements UniqueValues {
    private static final int LONGEST_FORM = 100;
    private static final int PAGE = 1_000;
    private static final long PAGE_BYTES = 1 << 20;

    private final Storage<?> storage;
    private final CopyOnWriteArrayList<UniqueKey> keys = new CopyOnWriteArrayList<>();
    private final ReentrantLock lock = new ReentrantLock();

    /** The ids of the records that have a value. Only those that clashed before the key was declared are more than one. */
    private final Map<Value, List<String>> holders = new LinkedHashMap<>();

    private final Map<String, List<Value>> valuesById = new HashMap<>();
    private List<UniqueKey> indexedKeys = List.of();
    private volatile boolean stale;

    private record Value(UniqueKey key, String form) {}

    public HeapUniqueValues(Storage<?> storage) {
        this.storage = storage;
    }

    @Override
    public void declare(List<UniqueKey> declared) {
        if (!keys.containsAll(declared)) {
            keys.addAllAbsent(declared);
        }
    }

    /** Call when the records have changed in another way than by {@link #write}. */
    public void invalidate() {
        stale = true;
    }

    @Override
    public void await(IOContext context) {
        whenFresh(context, () -> true);
    }

    @Override
    public @Nullable String holderOf(UniqueKey key, JsonNode sample, IOContext context) {
        Value value = new Value(key, shortened(Objects.requireNonNull(key.formOf(sample))));
        return this.<@Nullable String>whenFresh(
                context, () -> holders.containsKey(value) ? Collections.min(holders.get(value)) : null);
    }

    private <T extends @Nullable Object> T whenFresh(IOContext context, Supplier<T> work) {
        Threads.lock(lock);
        try {
            refresh(context);
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public <T> @Nullable T write(String id, @Nullable JsonNode record, IOContext context, Supplier<@Nullable T> write) {
        if (keys.isEmpty()) {
            try {
                return write.get();
            } finally {
                // A key may have been declared meanwhile.
                invalidate();
            }
        }
        return this.<@Nullable T>whenFresh(context, () -> {
            List<Value> values = record == null ? List.of() : valuesOf(record);
            List<UniqueKey> taken = values.stream()
                    .filter(value -> holders.containsKey(value)
                            && !valuesById.getOrDefault(id, List.of()).contains(value))
                    .map(Value::key)
                    .toList();
            if (!taken.isEmpty()) {
                throw UniqueKey.refusal(taken);
            }
            T written = attempt(write);
            if (written != null) {
                put(id, values);
            }
            return written;
        });
    }

    private <T> @Nullable T attempt(Supplier<@Nullable T> write) {
        try {
            return write.get();
        } catch (UnavailableException failure) {
            // The write may have reached the disk all the same.
            invalidate();
            throw failure;
        }
    }

    private List<Value> valuesOf(JsonNode record) {
        return indexedKeys.stream()
                .flatMap(key -> Stream.ofNullable(key.formOf(record)).map(form -> new Value(key, shortened(form))))
                .toList();
    }

    private static String shortened(String form) {
        if (form.length() <= LONGEST_FORM) {
            return form;
        }
        ByteBuffer chars = ByteBuffer.allocate(2 * form.length());
        chars.asCharBuffer().put(form);
        try {
            return "#"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(chars.array()));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void put(String id, List<Value> values) {
        List<Value> former = values.isEmpty() ? valuesById.remove(id) : valuesById.put(id, values);
        for (Value value : Objects.requireNonNullElse(former, List.<Value>of())) {
            holders.computeIfPresent(value, (same, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids);
        }
        values.forEach(value ->
                holders.computeIfAbsent(value, same -> new ArrayList<>(1)).add(id));
    }

    /** Reads every record, if a key is new or the records have changed unseen. */
    private void refresh(IOContext context) {
        if (!stale && indexedKeys.size() == keys.size()) {
            return;
        }
        stale = false;
        indexedKeys = List.copyOf(keys);
        holders.clear();
        valuesById.clear();
        try {
            for (String cursor = ""; cursor != null; ) {
                Page page = storage.list(Query.all().after(cursor).limit(PAGE, PAGE_BYTES), context);
                page.records().forEach(record -> put(String.valueOf(context.idOf(record)), valuesOf(record)));
                cursor = page.next();
            }
        } catch (RuntimeException | Error failure) {
            invalidate();
            throw failure;
        }
        for (UniqueKey key : indexedKeys) {
            key.report(
                    storage,
                    holders.entrySet().stream()
                            .filter(held -> held.getKey().key().equals(key)
                                    && held.getValue().size() > 1)
                            .map(Map.Entry::getValue)
                            .toList());
        }
    }
}
