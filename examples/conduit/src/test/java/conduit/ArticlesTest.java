package conduit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ArticlesTest extends ApiTest {
    private String ann;
    private String bob;

    @BeforeEach
    void signUpTwoUsers() {
        ann = signUp("ann");
        bob = signUp("bob");
    }

    private Reply change(String path, String field, Object value) {
        return send("PUT", path, ann, Map.of("article", Collections.singletonMap(field, value)));
    }

    private List<String> titles(String path, String token) {
        return texts(get(path, token).get("articles"), "/title");
    }

    @Test
    void publishesAnArticle() {
        String path = publish(ann, "How to sail, fast", "wind", "boats", "wind");

        ObjectNode article = get(path, null).get("article").asObject();

        String time = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d+Z";
        assertThat(article.remove("createdAt").stringValue()).matches(time);
        assertThat(article.remove("updatedAt").stringValue()).matches(time);
        assertThat(article.remove("slug").stringValue()).matches("how-to-sail-fast-\\w{8}");
        assertThat(article).isEqualTo(tree("""
                {"title": "How to sail, fast", "description": "In short", "body": "At length",
                 "tagList": ["boats", "wind"], "favorited": false, "favoritesCount": 0,
                 "author": {"username": "ann", "bio": null, "image": null, "following": false}}"""));
    }

    @Test
    void givesEachTitleItsOwnUsableSlug() {
        assertThat(publish(ann, "Same")).isNotEqualTo(publish(ann, "Same"));
        for (String title : List.of("feed", "?/#%;", "Ветер и паруса")) {
            assertThat(get(publish(ann, title), null).at("/article/title").stringValue())
                    .isEqualTo(title);
        }
    }

    @Test
    void changesOnlyTheNamedFields() {
        String path = publish(ann, "Title", "kept");
        ObjectNode before = get(path, ann).get("article").asObject();

        change(path, "body", "Rewritten").expect(200);

        ObjectNode after = get(path, ann).get("article").asObject();
        assertThat(after.remove("updatedAt")).isNotEqualTo(before.remove("updatedAt"));
        assertThat(after).isEqualTo(before.put("body", "Rewritten"));
        assertThat(change(path, "tagList", List.of()).expect(200).at("/article/tagList"))
                .isEqualTo(tree("[]"));
    }

    @Test
    void movesToANewSlugWithANewTitle() {
        String path = publish(ann, "Old");
        comment(bob, path, "Stays");

        String slug =
                change(path, "title", "New").expect(200).at("/article/slug").stringValue();

        assertThat(slug).startsWith("new-");
        assertThat(get("/articles/" + slug + "/comments", null).get("comments")).hasSize(1);
        send("GET", path, null).expectError(404, "article", "not found");
    }

    @Test
    void takesBackTheArticleThatItSent() {
        String path = publish(ann, "Title");

        send("PUT", path, ann, get(path, ann)).expect(200);

        get(path, ann);
    }

    @Test
    void ignoresTheFieldsThatAreTheServers() {
        String path = publish(ann, "Title");
        ObjectNode before = articles.records().get(0).asObject();

        send("PUT", path, ann, """
                {"article": {"id": 9, "slug": "mine", "author": 2, "fans": [2], "createdAt": 0}}""").expect(200);

        ObjectNode after = articles.records().get(0).asObject();
        assertThat(after.without("updatedAt")).isEqualTo(before.without("updatedAt"));
    }

    @Test
    void refusesBadFields() {
        String path = publish(ann, "Title");

        for (String field : List.of("title", "description", "body")) {
            change(path, field, " ").expectError(422, field, "can't be blank");
            change(path, field, null).expectError(422, field);
        }
        change(path, "title", "x".repeat(256)).expectError(422, "title");
        change(path, "tagList", null).expectError(422, "tagList");
        change(path, "tagList", "one").expectError(422, "tagList");
        change(path, "tagList", Collections.singletonList(null)).expectError(422, "tagList/0");
        JsonNode errors =
                send("POST", "/articles", ann, "{\"article\": {}}").expect(422).get("errors");
        assertThat(errors.propertyNames()).containsExactlyInAnyOrder("title", "description", "body");
    }

    @Test
    void onlyTheAuthorChangesOrDeletes() {
        String path = publish(ann, "Title");

        send("PUT", path, bob, "{\"article\": {\"body\": \"Mine\"}}").expectError(403, "article", "forbidden");
        send("DELETE", path, bob).expectError(403, "article", "forbidden");
        assertThat(get(path, null).at("/article/body").stringValue()).isEqualTo("At length");

        send("DELETE", path, ann).expect(204);
        send("GET", path, null).expectError(404, "article", "not found");
    }

    @Test
    void listsTheNewestFirstAndWithoutBodies() {
        publish(ann, "1");
        publish(bob, "2");
        ObjectNode newest = get(publish(ann, "3"), null).get("article").asObject();

        assertThat(titles("/articles", null)).containsExactly("3", "2", "1");
        assertThat(titles("/articles?limit=1&offset=1", null)).containsExactly("2");
        assertThat(get("/articles?limit=1", null))
                .isEqualTo(tree(Map.of("articles", List.of(newest.without("body")), "articlesCount", 3)));
    }

    @Test
    void listsTwentyByDefaultAndAHundredAtMost() {
        IntStream.range(0, 101).forEach(i -> publish(ann, "Title"));

        assertThat(titles("/articles", null)).hasSize(20);
        assertThat(titles("/articles?limit=1000", null)).hasSize(100);
        assertThat(titles("/articles?limit=0", null)).isEmpty();
        assertThat(titles("/articles?offset=2147483647", null)).isEmpty();
    }

    @Test
    void filtersByTagAuthorAndFan() {
        send("POST", publish(ann, "1", "sea") + "/favorite", bob).expect(200);
        publish(ann, "2", "land");
        publish(bob, "3", "sea", "air");

        assertThat(titles("/articles?tag=sea", null)).containsExactly("3", "1");
        assertThat(titles("/articles?author=ann", null)).containsExactly("2", "1");
        assertThat(titles("/articles?favorited=bob", null)).containsExactly("1");
        assertThat(titles("/articles?tag=sea&author=bob", null)).containsExactly("3");
        for (String filter : List.of("tag", "author", "favorited")) {
            assertThat(get("/articles?" + filter + "=unknown", null))
                    .isEqualTo(tree("{\"articles\": [], \"articlesCount\": 0}"));
        }
        assertThat(get("/tags", null)).isEqualTo(tree(Map.of("tags", List.of("air", "land", "sea"))));
    }

    @Test
    void feedsTheArticlesOfFollowedAuthors() {
        publish(ann, "1");
        publish(bob, "2");
        publish(ann, "3");
        assertThat(titles("/articles/feed", bob)).isEmpty();

        send("POST", "/profiles/ann/follow", bob).expect(200);

        assertThat(titles("/articles/feed", bob)).containsExactly("3", "1");
        JsonNode page = get("/articles/feed?limit=1&offset=1", bob);
        assertThat(texts(page.get("articles"), "/title")).containsExactly("1");
        assertThat(page.get("articlesCount").intValue()).isEqualTo(2);
        assertThat(page.at("/articles/0/author/following").booleanValue()).isTrue();
    }

    @Test
    void listsTwentyArticlesWithAsManyCallsAsTwo() {
        for (int i = 0; i < 21; i++) {
            send("POST", publish(signUp("author" + i), "Title") + "/favorite", ann)
                    .expect(200);
            send("POST", "/profiles/author" + i + "/follow", bob).expect(200);
        }

        // The reader, the page, its authors, and the total.
        assertThat(callsToList("/articles", 20))
                .isEqualTo(callsToList("/articles", 2))
                .isLessThanOrEqualTo(4);
        assertThat(callsToList("/articles/feed", 20)).isEqualTo(callsToList("/articles/feed", 2));
    }

    private int callsToList(String path, int limit) {
        int before = calls();
        JsonNode page = get(path + "?limit=" + limit, bob).get("articles");
        assertThat(texts(page, "/author/username")).hasSize(limit).doesNotHaveDuplicates();
        return calls() - before;
    }

    private int calls() {
        return users.calls().size() + articles.calls().size() + comments.calls().size();
    }

    @Test
    void countsAFavouriteOnceAndNotAsAnEdit() {
        String path = publish(ann, "Title");
        JsonNode plain = get(path, bob);
        JsonNode favourite = plain.deepCopy();
        favourite.withObject("/article").put("favorited", true).put("favoritesCount", 1);

        assertThat(send("POST", path + "/favorite", bob).expect(200)).isEqualTo(favourite);
        assertThat(send("POST", path + "/favorite", bob).expect(200)).isEqualTo(favourite);
        assertThat(get(path, bob)).isEqualTo(favourite);
        assertThat(get(path, ann).at("/article/favorited").booleanValue()).isFalse();

        assertThat(send("DELETE", path + "/favorite", bob).expect(200)).isEqualTo(plain);
        assertThat(send("DELETE", path + "/favorite", bob).expect(200)).isEqualTo(plain);
    }

    @Test
    void countsSixteenParallelFavourites() {
        String path = publish(ann, "Title");
        List<String> fans =
                IntStream.range(0, 16).mapToObj(i -> signUp("fan" + i)).toList();

        assertThat(inParallel(16, i -> send("POST", path + "/favorite", fans.get(i))))
                .containsOnly(200);

        assertThat(get(path, null).at("/article/favoritesCount").intValue()).isEqualTo(16);
    }
}
