package dev.typer.benchmarks.growth;

import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * One operation, and the nearest one in the JDK. Each side takes a size, and gives a call that takes a rising number
 * and leaves the size as it was.
 */
record Row(String name, Cost cost, IntFunction<IntConsumer> typer, String peerName, IntFunction<IntConsumer> peer) {
    /** The cost that the manual gives. */
    enum Cost {
        CONSTANT("1", 1),
        /** A search, and a shift of the array as in an {@code ArrayList}. */
        SHIFT("shift", 10),
        LINEAR("n", 10),
        SORT("n log n", 12.5),
        SHIFTS("n shifts", 100);

        final String label;

        /** How much longer ten times the size should take. */
        final double growth;

        Cost(String label, double growth) {
            this.label = label;
            this.growth = growth;
        }
    }
}
