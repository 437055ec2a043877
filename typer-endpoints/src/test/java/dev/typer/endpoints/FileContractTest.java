package dev.typer.endpoints;

import dev.typer.endpoints.test.EndpointContract;
import dev.typer.io.IOEndpoint;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class FileContractTest extends EndpointContract {
    @TempDir
    Path directory;

    @Override
    protected IOEndpoint newEndpoint() {
        return Endpoints.file(directory);
    }
}
