package dev.typer.values.shop;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Default;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;
import dev.typer.spring.StoreBean;
import org.jspecify.annotations.Nullable;

/** In the package of the {@link Receiver}, which therefore searches it. */
public abstract class Parcel extends Model {
    public abstract Long getId();

    public abstract String getStreetName();

    @ReadOnly
    public abstract String getState();

    @Secret
    public abstract String getPickupCode();

    @MemberOf("store.depots")
    public abstract @Nullable Depot getDepot();

    public abstract static class Depot extends Model {
        public abstract Long getId();

        public abstract String getName();
    }

    @StoreBean
    public abstract static class Network extends Store {
        @Default("[{\"id\":1,\"name\":\"North\"}]")
        public abstract ModelCollection<Depot> getDepots();
    }
}
