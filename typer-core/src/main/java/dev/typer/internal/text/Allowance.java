package dev.typer.internal.text;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The memory that the current thread's request may take for the JSON that it reads. A server sets one for each request,
 * and endpoints ask it before they read. Amounts are {@linkplain Weight weights}, and each call names a total, not an
 * increase. Outside a request everything is allowed.
 */
public class Allowance {
    private static final Allowance UNLIMITED = new Allowance();
    private static final ThreadLocal<@Nullable Allowance> CURRENT = new ThreadLocal<>();

    protected Allowance() {}

    public static Allowance current() {
        return Objects.requireNonNullElse(CURRENT.get(), UNLIMITED);
    }

    /** Whether the current thread has an allowance of its own. */
    public static boolean isLimited() {
        return CURRENT.get() != null;
    }

    public static void setCurrent(@Nullable Allowance allowance) {
        CURRENT.set(allowance);
    }

    /**
     * Makes room to work on one record. It may wait, so call it with no lock that other requests need, and never after
     * a write. Throws an {@code UnavailableException} if no room comes free in time.
     */
    public void requireRecord(long weight) {}

    /** Like {@link #requireRecord}, for a list that must be whole. It also refuses one that the heap cannot hold. */
    public void requireList(long weight) {}

    /** Like {@link #requireRecord}, for the one record that a page must have although {@link #tryPage} refused it. */
    public void requireFirstOfPage(long weight) {}

    /** Makes room for a page that may end early, if there is some at once. */
    public boolean tryPage(long weight) {
        return true;
    }
}
