package conduit;

import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import jakarta.validation.constraints.Email;

/** What a user signs in with. */
abstract class Credentials extends Resource {
    public abstract @Required @Email(message = "is invalid") String getEmail();

    public abstract @Required @Secret String getPassword();
}
