package conduit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CommentsTest extends ApiTest {
    private String ann;
    private String bob;
    private String article;

    @BeforeEach
    void publishAnArticle() {
        ann = signUp("ann");
        bob = signUp("bob");
        article = publish(ann, "Title");
    }

    private List<String> bodies(String path) {
        return texts(get(path + "/comments", null).get("comments"), "/body");
    }

    @Test
    void listsAnArticlesCommentsFromTheOldest() {
        JsonNode first = comment(bob, article, "First");
        JsonNode second = comment(ann, article, "Second");
        comment(bob, publish(ann, "Other"), "Elsewhere");

        assertThat(get(article + "/comments", null)).isEqualTo(tree(Map.of("comments", List.of(first, second))));
        assertThat(first.propertyNames()).containsExactlyInAnyOrder("id", "body", "author", "createdAt", "updatedAt");
        assertThat(first.get("id").isIntegralNumber()).isTrue();
        assertThat(first.get("author")).isEqualTo(get("/profiles/bob", null).get("profile"));
    }

    @Test
    void showsWhetherTheReaderFollowsTheAuthor() {
        comment(bob, article, "Hello");
        send("POST", "/profiles/bob/follow", ann).expect(200);

        assertThat(get(article + "/comments", ann)
                        .at("/comments/0/author/following")
                        .booleanValue())
                .isTrue();
    }

    @Test
    void loadsAllTheAuthorsInOneCall() {
        for (int i = 0; i < 5; i++) {
            comment(signUp("author" + i), article, "Hello");
        }
        int before = users.calls().size();

        assertThat(bodies(article)).hasSize(5);

        assertThat(users.calls()).hasSize(before + 1);
    }

    @Test
    void refusesAnEmptyComment() {
        send("POST", article + "/comments", bob, Map.of("comment", Map.of("body", "")))
                .expectError(422, "body", "can't be blank");
    }

    @Test
    void someoneElsesIdOverwritesNothing() {
        JsonNode anns = comment(ann, article, "By Ann");
        JsonNode stored = comments.records().get(0);
        Object copy = stored.deepCopy().asObject().put("body", "By Bob");

        JsonNode bobs = send("POST", article + "/comments", bob, Map.of("comment", copy))
                .expect(201)
                .get("comment");

        assertThat(comments.records()).hasSize(2).startsWith(stored);
        assertThat(bobs.get("id")).isNotEqualTo(anns.get("id"));
        assertThat(bobs.at("/author/username").stringValue()).isEqualTo("bob");
    }

    @Test
    void onlyTheAuthorDeletesAndOnlyUnderItsArticle() {
        String comment = "/comments/" + comment(bob, article, "Goes").get("id");
        comment(bob, article, "Stays");

        send("DELETE", article + comment, ann).expectError(403, "comment", "forbidden");
        send("DELETE", publish(bob, "Other") + comment, bob).expectError(404, "comment", "not found");
        send("DELETE", article + comment, bob).expect(204);
        send("DELETE", article + comment, bob).expectError(404, "comment", "not found");

        assertThat(bodies(article)).containsExactly("Stays");
    }

    @Test
    void aDeletedArticleTakesItsCommentsAlong() {
        String other = publish(ann, "Other");
        comment(ann, article, "Goes");
        comment(bob, article, "Goes too");
        comment(bob, other, "Stays");

        send("DELETE", article, ann).expect(204);

        assertThat(comments.records()).hasSize(1);
        assertThat(bodies(other)).containsExactly("Stays");
    }

    @Test
    void noCommentOutlivesAnArticleThatIsDeletedMeanwhile() {
        Object body = Map.of("comment", Map.of("body", "Late"));

        List<Integer> statuses = inParallel(
                16, i -> i == 8 ? send("DELETE", article, ann) : send("POST", article + "/comments", bob, body));

        assertThat(statuses).containsOnlyOnce(204).isSubsetOf(201, 204, 404, 422);
        assertThat(comments.records()).isEmpty();
    }
}
