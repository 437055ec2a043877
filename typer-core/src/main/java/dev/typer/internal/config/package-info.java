/** The values behind the public settings and options. */
@NullMarked
package dev.typer.internal.config;

import org.jspecify.annotations.NullMarked;
