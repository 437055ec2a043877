package dev.typer.internal.config;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.ValidationError;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.MapperConfig;

/** The values of {@link Options}. Changed only between {@link #copy()} and publication. */
public final class Mode implements Cloneable {
    public static final Mode LENIENT = new Mode();

    public boolean strict;
    public boolean remove = true;

    /** Null for the operation's own default. */
    public @Nullable Boolean merge;

    public boolean sort = true;
    public boolean silent;
    public @Nullable Integer at;
    public List<Store> stores = List.of();
    public @Nullable Settings settings;
    public boolean client;
    public boolean computed;
    public boolean replacing;
    public boolean checksReferences;
    public @Nullable Consumer<ValidationError> reporter;

    /** Null for input that is no record. */
    public @Nullable RecordInput record;

    public JsonForm form = JsonForm.MODEL;

    /** Null unless the JSON is written for a write of the record. */
    public @Nullable Stamp stamp;

    /** The active {@code @JsonView}, or null for all attributes. */
    public @Nullable Class<?> view;

    /** Whether to write the empty values that {@code @JsonInclude} would leave out. */
    public boolean includesAll;

    /** Jackson's running context, which stands in for the settings' mapper. */
    public @Nullable Binder binder;

    /** The time to write for the {@code @UpdatedAt} attribute of a record's model. */
    public record Stamp(Model model, Instant time) {}

    public Mode copy() {
        try {
            return (Mode) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public Mode with(Consumer<Mode> change) {
        Mode copy = copy();
        change.accept(copy);
        return copy;
    }

    /** What a call on that node runs with; the node is null for a call that makes one. */
    public Config config(@Nullable TreeNode node) {
        TreeNode source = node != null || stores.isEmpty() ? node : stores.get(0);
        Config config = Fronts.inner(
                settings != null ? settings : source != null ? Config.settingsOf(source) : Settings.global());
        if (binder == null && view == null) {
            return config;
        }
        Config adapted = config.copy();
        adapted.binder = binder == null ? config.binder.inView(Objects.requireNonNull(view)) : binder;
        return adapted;
    }

    /** Whether a property with those {@code @JsonView}s is read and written. */
    public boolean shows(List<Class<?>> views, Config config) {
        Class<?> active = view;
        if (active == null) {
            return true;
        } else if (!views.isEmpty()) {
            return views.stream().anyMatch(declared -> declared.isAssignableFrom(active));
        }
        MapperConfig<?> mapper = config.binder.mapperConfig();
        return mapper != null && mapper.isEnabled(MapperFeature.DEFAULT_VIEW_INCLUSION);
    }

    /** Gives a new root its stores and settings. */
    public void bind(TreeNode root) {
        if (settings != null || !stores.isEmpty()) {
            Side side = Nodes.side(root);
            side.settings = settings;
            side.boundStores = stores;
        }
    }
}
