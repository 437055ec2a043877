package dev.typer.io;

import tools.jackson.databind.JsonNode;

/**
 * Hears an endpoint's committed writes. Calls come one at a time, in commit order for each record, on a thread of the
 * endpoint's choosing and with none of its locks held. A slow listener delays no writer and no other listener: when
 * too many events wait for it, they are dropped and it gets {@link #resync()}.
 */
public interface RecordListener {
    /** A record was created or changed. */
    void saved(JsonNode record);

    /** A record was deleted, or no longer matches the subscription's filters. */
    void destroyed(String id);

    /** Events may have been missed, so list again. If this throws, it is called again after a pause. */
    void resync();
}
