/** What stands behind the test annotation. Only Spring's test framework loads it. */
@NullMarked
package dev.typer.spring.internal.test;

import org.jspecify.annotations.NullMarked;
