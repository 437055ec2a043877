package conduit;

import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.ReadOnly;

@Endpoint("comments")
abstract class Comment extends Post {
    public abstract @ReadOnly @MemberOf(onDelete = OnDelete.CASCADE) Article getArticle();
}
