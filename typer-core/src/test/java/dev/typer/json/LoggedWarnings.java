package dev.typer.json;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;

/** The warnings that an action logs. */
final class LoggedWarnings {
    private LoggedWarnings() {}

    static List<String> of(Runnable action) {
        List<String> warnings = new ArrayList<>();
        Logger log = Logger.getLogger("dev.typer");
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            action.run();
        } finally {
            log.setFilter(null);
        }
        return warnings;
    }
}
