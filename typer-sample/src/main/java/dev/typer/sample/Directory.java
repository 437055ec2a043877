package dev.typer.sample;

import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.spring.StoreBean;

/** What tasks refer to. It is fetched on first use, and then follows the writes of every node. */
@StoreBean
public abstract class Directory extends Store {
    @FetchOnAccess(live = true)
    public abstract ModelCollection<User> getUsers();

    @FetchOnAccess(live = true)
    public abstract ModelCollection<Label> getLabels();
}
