package dev.typer.spring.internal.web.body;

import dev.typer.Limits;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import dev.typer.spring.Lenient;
import dev.typer.spring.internal.store.StoreBeans;
import dev.typer.spring.internal.web.memory.ServerMemory;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import tools.jackson.databind.json.JsonMapper;

/** What reading a request takes from the application. */
public record WebSupport(
        Settings settings,
        StoreBeans stores,
        boolean lenient,
        Supplier<JsonMapper> mapper,
        ValidatorBeans validators,
        MessageSource messages,
        ServerMemory memory) {

    public Config config() {
        return Fronts.inner(settings);
    }

    public Limits limits() {
        return settings.limits();
    }

    /** The options for a client's input. */
    public Options options(boolean strict) {
        return Options.lenient().withStrict(strict).forClient().checkingReferences();
    }

    /** The options for a client's new model, which keeps the request's stores so that other threads can use them. */
    Options bound(boolean strict) {
        return stores.bind(options(strict));
    }

    /**
     * Edits a tree as one step, so that its listeners hear nothing if the edit throws. A tree that has no settings
     * borrows the application's, and with them the request's stores.
     */
    void edit(Node target, Runnable edit) {
        TreeNode node = Nodes.of(target);
        Transaction.edit(node, transaction -> {
            Side borrower = Config.ownSettings(node) == null ? Nodes.side(Nodes.root(node)) : null;
            try {
                if (borrower != null) {
                    borrower.settings = settings;
                }
                edit.run();
            } finally {
                if (borrower != null) {
                    borrower.settings = null;
                }
            }
        });
    }

    public boolean isStrict(Class<?> controller) {
        return isStrict(AnnotatedElementUtils.findMergedAnnotation(controller, Lenient.class));
    }

    boolean isStrict(MethodParameter parameter) {
        Lenient mark = parameter.getParameterAnnotation(Lenient.class);
        mark = mark == null ? parameter.getMethodAnnotation(Lenient.class) : mark;
        return mark == null ? isStrict(parameter.getContainingClass()) : isStrict(mark);
    }

    private boolean isStrict(@Nullable Lenient mark) {
        return !(mark == null ? lenient : mark.value());
    }
}
