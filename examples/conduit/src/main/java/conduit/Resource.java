package conduit;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.annotation.Indexed;
import dev.typer.annotation.ReadOnly;
import tools.jackson.databind.JsonNode;

/** A model that clients write. Unknown keys pass, because front ends send back all that they were sent. */
@JsonIgnoreProperties(ignoreUnknown = true)
abstract class Resource extends Model {
    public abstract @ReadOnly @Indexed long getId();

    /** Assigns the attributes that a client sent, except the read-only ones, or throws a ValidationException. */
    void edit(JsonNode json) {
        update(json, Options.strict().forClient());
    }
}
