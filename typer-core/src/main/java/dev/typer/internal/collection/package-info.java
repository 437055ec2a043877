/** How a collection holds its models, and its edits as splices. */
@NullMarked
package dev.typer.internal.collection;

import org.jspecify.annotations.NullMarked;
