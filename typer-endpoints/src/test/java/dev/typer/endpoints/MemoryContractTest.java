package dev.typer.endpoints;

import dev.typer.endpoints.test.EndpointContract;
import dev.typer.io.IOEndpoint;

class MemoryContractTest extends EndpointContract {
    @Override
    protected IOEndpoint newEndpoint() {
        return Endpoints.memory();
    }
}
