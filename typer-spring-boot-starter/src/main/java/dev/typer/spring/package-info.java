/** Typer in a Spring Boot application: store beans, and controllers over endpoints. */
@NullMarked
package dev.typer.spring;

import org.jspecify.annotations.NullMarked;
