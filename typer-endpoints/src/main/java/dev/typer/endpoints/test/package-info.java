/** The test suite that every storing endpoint passes. Needs JUnit Jupiter on the class path. */
@NullMarked
package dev.typer.endpoints.test;

import org.jspecify.annotations.NullMarked;
