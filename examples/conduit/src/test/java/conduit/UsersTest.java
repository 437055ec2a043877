package conduit;

import static org.assertj.core.api.Assertions.assertThat;

import io.jsonwebtoken.Jwts;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class UsersTest extends ApiTest {
    @Autowired
    SecretKey key;

    private Reply change(String token, String field, Object value) {
        return send("PUT", "/user", token, Map.of("user", Collections.singletonMap(field, value)));
    }

    @Test
    void signsUpAndIn() {
        signUp("ann");

        JsonNode signedIn = signIn("Ann@Example.com", PASSWORD).expect(200);
        JsonNode user = get("/user", signedIn.at("/user/token").stringValue()).get("user");

        assertThat(user.asObject().remove("token").stringValue()).isNotEmpty();
        assertThat(user).isEqualTo(tree("""
                {"email": "ann@example.com", "username": "ann", "bio": null, "image": null}"""));
    }

    @Test
    void storesOnlyAHashOfThePassword() {
        String ann = signUp("ann");
        assertThat(users.records().toString()).contains("$2a$").doesNotContain(PASSWORD);

        change(ann, "password", "another secret").expect(200);
        change(ann, "bio", "Keeps the password").expect(200);

        assertThat(users.records().toString()).doesNotContain("another secret");
        signIn("ann@example.com", "another secret").expect(200);
        signIn("ann@example.com", PASSWORD).expectError(401, "credentials", "invalid");
    }

    @Test
    void refusesABadSignIn() {
        signUp("ann");
        String hash = users.records().get(0).get("password").stringValue();

        signIn("ann@example.com", "wrong").expectError(401, "credentials", "invalid");
        signIn("ann@example.com", hash).expectError(401, "credentials", "invalid");
        signIn("ann@example.com", "x".repeat(100)).expectError(401, "credentials", "invalid");
        signIn("bob@example.com", PASSWORD).expectError(401, "credentials", "invalid");
        signIn("", PASSWORD).expectError(422, "email", "can't be blank");
        signIn("ann@", PASSWORD).expectError(422, "email", "is invalid");
        signIn("ann@example.com", "").expectError(422, "password", "can't be blank");
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            "",  a@example.com, long enough, username, can't be blank
            a/b, a@example.com, long enough, username, is invalid
            ann, "",            long enough, email,    can't be blank
            ann, nowhere,       long enough, email,    is invalid
            ann, a@example.com, "",          password, can't be blank
            ann, a@example.com, 7 short,     password, must have at least 8 characters
            """)
    void refusesABadSignUp(String username, String email, String password, String field, String message) {
        signUp(username, email, password).expectError(422, field, message);

        assertThat(users.records()).isEmpty();
    }

    @Test
    void limitsAPasswordToTheBytesThatBcryptReads() {
        signUp("ann", "ann@example.com", "é".repeat(37)).expectError(422, "password", "is too long");
        signUp("ann", "ann@example.com", "é".repeat(36)).expect(201);
    }

    @Test
    void refusesANameOrEmailThatIsTaken() {
        signUp("ann");
        String bob = signUp("bob");

        signUp("ANN", "new@example.com", PASSWORD).expectError(409, "username", "has already been taken");
        signUp("new", "ANN@example.com", PASSWORD).expectError(409, "email", "has already been taken");
        change(bob, "username", "ann").expectError(409, "username", "has already been taken");
        change(bob, "email", "ann@example.com").expectError(409, "email", "has already been taken");
        change(bob, "email", "bob@example.com").expect(200);
    }

    @Test
    void oneOfSixteenParallelSignUpsGetsAnEmail() {
        List<Integer> statuses = inParallel(16, i -> signUp("user" + i, "same@example.com", PASSWORD));

        assertThat(statuses).containsOnly(201, 409).containsOnlyOnce(201);
        assertThat(users.records()).hasSize(1);
    }

    @Test
    void someoneElsesIdOverwritesNothing() {
        signUp("ann");
        JsonNode ann = users.records().get(0);
        Object bob = Map.of(
                "id",
                ann.get("id"),
                "following",
                List.of(ann.get("id")),
                "username",
                "bob",
                "email",
                "bob@example.com",
                "password",
                PASSWORD);

        JsonNode made = send("POST", "/users", null, Map.of("user", bob)).expect(201);
        send("PUT", "/user", made.at("/user/token").stringValue(), Map.of("user", bob))
                .expect(200);

        assertThat(users.records()).hasSize(2).startsWith(ann);
        assertThat(users.records().get(1).get("following")).isEmpty();
    }

    @Test
    void changesOnlyTheNamedFields() {
        String ann = signUp("ann");

        change(ann, "bio", "Sails").expect(200);
        change(ann, "image", "https://example.com/ann.png").expect(200);
        change(ann, "username", "anne").expect(200);

        assertThat(get("/user", ann).get("user").asObject().without("token")).isEqualTo(tree("""
                {"email": "ann@example.com", "username": "anne",
                 "bio": "Sails", "image": "https://example.com/ann.png"}"""));
    }

    @Test
    void takesBackTheUserThatItSent() {
        String ann = signUp("ann");

        send("PUT", "/user", ann, get("/user", ann)).expect(200);
    }

    @Test
    void clearsBioAndImageByNullOrEmptyText() {
        String ann = signUp("ann");
        for (String field : List.of("bio", "image")) {
            for (String nothing : new String[] {null, ""}) {
                change(ann, field, "something").expect(200);
                change(ann, field, nothing).expect(200);

                assertThat(get("/user", ann).get("user").get(field).isNull()).isTrue();
            }
        }
    }

    @Test
    void keepsTheRequiredFields() {
        String ann = signUp("ann");
        List<JsonNode> before = users.records();

        for (String field : List.of("email", "username", "password")) {
            change(ann, field, "").expectError(422, field, "can't be blank");
            change(ann, field, null).expectError(422, field);
            change(ann, field, List.of()).expectError(422, field);
        }

        assertThat(users.records()).isEqualTo(before);
    }

    @Test
    void refusesATokenThatIsForeignUnsignedExpiredOrNobodys() {
        signUp("ann");
        String id = users.records().get(0).get("id").asString();
        Date past = Date.from(Instant.now().minusSeconds(60));

        for (String token : List.of(
                "nonsense",
                Jwts.builder()
                        .subject(id)
                        .signWith(Jwts.SIG.HS256.key().build())
                        .compact(),
                Jwts.builder().subject(id).compact(),
                Jwts.builder().subject(id).expiration(past).signWith(key).compact(),
                Jwts.builder().subject("999").signWith(key).compact())) {
            send("GET", "/user", token).expectError(401, "token", "is invalid");
            send("GET", "/articles", token).expectError(401, "token", "is invalid");
        }
    }

    @Test
    void followsAndUnfollows() {
        String ann = signUp("ann");
        String bob = signUp("bob");
        JsonNode stranger = tree("""
                {"profile": {"username": "bob", "bio": null, "image": null, "following": false}}""");
        JsonNode followed = tree("""
                {"profile": {"username": "bob", "bio": null, "image": null, "following": true}}""");

        assertThat(send("POST", "/profiles/bob/follow", ann).expect(200)).isEqualTo(followed);
        assertThat(send("POST", "/profiles/bob/follow", ann).expect(200)).isEqualTo(followed);
        assertThat(get("/profiles/bob", ann)).isEqualTo(followed);
        assertThat(get("/profiles/bob", bob)).isEqualTo(stranger);
        assertThat(get("/profiles/bob", null)).isEqualTo(stranger);

        assertThat(send("DELETE", "/profiles/bob/follow", ann).expect(200)).isEqualTo(stranger);
        assertThat(get("/profiles/bob", ann)).isEqualTo(stranger);
    }
}
