package dev.typer.benchmarks.growth;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times each row at n and 10n, with the four series taking short turns so that noise hits them alike. */
public final class Growth {
    private static final int WARMING_TURNS = 8;
    private static final int TURNS = 7;
    private static final long TURN_NANOS = 15_000_000;

    /** Ten times the data no longer fits the caches, so growth up to this many times the expected is not marked. */
    private static final double TOLERANCE = 3;

    /** Where results go, so that the compiler cannot drop the work. */
    static volatile int sink;

    private Growth() {}

    /** Takes the file to write the table to, then optionally a pattern for the rows' names, and n. */
    public static void main(String[] arguments) throws IOException {
        Pattern wanted = Pattern.compile(arguments.length > 1 ? arguments[1] : "");
        int size = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 10_000;
        StringBuilder table = new StringBuilder(String.format(
                Locale.ROOT,
                "| Operation | Cost | %,d | %,d | Growth | In the JDK | Its growth |%n|---|---|---:|---:|---:|---|---:|%n",
                size,
                10 * size));
        System.out.print(table);
        for (List<Row> rows :
                List.of(ListRows.all(), SubsetRows.all(), ListenerRows.all(), PatchRows.all(), SyncRows.all())) {
            for (Row row : rows) {
                if (wanted.matcher(row.name()).find()) {
                    String line = measure(row, size);
                    System.out.print(line);
                    table.append(line);
                }
            }
        }
        Files.writeString(Path.of(arguments[0]), table);
    }

    private static String measure(Row row, int size) {
        List<Series> all = Stream.of(row.typer(), row.peer())
                .flatMap(side -> Stream.of(new Series(side.apply(size)), new Series(side.apply(10 * size))))
                .toList();
        System.gc();
        for (int turn = 0; turn < WARMING_TURNS + TURNS; turn++) {
            all.forEach(Series::turn);
        }
        double growth = all.get(1).nanos() / all.get(0).nanos();
        double peerGrowth = all.get(3).nanos() / all.get(2).nanos();
        String mark = growth > TOLERANCE * row.cost().growth ? "**" : "";
        return String.format(
                Locale.ROOT,
                "| %s | %s | %s | %s | %s%.1f%s | %s | %.1f |%n",
                row.name(),
                row.cost().label,
                time(all.get(0).nanos()),
                time(all.get(1).nanos()),
                mark,
                growth,
                mark,
                row.peerName(),
                peerGrowth);
    }

    private static String time(double nanos) {
        double scale = nanos < 1e3 ? 1 : nanos < 1e6 ? 1e3 : 1e6;
        String unit = nanos < 1e3 ? " ns" : nanos < 1e6 ? " µs" : " ms";
        return BigDecimal.valueOf(nanos / scale).round(new MathContext(2)).toPlainString() + unit;
    }

    static void use(@Nullable Object result) {
        sink = result == null ? 0 : 1;
    }

    private static final class Series {
        private final IntConsumer call;
        private final List<Double> turns = new ArrayList<>();
        private int calls;

        Series(IntConsumer call) {
            this.call = call;
        }

        /** The clock is read after batches that double, so that reading it does not count. */
        void turn() {
            int first = calls;
            long start = System.nanoTime();
            long elapsed = 0;
            for (int batch = 1; elapsed < TURN_NANOS; batch *= 2) {
                for (int end = calls + batch; calls < end; calls++) {
                    call.accept(calls);
                }
                elapsed = System.nanoTime() - start;
            }
            turns.add((double) elapsed / (calls - first));
        }

        double nanos() {
            return turns.stream().skip(WARMING_TURNS).sorted().toList().get(TURNS / 2);
        }
    }
}
