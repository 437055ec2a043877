package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;

/** A Jazzer target: any {@code Link} header gives no link, or one that resolves to an HTTP URL or to nothing. */
public final class LinkFuzzer {
    private static final URI BASE = URI.create("https://example.test/api/tasks?a=1");

    private LinkFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        String next = LinkHeader.find(List.of(text), BASE, "next");
        if (next != null) {
            assertThat(text).contains(next).containsIgnoringCase("rel");
        }
        URI target = Urls.resolve(BASE, next == null ? text : next);
        if (target != null) {
            assertThat(Urls.isHttp(target)).isTrue();
            assertThat(target).hasNoUserInfo().hasNoFragment();
            assertThat(Urls.resolve(BASE, target.toString())).isEqualTo(target);
            Urls.pairs(target.getRawQuery()).forEach(Percent::decode);
        }
    }
}
