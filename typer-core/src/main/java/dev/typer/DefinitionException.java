package dev.typer;

import java.util.List;

/** A model's definition is faulty. Thrown on each use of the type. */
public final class DefinitionException extends TyperException {
    private static final long serialVersionUID = 1L;

    private final String[] faults;

    /** Creates an exception; each fault names the class, the attribute and the remedy. */
    public DefinitionException(List<String> faults) {
        super("Faulty model definition:\n  - " + String.join("\n  - ", faults), null);
        this.faults = faults.toArray(String[]::new);
    }

    /** Every fault, in this type and in the types that it holds. */
    public List<String> faults() {
        return List.of(faults);
    }
}
