package dev.typer.value;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;

/** Collects what Typer logs while an action runs. */
public final class WarningLog {
    private WarningLog() {}

    public static List<String> of(Runnable action) {
        List<String> messages = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.typer");
        logger.setFilter(line -> !messages.add(line.getMessage()));
        try {
            action.run();
            return messages;
        } finally {
            logger.setFilter(null);
        }
    }
}
