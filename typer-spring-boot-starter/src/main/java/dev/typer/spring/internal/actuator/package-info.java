/** Observations and health of endpoints. */
@NullMarked
package dev.typer.spring.internal.actuator;

import org.jspecify.annotations.NullMarked;
