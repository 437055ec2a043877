package conduit;

import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.ReadOnly;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What articles and comments have in common. */
abstract class Post extends Resource {
    public abstract @NotBlank String getBody();

    /** The first call loads the authors of all the posts in a query's result. */
    public abstract @ReadOnly @MemberOf(onDelete = OnDelete.RESTRICT) User getAuthor();

    public abstract @ReadOnly Instant getCreatedAt();

    /** The time of the last edit. It is no {@code @UpdatedAt}, which each favourite would move. */
    public abstract @ReadOnly Instant getUpdatedAt();

    /** The post as the API shows it, without the article that a comment belongs to. */
    ObjectNode view(@Nullable User viewer) {
        ObjectNode json = toJsonNode().asObject().without("article");
        return json.set("author", getAuthor().profile(viewer));
    }
}
