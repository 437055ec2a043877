package dev.typer.spring.internal.jpa;

import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.internal.record.StoredForm;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;

/**
 * The stored JSON of a column's Java type.
 *
 * @param type a model or a collection, or a record, list or other class that holds some
 * @param nodeTypes the types of the nodes in it
 * @param holders the mapper for a type that is no node itself
 */
record ColumnJson(JavaType type, List<JavaType> nodeTypes, ObjectMapper holders, Supplier<Settings> settings) {
    @Nullable
    Object read(String text) {
        if (!type.isTypeOrSubTypeOf(Node.class)) {
            return holders.readValue(text, type);
        }
        return text.strip().equals("null") ? null : StoredForm.of(type).read(text, settings.get());
    }

    /** For copying and comparing. */
    String write(Object value) {
        return value instanceof Node node
                ? StoredForm.of(type).write(node, settings.get())
                : holders.writerFor(type).writeValueAsString(value);
    }

    void warnIfFromClient(Object replacement) {
        if (replacement instanceof Node node) {
            StoredForm.of(type).warnIfFromClient(node);
        }
    }

    /** For the database. */
    String writeReplacement(Object value) {
        return value instanceof Node node
                ? StoredForm.of(type).writeReplacement(node, settings.get())
                : holders.writerFor(type)
                        .withAttribute(HolderMappers.REPLACING, true)
                        .writeValueAsString(value);
    }
}
