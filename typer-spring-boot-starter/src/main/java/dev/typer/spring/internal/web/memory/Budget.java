package dev.typer.spring.internal.web.memory;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Bytes that requests share. A quarter of them is kept for small shares, so that ordinary requests never wait for large
 * ones. Large shares are given out in order of arrival, and one that wants more than there is runs alone.
 */
final class Budget {
    /** A share of this size is counted but never refused: its request's thread and socket take as much. */
    private static final long TRIVIAL_BYTES = 1 << 16;

    /** Each waiting request keeps one of the server's threads, of which Tomcat has 200. */
    private static final int MOST_WAITING = 48;

    private static final long WAIT_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final long smallRoom;
    private final long largeRoom;
    private final long largestSmallShare;
    private final Deque<Share> line = new ArrayDeque<>();
    private int waiting;
    private long smallBytes;
    private long largeBytes;

    /** The part of {@link #largeBytes} whose holders are waiting for more, and so are not about to give it back. */
    private long stuckBytes;

    Budget(long bytes) {
        smallRoom = bytes / 4;
        largeRoom = bytes - smallRoom;
        largestSmallShare = Math.max(TRIVIAL_BYTES, bytes / 32);
    }

    synchronized long used() {
        return smallBytes + largeBytes;
    }

    /** What one request holds. Only the thread that works for that request uses it. */
    final class Share {
        private long small;
        private long large;

        private boolean covers(long bytes) {
            return bytes <= small + large;
        }

        /** Whether a share of that size fits once the others have left. */
        boolean couldHold(long bytes) {
            return bytes <= largeRoom;
        }

        /** Grows to that size if there is room at once. */
        boolean tryGrow(long bytes) {
            if (covers(bytes)) {
                return true;
            }
            synchronized (Budget.this) {
                return takeSmall(bytes) || takeLarge(bytes);
            }
        }

        /**
         * Grows to that size, or to all the room there is. Returns false if that does not come free in time.
         *
         * @param slow whether a client decides how long the share is held, which keeps it out of the small ones' room
         */
        boolean grow(long wanted, boolean slow) throws InterruptedException {
            long bytes = Math.min(wanted, Math.max(largeRoom, TRIVIAL_BYTES));
            if (covers(bytes)) {
                return true;
            }
            synchronized (Budget.this) {
                boolean mayBeSmall = bytes <= TRIVIAL_BYTES || (!slow && large == 0 && bytes <= largestSmallShare);
                BooleanSupplier take = () -> (mayBeSmall && takeSmall(bytes)) || takeLarge(bytes);
                return take.getAsBoolean() || await(bytes, mayBeSmall, take);
            }
        }

        private boolean await(long bytes, boolean mayBeSmall, BooleanSupplier take) throws InterruptedException {
            long held = large;
            // A holder waits only if it would fit beside the holders that already wait, so there is no deadlock.
            if (held > 0 ? stuckBytes + bytes > largeRoom : !mayBeSmall && waiting >= MOST_WAITING) {
                return false;
            }
            if (held > 0) {
                line.addFirst(this);
            } else {
                line.addLast(this);
            }
            waiting += mayBeSmall ? 0 : 1;
            stuckBytes += held;
            try {
                long deadline = System.nanoTime() + WAIT_NANOS;
                while (!take.getAsBoolean()) {
                    long left = deadline - System.nanoTime();
                    if (left <= 0) {
                        return false;
                    }
                    TimeUnit.NANOSECONDS.timedWait(Budget.this, left);
                }
                return true;
            } finally {
                line.remove(this);
                waiting -= mayBeSmall ? 0 : 1;
                stuckBytes -= held;
                Budget.this.notifyAll();
            }
        }

        private boolean takeSmall(long bytes) {
            boolean fits =
                    bytes <= TRIVIAL_BYTES || (bytes <= largestSmallShare && smallBytes - small + bytes <= smallRoom);
            return large == 0 && fits && set(bytes, 0);
        }

        private boolean takeLarge(long bytes) {
            Share first = line.peek();
            // A holder goes ahead of those that wait for it to finish.
            boolean isNext = large > 0 || first == null || first.equals(this);
            return isNext && largeBytes - large + bytes <= largeRoom && set(0, bytes);
        }

        /** Gives back all but that many bytes. */
        void shrink(long bytes) {
            if (small + large > bytes) {
                synchronized (Budget.this) {
                    set(Math.min(small, bytes), Math.min(large, bytes));
                    Budget.this.notifyAll();
                }
            }
        }

        private boolean set(long newSmall, long newLarge) {
            smallBytes += newSmall - small;
            largeBytes += newLarge - large;
            small = newSmall;
            large = newLarge;
            return true;
        }
    }
}
