/** Models in WebFlux handlers. It receives bodies without blocking, and leaves reading them to the code that MVC uses. */
@NullMarked
package dev.typer.spring.internal.web.reactive;

import org.jspecify.annotations.NullMarked;
