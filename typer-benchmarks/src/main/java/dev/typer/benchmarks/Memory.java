package dev.typer.benchmarks;

import dev.typer.ModelCollection;
import java.util.Objects;
import org.openjdk.jol.info.GraphLayout;
import tools.jackson.databind.json.JsonMapper;

/** The heap that the main document retains, in bytes. */
final class Memory {
    private Memory() {}

    /** With the id index built and the tree validated. What all models of a type share is not counted. */
    static long ofModels() {
        ModelCollection<Models.DatedUser> list =
                ModelCollection.from(Models.DatedUser.class, Documents.main(Documents.USERS));
        Objects.requireNonNull(list.byId(1L));
        if (!list.isValid()) {
            throw new IllegalStateException("The main document is invalid");
        }
        Object one = ModelCollection.from(Models.DatedUser.class, Documents.main(1));
        return GraphLayout.parseInstance(list, one).totalSize()
                - GraphLayout.parseInstance(one).totalSize();
    }

    static long ofPlainObjects() {
        Object list =
                JsonMapper.shared().readerForListOf(Plain.DatedUser.class).readValue(Documents.main(Documents.USERS));
        return GraphLayout.parseInstance(list).totalSize();
    }
}
