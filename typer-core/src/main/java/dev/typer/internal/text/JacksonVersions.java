package dev.typer.internal.text;

import java.io.ByteArrayOutputStream;
import java.io.Writer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** What differs between the releases of Jackson 3. Each difference is found by trying, not by a version number. */
public final class JacksonVersions {
    private static final @Nullable MethodHandle READ_STRING = findReadString();

    private JacksonVersions() {}

    private static @Nullable MethodHandle findReadString() {
        try {
            return MethodHandles.publicLookup()
                    .findVirtual(JsonParser.class, "readString", MethodType.methodType(long.class, Writer.class));
        } catch (ReflectiveOperationException olderJackson) {
            return null;
        }
    }

    /** Passes the current string to a writer. From Jackson 3.1 on, the whole string is never in memory. */
    public static void readString(JsonParser parser, Writer pieces) {
        if (READ_STRING == null) {
            parser.getString(pieces);
            return;
        }
        try {
            READ_STRING.invoke(parser, pieces);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable undeclared) {
            throw new UndeclaredThrowableException(undeclared);
        }
    }

    /** When Jackson 3.0 writes UTF-8, it joins half a surrogate pair with whatever character comes next. */
    static boolean joinsOnlyWholeSurrogatePairs() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = new JsonFactory().createGenerator(ObjectWriteContext.empty(), bytes)) {
            out.writeString("\uD83Dx");
        }
        return bytes.toString(StandardCharsets.UTF_8).contains("x");
    }
}
