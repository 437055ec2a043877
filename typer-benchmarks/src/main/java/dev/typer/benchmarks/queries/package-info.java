/** How the time of a page grows with the size of its list. */
@NullMarked
package dev.typer.benchmarks.queries;

import org.jspecify.annotations.NullMarked;
