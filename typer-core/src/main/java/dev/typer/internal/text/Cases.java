package dev.typer.internal.text;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ignores case letter by letter, as {@link String#equalsIgnoreCase} does, whatever the locale. */
public final class Cases {
    private Cases() {}

    /** The text with each letter in the one form that stands for all its cases. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            folded.appendCodePoint(fold(c));
            at += Character.charCount(c);
        }
        return folded.toString();
    }

    private static int fold(int c) {
        return Character.toLowerCase(Character.toUpperCase(c));
    }

    /** All code points that fold to the same one as {@code c}. */
    public static List<Integer> formsOf(int c) {
        return Stream.concat(Stream.of(fold(c)), OtherForms.BY_FOLDED.getOrDefault(fold(c), List.of()).stream())
                .toList();
    }

    /** The code points that {@link #fold} changes, in ascending order. */
    public static String unfoldedLetters() {
        return OtherForms.BY_FOLDED.values().stream()
                .flatMap(List::stream)
                .sorted()
                .map(Character::toString)
                .collect(Collectors.joining());
    }

    /** Built on first use. */
    private static final class OtherForms {
        /** Only the first two planes of Unicode have letters with cases. */
        static final Map<Integer, List<Integer>> BY_FOLDED = IntStream.range(0, 0x20000)
                .filter(c -> fold(c) != c)
                .boxed()
                .collect(Collectors.groupingBy(Cases::fold));
    }
}
