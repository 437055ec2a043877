/** The state of models and collections: owners, flags, slots and items. Nothing here journals or announces. */
@NullMarked
package dev.typer.internal.tree;

import org.jspecify.annotations.NullMarked;
