package dev.typer.internal.config;

import dev.typer.Limits;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.ValidationException;
import dev.typer.internal.tree.Loader;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Constraints;
import dev.typer.io.IOEndpoint;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values of {@link Settings}. Changed only between {@link #copy()} and publication. */
public final class Config implements Cloneable {
    private static final System.Logger LOG = System.getLogger("dev.typer");

    private final Loader loader;

    public Binder binder = MapperBinder.PLAIN;
    public ZoneId zone = ZoneOffset.UTC;
    public Limits limits = Limits.defaults();
    public Consumer<ValidationException> problems = Config::log;
    public Function<String, @Nullable IOEndpoint> endpoints = name -> null;
    public UnaryOperator<IOEndpoint> endpointMapping = UnaryOperator.identity();
    public Supplier<? extends List<? extends Store>> stores =
            () -> Store.global().stream().toList();

    /** Where the record layer keeps what it knows of the types that use these endpoints. Copies share it. */
    public AtomicReference<@Nullable Object> knownTypes = new AtomicReference<>();

    /** Null for the provider on the class path. */
    public @Nullable Constraints constraints;

    public Config(Loader loader) {
        this.loader = loader;
    }

    /** The loader of all settings, for a caller that would otherwise have to look a node's settings up. */
    public static Loader loader() {
        return Fronts.inner(Settings.defaults()).loader;
    }

    public Config copy() {
        try {
            return (Config) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private static void log(ValidationException problem) {
        LOG.log(System.Logger.Level.WARNING, problem::getMessage);
    }

    public static void warn(String message) {
        LOG.log(System.Logger.Level.WARNING, message);
    }

    /** Ask only for a constrained model, since Jakarta Validation may otherwise be absent. */
    public boolean checksConstraints() {
        return Constraints.of(this).hasProvider();
    }

    /** Logs a failure that has no caller to go to. */
    public static void log(String message, Throwable failure) {
        LOG.log(System.Logger.Level.WARNING, message, failure);
    }

    public static Config of(TreeNode node) {
        return Fronts.inner(settingsOf(node));
    }

    /** The settings nearest the root, else those of a store that the root is bound to, else the global ones. */
    public static Settings settingsOf(TreeNode node) {
        Settings found = ownSettings(node);
        return found == null ? Settings.global() : found;
    }

    public static @Nullable Settings ownSettings(TreeNode node) {
        Settings found = null;
        TreeNode root = node;
        for (TreeNode at = node; at != null; at = Nodes.owner(at)) {
            Side side = Nodes.sideIfAny(at);
            Settings own = side == null ? null : side.settings;
            found = own == null ? found : own;
            root = at;
        }
        for (Store store : found == null ? Nodes.storesOutside(root) : List.<Store>of()) {
            found = found == null && !Nodes.contains(root, store) ? ownSettings(store) : found;
        }
        return found;
    }
}
