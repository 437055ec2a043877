package dev.typer.benchmarks;

import dev.typer.endpoints.Endpoints;
import dev.typer.spring.ModelController;
import jakarta.validation.Validator;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Serves the same users twice, from memory: through Typer, and by hand. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({WebApp.Generic.class, WebApp.HandWritten.class})
class WebApp {
    static final int USERS = 1_000;

    @RestController
    @RequestMapping("/typer")
    static class Generic extends ModelController<Models.DatedUser> {
        Generic() {
            super(Endpoints.memory().seed(new String(Documents.main(USERS), StandardCharsets.UTF_8)));
        }
    }

    @RestController
    @RequestMapping("/plain")
    static class HandWritten {
        private final Map<Long, Plain.DatedUser> users = new ConcurrentHashMap<>();
        private final Validator validator = Peers.hibernate();
        private final JsonMapper mapper;

        HandWritten(JsonMapper mapper) {
            this.mapper = mapper;
            for (Plain.DatedUser user : mapper.readValue(Documents.main(USERS), Plain.DatedUser[].class)) {
                users.put(user.getId(), user);
            }
        }

        @GetMapping("/{id}")
        Plain.@Nullable DatedUser read(@PathVariable long id) {
            return users.get(id);
        }

        /** Works on a copy, so that a refused patch changes nothing. */
        @PatchMapping("/{id}")
        Plain.@Nullable DatedUser patch(@PathVariable long id, @RequestBody JsonNode patch) {
            return users.computeIfPresent(id, (key, stored) -> {
                Plain.DatedUser copy = mapper.treeToValue(mapper.valueToTree(stored), Plain.DatedUser.class);
                mapper.readerForUpdating(copy).readValue(patch);
                if (!validator.validate(copy).isEmpty()) {
                    throw new ResponseStatusException(HttpStatus.UNPROCESSABLE_CONTENT);
                }
                return copy;
            });
        }
    }
}
