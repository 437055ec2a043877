package dev.typer.spring.internal.web.problem;

import dev.typer.spring.ProblemException;

/** An exception that must extend Spring's own for an invalid argument, and so cannot be a {@link ProblemException}. */
public interface InvalidArgument {
    ProblemException problem();
}
