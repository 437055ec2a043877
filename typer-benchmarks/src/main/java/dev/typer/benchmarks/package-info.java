/** Measures Typer beside its peers. */
@NullMarked
package dev.typer.benchmarks;

import org.jspecify.annotations.NullMarked;
