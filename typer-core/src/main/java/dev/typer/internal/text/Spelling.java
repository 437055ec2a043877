package dev.typer.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Suggests the name that was probably meant. */
public final class Spelling {
    private static final int MOST_EDITS = 2;

    private Spelling() {}

    /** The end of a message that names the nearest candidate, or nothing if none is near. */
    public static String suggest(String given, Collection<String> candidates) {
        String nearest = nearest(given, candidates);
        return nearest == null ? "" : "; did you mean " + Texts.quote(nearest) + "?";
    }

    /** The nearest candidate, or null if none is near. */
    public static @Nullable String nearest(String given, Collection<String> candidates) {
        return candidates.stream()
                .filter(candidate -> distance(given, candidate) <= Math.min(MOST_EDITS, (candidate.length() + 1) / 3))
                .min(Comparator.comparingInt(candidate -> distance(given, candidate)))
                .orElse(null);
    }

    /** Insertions, deletions, replacements and swaps of neighbours, whatever the case and the word separators. */
    private static int distance(String first, String second) {
        if (first.length() > 2 * second.length() + MOST_EDITS) {
            return Integer.MAX_VALUE;
        }
        String a = bare(first);
        String b = bare(second);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }

    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }
}
