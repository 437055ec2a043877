package dev.typer.internal.record;

import dev.typer.ValidationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Migrating writes that may clash only for the moment. If a step adds one to a unique number, each record needs the value that
 * the next one has yet to give up.
 */
final class ClashingWrites {
    private final Consumer<String> write;
    private final Map<String, String> refused = new LinkedHashMap<>();

    /** @param write writes the record with that id, or throws a {@link ValidationException} */
    ClashingWrites(Consumer<String> write) {
        this.write = write;
    }

    void attempt(String id) {
        try {
            write.accept(id);
        } catch (ValidationException clash) {
            refused.put(id, String.valueOf(clash.getMessage()));
        }
    }

    /** Tries the refused writes again, backwards and forwards, for as long as some succeed. Reports the id and cause of the rest. */
    void finish(BiConsumer<String, String> failures) {
        for (int before = Integer.MAX_VALUE; refused.size() < before; ) {
            List<String> ids = new ArrayList<>(refused.keySet());
            Collections.reverse(ids);
            before = ids.size();
            refused.clear();
            ids.forEach(this::attempt);
        }
        refused.forEach(failures);
    }
}
