package dev.typer.sample;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Required;
import jakarta.validation.constraints.Email;
import org.jspecify.annotations.Nullable;

@Endpoint("users")
public abstract class User extends Model {
    public abstract @Nullable Long getId();

    @Required
    public abstract String getName();

    @Email
    public abstract String getEmail();
}
