package dev.typer.endpoints.internal.storage;

import dev.typer.io.RecordListener;
import tools.jackson.databind.JsonNode;

/**
 * A listener of which there may be thousands, such as an event stream. It promises to leave records unchanged and not to
 * wait for its client. In return it gets no copy of each record, and no thread of its own except to resync.
 */
public interface SharingListener extends RecordListener {
    void saved(SharedRecord record);

    /** What an endpoint calls that knows nothing of sharing. */
    @Override
    default void saved(JsonNode record) {
        saved(new SharedRecord(record));
    }
}
