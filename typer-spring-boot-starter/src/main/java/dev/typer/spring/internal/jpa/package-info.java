/** Models in the JSON columns of Hibernate's entities. */
@NullMarked
package dev.typer.spring.internal.jpa;

import org.jspecify.annotations.NullMarked;
