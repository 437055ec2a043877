package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import java.util.function.UnaryOperator;

/** What lists, sets and maps of values share: each does to its elements what is asked of it. */
abstract class ContainerCast implements Cast {
    final Cast element;
    final boolean nullableElements;

    ContainerCast(Cast element, boolean nullableElements) {
        this.element = element;
        this.nullableElements = nullableElements;
    }

    /** A stored list or map gives the elements that can be read, so that editing it cannot lose those. */
    static boolean failsWhole(Source in, boolean rejectedElement) {
        return rejectedElement && !in.isStored();
    }

    /** An unmodifiable container of the mapped elements. Nulls stay as they are. */
    abstract Object map(Object value, UnaryOperator<Object> mapper);

    @Override
    public Object adopt(Object value) {
        return map(value, element::adopt);
    }

    @Override
    public boolean copiesOnRead() {
        return element.copiesOnRead();
    }

    @Override
    public Object copy(Object value, Config config) {
        return map(value, item -> element.copy(item, config));
    }

    @Override
    public boolean fits(Object value) {
        return false;
    }
}
