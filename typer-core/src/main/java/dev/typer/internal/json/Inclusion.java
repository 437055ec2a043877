package dev.typer.internal.json;

import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.ValueAttribute;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Computed;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Bits;
import dev.typer.internal.tree.Nodes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;

/**
 * Which keys {@code @JsonInclude} and the mapper's default leave out. Stored JSON is not affected, and neither is a value
 * that a reader would replace by a declared default.
 */
public final class Inclusion {
    private static final Inclusion NONE = new Inclusion(null);
    private static final Inclusion DECLARED = new Inclusion(Include.ALWAYS);

    /** For what declares nothing. Null if not even declarations apply. */
    private final @Nullable Include fallback;

    private Inclusion(@Nullable Include fallback) {
        this.fallback = fallback;
    }

    /** The mapper's default applies to what a client sees, and to what that mapper writes. */
    public static Inclusion of(Mode mode, Config config) {
        if (mode.form.keepsUnknown() || mode.includesAll) {
            return NONE;
        }
        MapperConfig<?> mapper = mode.client || mode.binder != null ? config.binder.mapperConfig() : null;
        Include fallback = mapper == null
                ? Include.ALWAYS
                : mapper.getDefaultPropertyInclusion().getValueInclusion();
        return fallback == Include.ALWAYS || fallback == Include.USE_DEFAULTS ? DECLARED : new Inclusion(fallback);
    }

    /** A quick test, so that the usual type is written with no further questions. */
    boolean affects(Layout layout) {
        return fallback != null && (fallback != Include.ALWAYS || layout.declaresInclusion);
    }

    private Include ruleFor(Include declared) {
        return fallback == null ? Include.ALWAYS : declared == Include.USE_DEFAULTS ? fallback : declared;
    }

    public boolean omitsNull(Spec spec) {
        return ruleFor(spec.inclusion) != Include.ALWAYS && !spec.hasDefault();
    }

    public boolean omitsEmpty(Spec spec) {
        Include rule = ruleFor(spec.inclusion);
        return (rule == Include.NON_EMPTY || rule == Include.NON_DEFAULT)
                && !spec.hasDefault()
                && !spec.id
                && !spec.version;
    }

    /** Whether the attribute's key is left out while it has that raw value. */
    public boolean omits(Model model, Attribute attribute, @Nullable Object raw, Config config) {
        Spec spec = attribute.spec;
        boolean omitsDefault = ruleFor(spec.inclusion) == Include.NON_DEFAULT;
        if (raw == null) {
            return omitsNull(spec);
        } else if (attribute == Nodes.schema(model).layout(config).typeAttribute || spec.id || spec.version) {
            return false;
        } else if (spec.hasDefault()) {
            return omitsDefault
                    && spec.defaultSupplier == null
                    && attribute instanceof ValueAttribute
                    && attribute.same(raw, attribute.initial(Transaction.current(), model, config));
        }
        return omitsEmpty(spec) && (omitsDefault || !attribute.type.isPrimitive()) && attribute.isEmpty(raw);
    }

    /** Whether a computed property's key may come and go. */
    public boolean mayOmit(Computed computed) {
        return ruleFor(computed.inclusion()) != Include.ALWAYS;
    }

    public boolean omits(Computed computed, @Nullable Object value) {
        Include rule = ruleFor(computed.inclusion());
        if (value == null || value.equals(Optional.empty())) {
            return rule != Include.ALWAYS && (value == null || rule != Include.NON_NULL);
        }
        boolean isEmpty = Casts.isEmpty(value);
        boolean isZero = computed.getter().getReturnType().isPrimitive() && Bits.of(value) == 0;
        return rule == Include.NON_DEFAULT ? isEmpty || isZero : rule == Include.NON_EMPTY && isEmpty;
    }
}
