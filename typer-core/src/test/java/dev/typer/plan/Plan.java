package dev.typer.plan;

import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.SortedBy;
import dev.typer.annotation.SubsetOf;
import org.jspecify.annotations.Nullable;

/** A store with every kind of attribute, for the tests of events, transactions and patches. */
public abstract class Plan extends Store {
    public abstract String getName();

    public abstract void setName(String name);

    public abstract Size getSize();

    public abstract void setSize(Size size);

    public abstract ModelCollection<Task> getTodo();

    public abstract ModelCollection<Task> getDone();

    @SortedBy("title")
    public abstract ModelCollection<Task> getSorted();

    public abstract @Nullable Task getPinned();

    public abstract void setPinned(@Nullable Task pinned);

    public abstract ModelCollection<Shape> getShapes();

    @MemberOf("todo")
    public abstract @Nullable Task getNext();

    public abstract void setNext(@Nullable Task next);

    @SubsetOf("todo")
    public abstract Subset<Task> getStarred();

    public abstract @Nullable Object getData();

    public abstract void setData(@Nullable Object data);

    public abstract Note getNote();
}
