package dev.typer.endpoints.models;

import dev.typer.Model;
import dev.typer.annotation.Version;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.test.EndpointContract;
import dev.typer.io.IOEndpoint;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

class ProxyContractTest extends EndpointContract {
    public abstract static class Item extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        public abstract String getName();

        public abstract long getCount();

        public abstract @Nullable BigDecimal getPrice();

        public abstract @Nullable String getTag();
    }

    @Override
    protected IOEndpoint newEndpoint() {
        return Endpoints.proxy(Item.class, Endpoints.memory());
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
