package dev.typer.map;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Required;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model that holds its own kind in every way. */
public abstract class Region extends Model {
    @Required
    public abstract String getName();

    public abstract void setName(String name);

    public abstract Map<String, Region> getParts();

    public abstract void setParts(Map<String, Region> parts);

    public abstract ModelCollection<Region> getTowns();

    public abstract @Nullable Region getCapital();

    public abstract void setCapital(@Nullable Region capital);
}
