/** Times operations at two sizes, to show how their cost grows. */
@NullMarked
package dev.typer.benchmarks.growth;

import org.jspecify.annotations.NullMarked;
