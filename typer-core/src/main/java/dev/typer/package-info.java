/** Models, collections and stores: the types that an application declares and calls. */
@NullMarked
package dev.typer;

import org.jspecify.annotations.NullMarked;
