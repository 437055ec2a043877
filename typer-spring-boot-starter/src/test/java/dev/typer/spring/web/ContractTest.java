package dev.typer.spring.web;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.endpoints.test.EndpointContract;
import dev.typer.io.IOEndpoint;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.server.LocalServerPort;

/** The REST client against a model controller. */
@OnShopServer
class ContractTest extends EndpointContract {

    @Autowired
    MemoryEndpoint records;

    @LocalServerPort
    int port;

    @Override
    protected IOEndpoint newEndpoint() {
        ShopFixture.seed(records, "");
        return Endpoints.restful(new Http(port).url("/items"));
    }

    @Override
    protected boolean storesAnyJson() {
        return false;
    }

    @Override
    protected boolean storesAnyId() {
        return false;
    }
}
