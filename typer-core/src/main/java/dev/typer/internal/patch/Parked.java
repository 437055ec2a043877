package dev.typer.internal.patch;

import org.jspecify.annotations.Nullable;

/** The place of an item that stays in its array while operations that were made without it go by. */
final class Parked {
    private String path;

    Parked(String path) {
        this.path = path;
    }

    String path() {
        return path;
    }

    /** The operation as it reads with the item in place; null if it takes away something that holds the item. */
    @Nullable
    Operation pass(Operation operation) {
        String from = operation.from() == null ? null : around(operation.from());
        if (from != null && !shift(from, -1)) {
            return null;
        }
        String target = around(operation.path());
        boolean inArray = from != null || operation.node() != null;
        boolean survives = inArray ? shift(target, operation.op().equals("remove") ? -1 : 1) : !isInside(path, target);
        return !survives || (from != null && isInside(target, from))
                ? null
                : new Operation(operation.op(), target, from, operation.value(), operation.node());
    }

    private String around(String pointer) {
        return shifted(pointer, path, 1);
    }

    /** Follows an insertion or a removal in an array. Returns false if the item goes with what is removed. */
    private boolean shift(String item, int delta) {
        boolean lost = delta < 0 && isInside(path, item);
        path = shifted(path, item, delta);
        return !lost;
    }

    /** Moves a pointer that leads through an item's array, at or after that item. */
    private static String shifted(String pointer, String item, int delta) {
        int start = item.lastIndexOf('/') + 1;
        if (!pointer.regionMatches(0, item, 0, start)) {
            return pointer;
        }
        int slash = pointer.indexOf('/', start);
        int end = slash < 0 ? pointer.length() : slash;
        int index = Integer.parseInt(pointer, start, end, 10);
        return index < Integer.parseInt(item, start, item.length(), 10)
                ? pointer
                : pointer.substring(0, start) + (index + delta) + pointer.substring(end);
    }

    private static boolean isInside(String pointer, String container) {
        return pointer.startsWith(container + "/");
    }
}
