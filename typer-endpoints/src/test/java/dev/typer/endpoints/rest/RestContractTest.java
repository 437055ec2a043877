package dev.typer.endpoints.rest;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.test.EndpointContract;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.AfterEach;

class RestContractTest extends EndpointContract {
    private final ProtocolServer protocol = new ProtocolServer(Endpoints.memory());
    private final LoopbackServer server = new LoopbackServer(protocol);

    /** The REST endpoint, with each call's context also shown to the server. */
    @Override
    protected IOEndpoint newEndpoint() {
        IOEndpoint rest = Endpoints.restful(server.url("/records"));
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (arguments != null && arguments[arguments.length - 1] instanceof IOContext context) {
                protocol.context = context;
            }
            try {
                return method.invoke(rest, arguments);
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        };
        return (IOEndpoint)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {IOEndpoint.class}, handler);
    }

    /** A query string cannot tell 1 from "1", so the server must know the types of its attributes. */
    @Override
    protected boolean storesAnyJson() {
        return false;
    }

    @AfterEach
    void stopServer() {
        server.close();
    }
}
