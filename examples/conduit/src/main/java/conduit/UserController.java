package conduit;

import static conduit.Errors.found;
import static org.springframework.http.HttpStatus.CREATED;
import static org.springframework.http.HttpStatus.UNAUTHORIZED;
import static org.springframework.web.bind.annotation.RequestMethod.DELETE;
import static org.springframework.web.bind.annotation.RequestMethod.POST;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.Options;
import java.util.Map;
import org.springframework.http.HttpMethod;
import org.springframework.security.crypto.bcrypt.BCrypt;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Accounts, profiles and following. */
@RestController
@CrossOrigin
record UserController(ModelRepository<User> users, Accounts accounts) {
    @PostMapping("/users")
    @ResponseStatus(CREATED)
    Map<String, ?> signUp(@RequestBody JsonNode body) {
        User user = Model.create(User.class);
        user.edit(body.path("user"));
        return reply(users.create(user));
    }

    @PostMapping("/users/login")
    Map<String, ?> signIn(@RequestBody JsonNode body) {
        Credentials given = Model.from(Credentials.class, body.path("user"), Options.strict());
        return reply(users.findBy(User::getEmail, given.getEmail())
                .filter(user -> BCrypt.checkpw(given.getPassword(), user.getPassword()))
                .orElseThrow(() -> Errors.of(UNAUTHORIZED, "credentials", "invalid")));
    }

    @GetMapping("/user")
    Map<String, ?> read() {
        return reply(accounts.user());
    }

    @PutMapping("/user")
    Map<String, ?> change(@RequestBody JsonNode body) {
        return reply(users.modify(accounts.user().getId(), user -> user.edit(body.path("user"))));
    }

    @GetMapping("/profiles/{username}")
    Map<String, ?> profile(@PathVariable String username) {
        User user = found("profile", users.findBy(User::getUsername, username));
        return Map.of("profile", user.profile(accounts.viewer()));
    }

    @RequestMapping(
            path = "/profiles/{username}/follow",
            method = {POST, DELETE})
    Map<String, ?> follow(@PathVariable String username, HttpMethod method) {
        long myId = accounts.user().getId();
        User other = found("profile", users.findBy(User::getUsername, username));
        User me = users.modify(myId, user -> user.getFollowing().toggle(other, method.matches("POST")));
        return Map.of("profile", other.profile(me));
    }

    private Map<String, ?> reply(User user) {
        ObjectNode json = user.toJsonNode().asObject().retain("email", "username", "bio", "image");
        return Map.of("user", json.put("token", accounts.tokenFor(user.getId())));
    }
}
