/** Read-only answers about types, attributes and settings, for the other modules. The core does not use them. */
@NullMarked
package dev.typer.internal.description;

import org.jspecify.annotations.NullMarked;
