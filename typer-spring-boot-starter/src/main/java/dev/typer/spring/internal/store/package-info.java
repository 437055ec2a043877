/** Stores as beans: their definitions, scopes and events. */
@NullMarked
package dev.typer.spring.internal.store;

import org.jspecify.annotations.NullMarked;
