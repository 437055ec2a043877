/** Support for an application's tests. Start at {@link dev.typer.spring.test.MockEndpoints}. */
@NullMarked
package dev.typer.spring.test;

import org.jspecify.annotations.NullMarked;
