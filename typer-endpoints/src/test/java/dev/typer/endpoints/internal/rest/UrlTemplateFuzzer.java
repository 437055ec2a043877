package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A Jazzer target: a template (first line) is refused clearly, or no value (the rest) changes its structure. */
public final class UrlTemplateFuzzer {
    private static final IOContext OWNED =
            IOContext.defaults().withOwnerLocation(() -> Optional.of(URI.create("https://example.test/users/7")));

    private UrlTemplateFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String[] lines = new String(input, UTF_8).split("\n", 2);
        String value = lines.length == 2 && !lines[1].isEmpty() ? lines[1] : "v";
        Address filled;
        Address reference;
        try {
            UrlTemplate template = new UrlTemplate(lines[0]);
            filled = template.expand(OWNED.withVariables(name -> value), Map.of());
            reference = template.expand(OWNED.withVariables(name -> "1"), Map.of());
        } catch (IllegalArgumentException | EndpointException refusal) {
            assertThat(refusal).hasNoCause().hasMessageMatching("(?s)(An endpoint's URL|The URL|The variable) .*");
            return;
        }
        URI url = filled.child(value).url(List.of());
        assertThat(Urls.isHttp(url)).isTrue();
        assertThat(url).hasNoUserInfo().hasNoFragment();
        assertThat(filled.pairs()).hasSameSizeAs(reference.pairs());
        assertThat(filled.bare().split("/", -1)).hasSameSizeAs(reference.bare().split("/", -1));
        String path = url.getRawPath();
        assertThat(Percent.decode(path.substring(path.lastIndexOf('/') + 1))).isEqualTo(value);
    }
}
