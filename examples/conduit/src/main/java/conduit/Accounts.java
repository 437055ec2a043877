package conduit;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.util.Objects.requireNonNullElse;
import static org.springframework.http.HttpHeaders.AUTHORIZATION;
import static org.springframework.http.HttpStatus.UNAUTHORIZED;

import dev.typer.ModelRepository;
import dev.typer.io.NotFoundException;
import io.jsonwebtoken.JwtBuilder;
import io.jsonwebtoken.JwtException;
import io.jsonwebtoken.JwtParser;
import io.jsonwebtoken.Jwts;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Issues tokens, and finds users by name or by the token of the current request. */
@Component
record Accounts(ModelRepository<User> users, SecretKey key, HttpServletRequest request) {
    /** The one user of that name, or none. */
    List<User> named(String username) {
        return users.findBy(User::getUsername, username).stream().toList();
    }

    String tokenFor(long userId) {
        JwtBuilder token = Jwts.builder().subject(Long.toString(userId)).signWith(key);
        return token.expiration(Date.from(Instant.now().plus(7, DAYS))).compact();
    }

    /** The signed-in user. A request without a valid token gets 401. */
    User user() {
        String token = requireNonNullElse(request.getHeader(AUTHORIZATION), "").replaceFirst("^Token ", "");
        try {
            JwtParser parser = Jwts.parser().verifyWith(key).build();
            return users.get(parser.parseSignedClaims(token).getPayload().getSubject());
        } catch (JwtException | IllegalArgumentException | NotFoundException refused) {
            throw Errors.of(UNAUTHORIZED, "token", token.isEmpty() ? "is missing" : "is invalid");
        }
    }

    /** The signed-in user, or null if the request has no token. */
    public @Nullable User viewer() {
        return request.getHeader(AUTHORIZATION) == null ? null : user();
    }
}
