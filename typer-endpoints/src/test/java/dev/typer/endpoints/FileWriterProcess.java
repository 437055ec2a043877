package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.idOf;
import static dev.typer.endpoints.StorageTests.json;

import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Writes to a directory until its standard input ends, and prints each write that was acknowledged. */
public final class FileWriterProcess {
    static final String PADDING = "x".repeat(50_000);

    private FileWriterProcess() {}

    public static void main(String[] arguments) throws IOException {
        IOEndpoint endpoint = Endpoints.file(Path.of(arguments[0]));
        Thread writer = new Thread(() -> write(endpoint));
        writer.setDaemon(true);
        writer.start();
        System.in.readAllBytes();
    }

    private static void write(IOEndpoint endpoint) {
        for (int round = 0; ; round++) {
            String id = idOf(endpoint.create(json("{}").put("padding", PADDING), CONTEXT));
            say("created " + id);
            say("counted "
                    + endpoint.modify("counter", StorageTests::increment, CONTEXT)
                            .path("count")
                            .asInt());
            if (round % 4 != 1) {
                say("destroying " + id);
                endpoint.destroy(id, 0, CONTEXT);
                say("destroyed " + id);
            }
        }
    }

    /** One write to the pipe, so that a kill cannot cut a line short. */
    private static void say(String line) {
        System.out.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }
}
