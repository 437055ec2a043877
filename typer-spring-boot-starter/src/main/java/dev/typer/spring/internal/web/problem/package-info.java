/** Failures as RFC 9457 problem details. */
@NullMarked
package dev.typer.spring.internal.web.problem;

import org.jspecify.annotations.NullMarked;
