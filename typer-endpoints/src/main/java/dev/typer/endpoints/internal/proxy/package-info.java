/** The endpoint that passes records through a model type. */
@NullMarked
package dev.typer.endpoints.internal.proxy;

import org.jspecify.annotations.NullMarked;
