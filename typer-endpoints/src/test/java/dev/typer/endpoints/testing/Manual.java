package dev.typer.endpoints.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Gives tests the manual's examples that are not Java, so that they run the very text that users copy. */
public final class Manual {
    private Manual() {}

    /** The page's only code block in that language that starts with that text. */
    public static String block(String page, String language, String start) {
        try {
            List<String> blocks = Pattern.compile("(?s)```" + language + "\\R(.*?)```")
                    .matcher(Files.readString(Path.of("..", "docs", page)))
                    .results()
                    .map(block -> block.group(1))
                    .filter(block -> block.startsWith(start))
                    .toList();
            if (blocks.size() != 1) {
                throw new IllegalStateException(page + " has " + blocks.size() + " blocks that start with " + start);
            }
            return blocks.get(0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
