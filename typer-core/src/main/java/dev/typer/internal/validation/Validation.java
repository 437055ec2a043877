package dev.typer.internal.validation;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.StoredValues;
import dev.typer.internal.json.TypeKeys;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListExtras;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One walk over the parts of a tree that are not known to be valid. A write clears the flags up to the root. */
public final class Validation {
    private final Transaction transaction = Transaction.current();
    private final List<ValidationError> errors = new ArrayList<>(0);
    private final Places places;
    private final Config config;
    private final int most;

    private Validation(Places places, Config config, int most) {
        this.places = places;
        this.config = config;
        this.most = most;
    }

    /** The caller holds the tree's lock. */
    public static List<ValidationError> errors(Places places, Config config) {
        return errors(places, config, config.limits.maxErrors());
    }

    public static List<ValidationError> errors(TreeNode node, boolean firstOnly) {
        Config config = Config.of(node);
        Places places = new Places(node, config.binder.naming(), Map.of());
        return Transaction.read(node, () -> errors(places, config, firstOnly ? 1 : config.limits.maxErrors()));
    }

    /** Whether one attribute, and all that it owns, is valid. */
    public static boolean isValid(Model model, Attribute attribute) {
        Config config = Config.of(model);
        return Transaction.read(model, () -> {
            Validation validation = new Validation(new Places(model, null, Map.of()), config, 1);

            validation.report(model, attribute, validation.faultsOf(model));
            if (attribute.owns() && attribute.raw(model) instanceof TreeNode child) {
                validation.visit(child);
            }
            return validation.errors.isEmpty();
        });
    }

    private static List<ValidationError> errors(Places places, Config config, int most) {
        Validation validation = new Validation(places, config, most);
        validation.visit(places.root());
        return Collections.unmodifiableList(validation.errors);
    }

    /** Returns whether the subtree is valid, and will be until it changes. */
    private boolean visit(TreeNode node) {
        if (Nodes.is(node, Flags.CLEAN)) {
            return true;
        } else if (errors.size() >= most) {
            return false;
        }
        List<Fault> faults = faultsOf(node);
        boolean clean = faults.isEmpty() && Nodes.is(node, Flags.CHECKED);
        if (node instanceof Model model) {
            Schema schema = Nodes.schema(model);
            for (Attribute attribute : faults.isEmpty() ? schema.owners : schema.attributes) {
                report(node, attribute, faults);
                if (attribute.owns()
                        && attribute.raw(model) instanceof TreeNode child
                        && !StoredValues.isUnreadable(model, attribute, config)) {
                    clean &= visit(child);
                }
            }
        } else if (node instanceof MapNode map) {
            clean &= visitEntries(map);
        } else {
            clean &= visitItems((ListNode) node);
        }

        report(node, null, faults);
        // A check may have written, and so cleared the flag.
        clean &= Nodes.is(node, Flags.CHECKED);
        if (clean) {
            Nodes.set(node, Flags.CLEAN);
        }
        return clean;
    }

    /** A large collection remembers which of its models are not known to be valid, and only those are visited. */
    private boolean visitItems(ListNode list) {
        Items items = Nodes.items(list);
        if (!items.membership.owns()) {
            return true;
        } else if (items.size() <= Items.SMALL) {
            return visitAll(list, null);
        }
        ListExtras extras = items.extras();
        long edits = (long) items.revision + extras.itemChanges;
        Set<Object> known = extras.unchecked;
        Set<Object> unchecked = Identity.setOf(List.of());
        if (known == null) {
            visitAll(list, unchecked);
        } else {
            int[] places = known.stream().mapToInt(items::indexOf).sorted().toArray();
            for (Object item : Arrays.stream(places).mapToObj(items::get).toArray()) {
                if (!visit((TreeNode) item)) {
                    unchecked.add(item);
                }
            }
        }

        // A check may have written.
        if (edits == (long) items.revision + extras.itemChanges) {
            extras.unchecked = unchecked.size() > items.size() / 8 ? null : unchecked;
        }
        return unchecked.isEmpty();
    }

    private boolean visitEntries(MapNode map) {
        int revision = map.revision;
        Set<TreeNode> known = map.unchecked;
        Stream<? extends TreeNode> due = known == null
                ? map.entries().stream().map(MapEntry::model)
                : known.stream().sorted(Comparator.comparingInt(Nodes::position));
        Set<TreeNode> unchecked = Identity.setOf(List.of());
        for (TreeNode model : due.toList()) {
            if (!visit(model)) {
                unchecked.add(model);
            }
        }
        // A check may have written.
        if (revision == map.revision) {
            map.unchecked = map.entryCount() > Items.SMALL ? unchecked : null;
        }
        return unchecked.isEmpty();
    }

    private boolean visitAll(ListNode list, @Nullable Set<Object> unchecked) {
        Items items = Nodes.items(list);
        boolean clean = true;
        for (int i = 0; i < items.size(); i++) {
            TreeNode item = (TreeNode) items.get(i);
            if (!Nodes.is(item, Flags.CLEAN)) {
                Nodes.place(item, list, i);
                boolean valid = visit(item);
                clean &= valid;
                // One more than is worth keeping says that there are too many.
                if (!valid && unchecked != null && unchecked.size() <= items.size() / 8) {
                    unchecked.add(item);
                }
            }
        }
        return clean;
    }

    private void report(TreeNode node, @Nullable Attribute attribute, List<Fault> faults) {
        for (int i = 0; i < faults.size() && errors.size() < most; i++) {
            Fault fault = faults.get(i);
            if (fault.attribute() == attribute) {
                String pointer = attribute == null ? places.of(node) : places.of((Model) node, attribute);
                errors.add(new ValidationError(pointer + fault.below(), fault.message(), fault.code()));
            }
        }
    }

    private List<Fault> faultsOf(TreeNode node) {
        if (Nodes.is(node, Flags.CHECKED)) {
            // Another reader may have just filled the cache.
            VarHandle.acquireFence();
            Side side = Nodes.sideIfAny(node);
            return side == null ? List.of() : side.faults;
        }
        int outsideReads = transaction.outsideReads;
        List<Fault> faults = node instanceof Model model
                ? check(model, Nodes.sideIfAny(model))
                : plus(List.of(), whole(Nodes.validate(node)));
        boolean cacheable = !(node instanceof Model model) || Nodes.schema(model).cacheable;
        if (cacheable
                && outsideReads == transaction.outsideReads
                && !transaction.locks.mustRestart()
                && !Nodes.is(node, Flags.BUILDING)) {
            if (Nodes.sideIfAny(node) != null || !faults.isEmpty()) {
                Nodes.side(node).faults = faults;
                VarHandle.releaseFence();
            }
            Nodes.set(node, Flags.CHECKED);
        }
        return faults;
    }

    private List<Fault> check(Model model, @Nullable Side side) {
        Schema schema = Nodes.schema(model);
        Map<Integer, String> typeErrors = side == null ? Map.of() : side.typeErrors;
        List<Fault> faults = List.of();
        for (Attribute attribute : typeErrors.isEmpty() ? schema.checked : schema.attributes) {
            String typeError = typeErrors.isEmpty() ? null : typeErrors.get(attribute.index);
            faults = plus(
                    faults,
                    typeError == null
                            ? attribute.fault(model)
                            : new Fault(attribute, "", typeError, ValidationError.TYPE));
        }
        faults = plus(faults, TypeKeys.fault(model, config));
        if (schema.constrained) {
            List<Fault> own = faults;
            for (Fault fault : Constraints.of(config).check(model)) {
                // One message for each field is enough, and Typer's own comes first.
                boolean known = own.stream().anyMatch(other -> other.attribute() == fault.attribute());
                faults = plus(faults, known ? null : fault);
            }
        }
        if (!faults.isEmpty()) {
            faults = faults.stream()
                    .filter(fault -> !isOfStandIn(fault, model, typeErrors))
                    .toList();
        }
        if (schema.validates) {
            for (Spec.Check check : schema.checks) {
                faults = plus(faults, check.test().test(model, model) ? null : whole(check.message()));
            }
            faults = plus(faults, whole(Nodes.validate(model)));
        }
        return faults;
    }

    /** Whether a fault is that of a default, which stands in for a stored value that cannot be read. */
    private boolean isOfStandIn(Fault fault, Model model, Map<Integer, String> typeErrors) {
        Attribute attribute = fault.attribute();
        return attribute != null
                && !typeErrors.containsKey(attribute.index)
                && StoredValues.isUnreadable(model, attribute, config);
    }

    private static @Nullable Fault whole(@Nullable String message) {
        return message == null ? null : new Fault(null, "", message, ValidationError.CHECK);
    }

    private static List<Fault> plus(List<Fault> faults, @Nullable Fault fault) {
        return fault == null
                ? faults
                : Stream.concat(faults.stream(), Stream.of(fault)).toList();
    }
}
