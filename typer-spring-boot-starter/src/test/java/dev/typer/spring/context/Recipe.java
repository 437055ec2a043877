package dev.typer.spring.context;

import dev.typer.endpoints.RestEndpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes an endpoint from the very properties that the manual shows for a server. */
final class Recipe {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```properties\\R(.*?)^```");

    private Recipe() {}

    /**
     * @param base takes the place of the scheme and host in the recipe's URL
     * @param blocks which of the section's blocks to use, from 0
     */
    static RestEndpoint endpoint(String heading, String base, int... blocks) {
        List<String> all = BLOCK.matcher(section(heading))
                .results()
                .map(block -> block.group(1))
                .toList();
        return fromProperties(IntStream.of(blocks)
                .mapToObj(all::get)
                .flatMap(String::lines)
                .map(line -> line.replaceFirst("(?<=\\.url=)https?://[^/]+", base))
                .toArray(String[]::new));
    }

    /** A REST endpoint stays usable after its context has closed. */
    static RestEndpoint fromProperties(String... lines) {
        AtomicReference<RestEndpoint> endpoint = new AtomicReference<>();
        Contexts.PLAIN
                .withPropertyValues(lines)
                .withPropertyValues("GITHUB_TOKEN=" + IssueTracker.TOKEN)
                .run(context -> endpoint.set(context.getBean(RestEndpoint.class)));
        return endpoint.get();
    }

    private static String section(String heading) {
        try {
            return Stream.of(
                            Files.readString(Path.of("../docs/rest-recipes.md")).split("(?m)^## ", -1))
                    .filter(section -> section.startsWith(heading))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
