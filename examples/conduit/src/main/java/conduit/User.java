package conduit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.typer.Definition;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Unique;
import jakarta.validation.constraints.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.bcrypt.BCrypt;
import tools.jackson.databind.JsonNode;

/** An account. Its password attribute holds a bcrypt hash, which {@link #edit} makes from the client's text. */
@Endpoint("users")
abstract class User extends Credentials {
    /** The pattern keeps the name usable as one segment of a URL. */
    @Pattern(regexp = "(?U)\\w[\\w .@+'-]{0,99}", message = "is invalid")
    public abstract @Required @Unique(ignoreCase = true) String getUsername();

    public abstract @Nullable String getBio();

    public abstract @Nullable String getImage();

    public abstract @ReadOnly @SubsetOf Subset<User> getFollowing();

    @Define
    static void define(Definition<User> user) {
        user.attribute(User::getEmail).uniqueIgnoringCase();
        user.attribute(User::getPassword).check(text -> text.length() >= 8, "must have at least 8 characters");
        // bcrypt reads no more than 72 bytes.
        user.attribute(User::getPassword).check(text -> text.getBytes(UTF_8).length <= 72, "is too long");
        user.attribute(User::getBio).onSet(bio -> "".equals(bio) ? null : bio);
        user.attribute(User::getImage).onSet(image -> "".equals(image) ? null : image);
    }

    @Override
    void edit(JsonNode json) {
        super.edit(json);
        if (json.has("password")) {
            set("password", BCrypt.hashpw(getPassword(), BCrypt.gensalt()));
        }
    }

    JsonNode profile(@Nullable User viewer) {
        boolean following = viewer != null && viewer.getFollowing().ids().contains(getId());
        return toJsonNode().asObject().retain("username", "bio", "image").put("following", following);
    }
}
