package conduit;

import dev.typer.Subset;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Indexed;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Unique;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Endpoint("articles")
abstract class Article extends Post {
    public abstract @ReadOnly @Unique String getSlug();

    public abstract @NotBlank @Size(max = 255) String getTitle();

    public abstract @NotBlank String getDescription();

    public abstract @Indexed List<@NotBlank @Size(max = 100) String> getTagList();

    public abstract @ReadOnly @SubsetOf(onDelete = OnDelete.CLEAR) Subset<User> getFans();

    /** A new title makes a new slug, whose random end tells equal titles apart. */
    @Override
    void edit(JsonNode json) {
        String oldTitle = getTitle();
        super.edit(json);
        set("tagList", new TreeSet<>(getTagList()));
        set("updatedAt", Instant.now());
        if (!getTitle().equals(oldTitle)) {
            String words = getTitle() + " " + UUID.randomUUID().toString().substring(0, 8);
            set("slug", words.toLowerCase(Locale.ROOT).replaceAll("(?U)\\W+", "-"));
        }
    }

    @Override
    ObjectNode view(@Nullable User viewer) {
        List<Object> fans = getFans().ids();
        ObjectNode json = super.view(viewer).remove(List.of("id", "fans")).put("favoritesCount", fans.size());
        return json.put("favorited", viewer != null && fans.contains(viewer.getId()));
    }
}
