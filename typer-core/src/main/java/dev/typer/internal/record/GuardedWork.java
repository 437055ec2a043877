package dev.typer.internal.record;

import dev.typer.io.ConflictException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work that may need a guard, which it begins as late as it can. If it loses a deadlock, it runs again. */
public final class GuardedWork {
    private static final int MOST_ATTEMPTS = 20;

    private final Supplier<ConstraintKeeper.Guard> guards;
    private ConstraintKeeper.@Nullable Guard guard;
    private boolean isRepeat;

    private GuardedWork(Supplier<ConstraintKeeper.Guard> guards) {
        this.guards = guards;
    }

    public static <T extends @Nullable Object> T run(
            Supplier<ConstraintKeeper.Guard> guards, Function<GuardedWork, T> body) {
        GuardedWork work = new GuardedWork(guards);
        for (int attempt = 1; ; attempt++) {
            try {
                T result = body.apply(work);
                if (work.guard != null) {
                    work.guard.commit();
                }
                return result;
            } catch (ConflictException conflict) {
                if (work.guard == null || !work.guard.hasLostRace() || attempt == MOST_ATTEMPTS) {
                    throw conflict;
                }
                work.isRepeat = true;
            } finally {
                work.release();
            }
        }
    }

    /** Begins the guard, unless it has begun. */
    public void begin() {
        if (guard == null) {
            guard = guards.get();
            if (isRepeat) {
                guard.takeTurn();
            }
        }
    }

    /** Gives up the guard and its locks. */
    void release() {
        ConstraintKeeper.Guard held = guard;
        guard = null;
        if (held != null) {
            held.close();
        }
    }
}
