package conduit;

import static conduit.Errors.found;
import static org.springframework.http.HttpStatus.CREATED;
import static org.springframework.http.HttpStatus.FORBIDDEN;
import static org.springframework.http.HttpStatus.NO_CONTENT;
import static org.springframework.web.bind.annotation.RequestMethod.DELETE;
import static org.springframework.web.bind.annotation.RequestMethod.POST;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Articles, with their tags, favourites and comments. */
@RestController
@CrossOrigin
record ArticleController(ModelRepository<Article> articles, ModelRepository<Comment> comments, Accounts accounts) {
    record Window(Optional<@Min(0) Integer> offset, Optional<@Min(0) Integer> limit) {}

    @GetMapping("/articles")
    Map<String, ?> list(@Nullable String tag, @Nullable String author, @Nullable String favorited, @Valid Window at) {
        ModelQuery<Article> query = articles.query();
        query = tag == null ? query : query.where(Article::getTagList).contains(tag);
        query = author == null ? query : query.where(Article::getAuthor).in(accounts.named(author));
        query = favorited == null ? query : query.where(Article::getFans).in(accounts.named(favorited));
        return page(query, at, accounts.viewer());
    }

    @GetMapping("/articles/feed")
    Map<String, ?> feed(@Valid Window at) {
        User me = accounts.user();
        List<Object> followed = me.getFollowing().ids();
        return page(articles.query().where(Article::getAuthor).in(followed), at, me);
    }

    @GetMapping("/tags")
    Map<String, ?> tags() {
        return Map.of("tags", articles.query().distinct(Article::getTagList));
    }

    @PostMapping("/articles")
    @ResponseStatus(CREATED)
    Map<String, ?> create(@RequestBody JsonNode body) {
        Article article = Model.from(Article.class, Map.of("author", accounts.user()));
        article.edit(body.path("article"));
        return Map.of("article", articles.create(article).view(article.getAuthor()));
    }

    @GetMapping("/articles/{slug}")
    Map<String, ?> read(@PathVariable String slug) {
        return Map.of("article", find(slug).view(accounts.viewer()));
    }

    @PutMapping("/articles/{slug}")
    Map<String, ?> change(@PathVariable String slug, @RequestBody JsonNode body) {
        User me = accounts.user();
        Article changed = articles.modify(own(me, find(slug), "article"), it -> it.edit(body.path("article")));
        return Map.of("article", changed.view(me));
    }

    /** Typer deletes the comments too. */
    @DeleteMapping("/articles/{slug}")
    @ResponseStatus(NO_CONTENT)
    void delete(@PathVariable String slug) {
        articles.delete(own(accounts.user(), find(slug), "article"));
    }

    @RequestMapping(
            path = "/articles/{slug}/favorite",
            method = {POST, DELETE})
    Map<String, ?> favorite(@PathVariable String slug, HttpMethod method) {
        User me = accounts.user();
        Article changed = articles.modify(find(slug).getId(), it -> it.getFans().toggle(me, method.matches("POST")));
        return Map.of("article", changed.view(me));
    }

    @GetMapping("/articles/{slug}/comments")
    Map<String, ?> listComments(@PathVariable String slug) {
        User viewer = accounts.viewer();
        ModelQuery<Comment> all = comments.query().where(Comment::getArticle).is(find(slug));
        return Map.of("comments", all.stream().map(it -> it.view(viewer)).toList());
    }

    @PostMapping("/articles/{slug}/comments")
    @ResponseStatus(CREATED)
    Map<String, ?> createComment(@PathVariable String slug, @RequestBody JsonNode body) {
        Comment comment = Model.from(Comment.class, Map.of("author", accounts.user(), "article", find(slug)));
        comment.edit(body.path("comment"));
        return Map.of("comment", comments.create(comment).view(comment.getAuthor()));
    }

    @DeleteMapping("/articles/{slug}/comments/{id}")
    @ResponseStatus(NO_CONTENT)
    void deleteComment(@PathVariable String slug, @PathVariable long id) {
        User me = accounts.user();
        ModelQuery<Comment> all = comments.query().where(Comment::getArticle).is(find(slug));
        Comment comment = found("comment", all.where(Comment::getId).is(id).first());
        comments.delete(own(me, comment, "comment"));
    }

    private Article find(String slug) {
        return found("article", articles.findBy(Article::getSlug, slug));
    }

    /** The id of a post that the user wrote. Anyone else gets 403. */
    private static long own(User user, Post post, String kind) {
        if (post.getAuthor().getId() != user.getId()) {
            throw Errors.of(FORBIDDEN, kind, "forbidden");
        }
        return post.getId();
    }

    /** Newest first. Ids rise, and unlike times they never tie. */
    private static Map<String, ?> page(ModelQuery<Article> query, Window at, @Nullable User viewer) {
        ModelCollection<Article> page = query.sortByDescending(Article::getId)
                .offset(at.offset().orElse(0))
                .limit(Math.min(at.limit().orElse(20), 100))
                .list();
        List<?> views = page.stream().map(it -> it.view(viewer).without("body")).toList();
        return Map.of("articles", views, "articlesCount", page.total());
    }
}
