package dev.typer.json;

import dev.typer.Options;
import dev.typer.internal.config.Binder;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import java.util.function.Function;
import java.util.function.Supplier;
import tools.jackson.databind.DatabindContext;

/** Finds the options of one Jackson call. */
final class Modes {
    private Modes() {}

    /** The call's options, binding through the call's mapper. They are kept in the context for its later models. */
    static Mode of(DatabindContext context, Supplier<Options> defaults, Function<Options, Binder> binder) {
        if (context.getAttribute(Mode.class) instanceof Mode known) {
            return known;
        }
        Object given = context.getAttribute(Options.class);
        if (given != null && !(given instanceof Options)) {
            throw new IllegalArgumentException("The attribute Options.class must hold Options, but holds a "
                    + given.getClass().getName());
        }
        Options options = given == null ? defaults.get() : (Options) given;
        Mode mode = Fronts.inner(options).with(copy -> {
            copy.binder = binder.apply(options);
            copy.view = context.getActiveView() == null ? copy.view : context.getActiveView();
        });
        context.setAttribute(Mode.class, mode);
        return mode;
    }
}
