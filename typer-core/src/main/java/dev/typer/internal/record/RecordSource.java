package dev.typer.internal.record;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The records of a list, one at a time and in bounded memory. It is for one thread, and holds no resource. */
public interface RecordSource {
    /** The next record, or null at the end. It may call the endpoint. */
    @Nullable
    JsonNode next();

    /** The ids of the records that were passed over so far because the endpoint cannot read them. */
    List<String> unreadable();

    /** How many records are still to come, or -1 if that is not known yet. */
    long remaining();
}
