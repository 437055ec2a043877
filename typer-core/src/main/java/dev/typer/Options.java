package dev.typer;

import dev.typer.internal.config.Front;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.tree.Nodes;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * How JSON is read and written. Immutable and chainable; options reach nested models and collections too.
 *
 * <p>Malformed JSON changes nothing in either mode.
 */
@SuppressWarnings("exports")
public final class Options extends Front<Mode> {
    private static final Options LENIENT = new Options(Mode.LENIENT);
    private static final Options STRICT = LENIENT.withStrict(true);

    private Options(Mode mode) {
        super(mode);
    }

    /**
     * The default. Warnings, unknown keys and repeated ids are logged. After a type error the old value stays, and the
     * attribute is invalid until it is next assigned.
     */
    public static Options lenient() {
        return LENIENT;
    }

    /** Every warning, type error and failed check goes into one {@link ValidationException}, and nothing changes. */
    public static Options strict() {
        return STRICT;
    }

    /** Switches between {@link #strict()} and {@link #lenient()}, keeping the other options. */
    public Options withStrict(boolean strict) {
        return with(mode -> mode.strict = strict);
    }

    /** Whether an update removes the models that its input lacks, and takes the input's order. True by default. */
    public Options withRemove(boolean remove) {
        return with(mode -> mode.remove = remove);
    }

    /** Whether input is merged into a model with the same id. By default an update does so and an add does not. */
    public Options withMerge(boolean merge) {
        return with(mode -> mode.merge = merge);
    }

    /** Whether a collection with a comparator sorts itself afterwards. True by default. */
    public Options withSort(boolean sort) {
        return with(mode -> mode.sort = sort);
    }

    /** Fires no events and runs no watchers. Patches and undo still record the change. */
    public Options silently() {
        return with(mode -> mode.silent = true);
    }

    /** Adds at that index, without sorting. A negative index counts from the end, where -1 appends. */
    public Options at(int index) {
        return with(mode -> mode.at = index);
    }

    /** Resets to their defaults the attributes that the input lacks, as PUT does. The id and the version stay. */
    public Options replacing() {
        return with(mode -> mode.replacing = true);
    }

    /** Treats the other side as a client: its read-only and unsaved attributes are ignored, and secrets not written. */
    public Options forClient() {
        return with(mode -> mode.client = true);
    }

    /**
     * Reads and writes only the attributes of that {@code @JsonView}. As in Jackson, one that names no view is left out too,
     * unless the settings' mapper has {@code DEFAULT_VIEW_INCLUSION}. An input cannot change the others, and
     * {@link #replacing()} leaves them alone.
     *
     * @since 0.2.0
     */
    public Options withView(Class<?> view) {
        Objects.requireNonNull(view, "view");
        return with(mode -> mode.view = view);
    }

    /** Also writes computed properties, which are the model's concrete public getters. */
    public Options withComputed() {
        return with(mode -> mode.computed = true);
    }

    /**
     * Reports each id that the input adds to a reference and that has no target. Unless the thread holds a store's
     * lock, the id is first looked up at the master collection's endpoint, and a record found there is added.
     */
    public Options checkingReferences() {
        return with(mode -> mode.checksReferences = true);
    }

    /** Hands each fault to {@code reporter} in place of logging or throwing it. The rest of the input is applied. */
    public Options reportingTo(Consumer<ValidationError> reporter) {
        return with(mode -> mode.reporter = reporter);
    }

    /** Binds a new tree to those stores, where its references are looked up in order. */
    public Options withStores(Store... stores) {
        List<Store> bound = Nodes.stores(stores);
        return with(mode -> mode.stores = bound);
    }

    /** Uses those settings for the call. A new tree keeps them. */
    public Options withSettings(Settings settings) {
        return with(mode -> mode.settings = settings);
    }

    private Options with(Consumer<Mode> change) {
        return new Options(Fronts.inner(this).with(change));
    }
}
