package dev.typer.internal.patch;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A transaction's operations. It keeps the last of repeated replacements, and joins a remove and an add to a move. */
final class Script {
    /** Joining rewrites every operation in between, so a bound on those keeps the whole linear. */
    private static final int FARTHEST_JOIN = 256;

    private final List<Operation> operations = new ArrayList<>();
    private int afterGap;

    /** Notes that a model which has been removed may have changed since, so that a move would bring back its old JSON. */
    void gap() {
        afterGap = operations.size();
    }

    void append(Operation next) {
        int last = operations.size() - 1;
        if (last >= 0 && next.op().equals("replace") && isLike(operations.get(last), next)) {
            operations.set(last, next);
        } else if (!(next.op().equals("add") && next.node() != null && join(next))) {
            operations.add(next);
        }
    }

    private static boolean isLike(Operation a, Operation b) {
        return a.op().equals(b.op()) && a.path().equals(b.path());
    }

    private boolean join(Operation add) {
        int earliest = Math.max(afterGap, operations.size() - FARTHEST_JOIN);
        for (int i = operations.size() - 1; i >= earliest; i--) {
            if (operations.get(i).node() == add.node()) {
                return operations.get(i).op().equals("remove") && postpone(i, add.path());
            }
        }
        return false;
    }

    /** Leaves a removed model where it was until it moves, if the operations since can step around it. */
    private boolean postpone(int removal, String target) {
        Parked parked = new Parked(operations.get(removal).path());
        List<Operation> rewritten = new ArrayList<>();
        for (Operation operation : operations.subList(removal + 1, operations.size())) {
            Operation around = parked.pass(operation);
            if (around == null) {
                return false;
            }
            rewritten.add(around);
        }
        if (target.startsWith(parked.path() + "/")) {
            return false;
        }
        operations.subList(removal, operations.size()).clear();
        operations.addAll(rewritten);
        if (!target.equals(parked.path())) {
            operations.add(Operation.move(parked.path(), target));
        }
        return true;
    }

    JsonNode toJson() {
        return Operation.toJson(operations);
    }
}
