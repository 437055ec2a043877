package dev.typer.internal.validation;

import dev.typer.Model;
import dev.typer.internal.config.Config;
import dev.typer.internal.tree.Nodes;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Stands in for a missing Jakarta provider: checks nothing, and says so once. */
final class NoProvider implements Constraints {
    private final AtomicBoolean warned = new AtomicBoolean();

    @Override
    public List<Fault> check(Model model) {
        if (!warned.getAndSet(true)) {
            Config.warn(Nodes.schema(model).name + " has Jakarta constraints, but no model's are checked, since there"
                    + " is no provider; add org.hibernate.validator:hibernate-validator to the class path");
        }
        return List.of();
    }

    @Override
    public boolean hasProvider() {
        return false;
    }
}
