package dev.typer.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** One figure for each fork of each measurement. */
final class Figures {
    private final Map<String, List<Double>> forks = new LinkedHashMap<>();
    private final Map<String, String> units = new HashMap<>();

    void add(String name, double figure, String unit) {
        forks.computeIfAbsent(name, key -> new ArrayList<>()).add(figure);
        units.put(name, unit);
    }

    static double median(Collection<Double> figures) {
        List<Double> sorted = figures.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    double of(String name) {
        return median(Objects.requireNonNull(forks.get(name), name));
    }

    /** Each median, with the range of its forks. */
    String table() {
        StringBuilder table = new StringBuilder();
        forks.forEach((name, figures) -> table.append(String.format(
                Locale.ROOT,
                "%-36s %10.3f %-6s (%.3f to %.3f, n=%d)%n",
                name,
                of(name),
                units.get(name),
                Collections.min(figures),
                Collections.max(figures),
                figures.size())));
        return table.toString();
    }
}
