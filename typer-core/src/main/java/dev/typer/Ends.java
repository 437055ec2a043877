package dev.typer;

/**
 * The methods that {@link java.util.List} gained in Java 21. Implementing them from here makes the compiler write the
 * bridges that override that version's defaults, which would sort on {@code addLast} and take the lock twice.
 */
interface Ends<E> {
    E getFirst();

    E getLast();

    void addFirst(E element);

    void addLast(E element);

    E removeFirst();

    E removeLast();
}
