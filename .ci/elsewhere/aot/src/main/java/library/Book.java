package library;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;

/** Outside the scanned packages, so only the injection of its repository makes it known. */
@Endpoint("books")
public abstract class Book extends Model {
    public abstract Long getId();
}
