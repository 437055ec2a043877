package dev.typer.internal.event;

import org.jspecify.annotations.Nullable;

/** Collects the exceptions of callbacks that must all run. */
public final class Failures {
    private static final int MOST_SUPPRESSED = 16;

    private Failures() {}

    public static Throwable join(@Nullable Throwable first, Throwable next) {
        if (first == null) {
            return next;
        }
        if (!first.equals(next) && first.getSuppressed().length < MOST_SUPPRESSED) {
            first.addSuppressed(next);
        }
        return first;
    }

    public static void throwIfAny(@Nullable Throwable failure) {
        if (failure != null) {
            throw rethrow(failure);
        }
    }

    /** Throws the failure as it is, checked or not: Kotlin's listeners can throw either. */
    public static RuntimeException rethrow(Throwable failure) {
        return Failures.<RuntimeException>raise(failure);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> RuntimeException raise(Throwable failure) throws T {
        throw (T) failure;
    }
}
