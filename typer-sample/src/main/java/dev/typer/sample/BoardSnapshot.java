package dev.typer.sample;

import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.spring.StoreBean;

/**
 * The tasks as one request sees them: fetched once if it asks for them, and dropped when it ends. Their references
 * resolve through the {@link Directory}.
 */
@StoreBean(scope = StoreBean.Scope.REQUEST)
public abstract class BoardSnapshot extends Store {
    @FetchOnAccess
    public abstract ModelCollection<Task> getTasks();
}
