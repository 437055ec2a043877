package dev.typer.endpoints.internal.postgres;

import dev.typer.ValidationError;
import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.EndpointException;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;

/** Turns the driver's exceptions into the endpoint contract's. */
final class Failures {
    /** Connection faults, lack of resources, a lock or statement timeout, cancellation, shutdown, I/O errors. */
    private static final List<String> UNAVAILABLE = List.of("08", "53", "55P03", "57", "58");

    private Failures() {}

    /** Whether the statement lost against a concurrent transaction, by a serialization failure or a deadlock. */
    static boolean isRace(SQLException failure) {
        return "40001".equals(failure.getSQLState()) || "40P01".equals(failure.getSQLState());
    }

    static boolean isDuplicate(SQLException failure) {
        return "23505".equals(failure.getSQLState());
    }

    static EndpointException translate(Table table, SQLException failure) {
        // The lines after the first may quote the document, which can hold secrets.
        String said = Texts.printable(
                String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
        String state = failure.getSQLState();
        if (state == null
                || failure instanceof SQLTransientConnectionException
                || UNAVAILABLE.stream().anyMatch(state::startsWith)) {
            return new UnavailableException("PostgreSQL is unavailable for " + table + ": " + said, failure);
        } else if (isRace(failure)) {
            return new ConflictException(
                    "A concurrent transaction changed " + table + "; run this transaction again. " + said);
        } else if (isDuplicate(failure)) {
            return new ConflictException("A unique index of " + table + " has that value already. " + said);
        } else if (state.startsWith("23")
                || state.equals("P0001")
                || (state.equals("42501") && said.contains("row-level security"))) {
            return refusedByRule(table, said);
        }
        return new EndpointException("PostgreSQL failed on " + table + ": " + said, failure);
    }

    static EndpointException cannotPoll(Table table, String obstacle) {
        return new EndpointException("There are no live updates of " + table + ": a pooler such as PgBouncer in "
                + "transaction mode passes on no notifications, and polling the table " + obstacle
                + ". Give this endpoint a data source that connects directly, or in session mode");
    }

    /** Only the message says which table and why, since the errors may reach a client. */
    static RefusedException refusedByRule(Table table, String said) {
        return new RefusedException(
                "A constraint, row-level security policy, trigger or rule of " + table + " refused the write. " + said,
                List.of(new ValidationError("", "the database does not allow this write")));
    }
}
