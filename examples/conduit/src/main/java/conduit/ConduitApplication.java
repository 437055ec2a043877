package conduit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jsonwebtoken.security.Keys;
import javax.crypto.SecretKey;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class ConduitApplication {
    public static void main(String[] args) {
        SpringApplication.run(ConduitApplication.class, args);
    }

    /** A secret of fewer than 32 bytes stops the start. */
    @Bean
    SecretKey tokenKey(@Value("${conduit.secret}") String secret) {
        return Keys.hmacShaKeyFor(secret.getBytes(UTF_8));
    }
}
