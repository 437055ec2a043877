package dev.typer.json;

import dev.typer.internal.schema.JacksonAnnotations;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Verifier;
import tools.jackson.databind.cfg.MapperConfig;

/** Warns of a mapper's mix-ins for a type and the types inside it, the first time that one serializer or deserializer runs. */
final class MixInCheck {
    private volatile boolean done;

    void run(Schema root, MapperConfig<?> mapper) {
        if (!done) {
            done = true;
            Verifier.reachableFrom(root).forEach(schema -> JacksonAnnotations.warnOfMixIns(schema.javaClass, mapper));
        }
    }
}
