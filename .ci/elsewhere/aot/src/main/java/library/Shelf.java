package library;

import dev.typer.Store;
import dev.typer.annotation.Default;
import dev.typer.spring.StoreBean;

/** Outside the scanned packages, so only an import makes it a bean. */
@StoreBean
public abstract class Shelf extends Store {
    @Default("imported")
    public abstract String getOrigin();
}
