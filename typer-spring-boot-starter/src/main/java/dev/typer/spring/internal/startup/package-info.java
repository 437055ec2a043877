/** Finds an application's models, and checks them when it starts. */
@NullMarked
package dev.typer.spring.internal.startup;

import org.jspecify.annotations.NullMarked;
