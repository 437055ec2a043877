package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.UsualValues;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Walks the keys of one object, for the model that {@link ModelReader} has chosen. Its state is here and not on the
 * stack, so that the deepest input needs only small frames; and one is kept for each depth, so that none is allocated.
 */
public final class ObjectReader {
    private final Reading in;
    private @Nullable ObjectReader inner;

    private boolean begun;
    private boolean unborn;
    private boolean lacksDefaults;

    /** Whether the object is a tree that the reading has opened, and must close. */
    private boolean opened;

    /** Whether the input was made from the model's own state, so that even a secret is absent on purpose. */
    private boolean whole;

    /** An attribute whose value the parser is already at. */
    private @Nullable Attribute ahead;

    private long seen;
    private @Nullable BitSet seenBeyond;
    private int seenCount;
    private boolean repeated;

    /** Null unless the object is part of a record. */
    private @Nullable LeftoverFinder leftovers;

    /** The attribute that was last handed out to read its value, and how many type errors and faults there were before. */
    private @Nullable Attribute reading;

    private int rejections;
    private int faults;

    /** The members that go to the model's {@link ExtraKeys}; null if its type has none. */
    private @Nullable ObjectNode extraKeys;

    /** The id that the model had before a client's input. */
    private @Nullable Object formerId;

    ObjectReader(Reading in) {
        this.in = in;
    }

    /** The reader for the next depth. */
    ObjectReader inner() {
        if (inner == null) {
            inner = new ObjectReader(in);
        }
        return inner;
    }

    /** Starts on the object that the parser is in, for {@code current} or else a new model, which it returns. */
    Model begin(Schema schema, @Nullable Model current, @Nullable Attribute first) {
        Model target = current == null ? Construction.begin(in.transaction, schema, in.config) : current;
        if (in.root == null) {
            in.root = target;
            in.mode.bind(target);
        }
        begun = true;
        unborn = current == null;
        lacksDefaults = unborn && !schema.eager;
        opened = false;
        whole = false;
        ahead = first;
        seen = 0;
        seenBeyond = schema.attributes.length > Long.SIZE ? new BitSet() : null;
        seenCount = 0;
        leftovers = null;
        extraKeys = schema.extraKeys == null ? null : Trees.NODES.objectNode();
        reading = null;
        formerId = in.mode.client && current != null ? schema.id.raw(current) : null;
        return target;
    }

    /** Starts on an object that is a tree, and that the type's {@code parse} hook has made of {@code given}. */
    Model begin(JsonNode given, JsonNode object, Schema schema, @Nullable Model current, boolean ofOwnState) {
        in.open(object);
        Model target = begin(schema, current, null);
        opened = true;
        whole = ofOwnState;
        leftovers = in.mode.record == null ? null : new LeftoverFinder(in, in.mode.record, given, object);
        return target;
    }

    boolean hasBegun() {
        return begun;
    }

    /** Takes the usual values, and stops at the next that its attribute must read; null at the object's end. */
    @Nullable
    Attribute next(Model target) {
        Layout layout = Nodes.schema(target).layout(in.naming);
        JsonParser parser = in.parser;
        if (reading != null && !reading.owns()) {
            noteFaults(reading);
        }
        Attribute attribute = ahead != null && isInView(ahead) ? ahead : nextKey(parser, target, layout);
        ahead = null;
        for (; attribute != null; attribute = nextKey(parser, target, layout)) {
            see(attribute.index);
            if (!UsualValues.read(parser, target, attribute, unborn)
                    && (unborn || !readOverLeftover(target, attribute))) {
                reading = attribute;
                rejections = in.rejections();
                faults = in.faults();
                return attribute;
            }
        }
        return null;
    }

    private void noteFaults(Attribute attribute) {
        if (leftovers != null && in.faults() != faults) {
            leftovers.markFaulty(attribute, in.rejections() != rejections);
        }
    }

    /** Reads a value that may only repeat an attribute's stored JSON. Returns false, with nothing done, if it cannot. */
    private boolean readOverLeftover(Model target, Attribute attribute) {
        if (Leftovers.of(target).value(attribute.index) == null || !in.isJson || in.isStored()) {
            return false;
        }
        JsonNode given = in.parser instanceof TreeParser tree ? tree.here() : in.tree();
        in.parser.skipChildren();
        if (StoredValues.isSentBack(in, target, attribute, given)) {
            Edits.setTypeError(in.transaction, target, attribute, null);
        } else {
            in.within(given, () -> attribute.read(in, target));
        }
        return true;
    }

    private @Nullable Attribute nextKey(JsonParser parser, Model target, Layout layout) {
        while (true) {
            int match = parser.nextNameMatch(layout.matcher);
            if (match == PropertyNameMatcher.MATCH_END_OBJECT) {
                return null;
            } else if (match < 0 && extraKeys != null && !layout.isReserved(parser.currentName())) {
                collect(extraKeys);
                continue;
            } else if (match < 0 && !layout.ignoresUnknown && in.isReporting()) {
                in.report("", ValidationError.UNKNOWN, "unknown key" + layout.suggest(parser.currentName()));
            }
            parser.nextToken();
            Attribute attribute = match < 0 ? null : layout.matched[match];
            if (attribute != null && isInView(attribute) && !isOverruled(target, attribute, layout)) {
                return attribute;
            }
            parser.skipChildren();
        }
    }

    private boolean isInView(Attribute attribute) {
        return in.mode.shows(attribute.spec.views, in.config);
    }

    private void collect(ObjectNode members) {
        String key = in.parser.currentName();
        Bounds.requireKey(in.parser, key);
        if (members.has(key)) {
            in.repeatedKey();
        }
        in.parser.nextToken();
        Draft draft = in.draft;
        members.set(key, draft == null ? in.tree() : draft.plain(in.tree()));
    }

    private boolean isOverruled(Model target, Attribute attribute, Layout layout) {
        return leftovers != null
                && !layout.aliases(attribute).isEmpty()
                && leftovers.isOverruled(in.parser.currentName(), target, attribute, layout);
    }

    private boolean isSeen(int index) {
        return seenBeyond == null ? (seen & 1L << index) != 0 : seenBeyond.get(index);
    }

    private void see(int index) {
        repeated = isSeen(index);
        if (repeated) {
            in.repeatedKey();
        } else if (seenBeyond == null) {
            seen |= 1L << index;
        } else {
            seenBeyond.set(index);
        }
        seenCount += repeated ? 0 : 1;
    }

    /** The attribute took nothing from its value. */
    void declined(Model target, Attribute attribute) {
        noteFaults(attribute);
        if (lacksDefaults && !repeated) {
            attribute.start(in.transaction, target, in.config);
        }
    }

    /** Sees to the attributes that the object lacks, and finishes a new model. */
    void finish(Model target) {
        Attribute[] attributes = Nodes.schema(target).attributes;
        boolean fills = seenCount < attributes.length && (unborn ? lacksDefaults : in.mode.replacing);
        for (int index = 0; fills && index < attributes.length; index++) {
            if (!isSeen(index) && unborn) {
                attributes[index].start(in.transaction, target, in.config);
            } else if (!isSeen(index) && !attributes[index].spec.holdsExtraKeys) {
                reset(in, target, attributes[index], whole);
            }
        }
        Set<String> taken = extraKeys == null ? Set.of() : ExtraKeysJson.read(in, target, extraKeys, unborn);
        if (in.mode.client) {
            markIdFromClient(target);
        }
        LeftoverFinder finder = leftovers;
        if (finder != null) {
            finder.keep(target, unborn, taken);
        }
        if (unborn) {
            Construction.finish(target);
        }
        if (finder != null && Nodes.schema(target).serializer != null) {
            finder.keepShaped(target);
        }
        if (opened) {
            in.close();
        }
        begun = false;
    }

    private void markIdFromClient(Model target) {
        Attribute id = Nodes.schema(target).id;
        if (isSeen(id.index) && !id.spec.readOnly && id.raw(target) != null && !id.same(formerId, id.raw(target))) {
            Nodes.set(target, Flags.ID_FROM_CLIENT);
            if (!unborn) {
                in.transaction.journal.add(target, () -> Nodes.clear(target, Flags.ID_FROM_CLIENT));
            }
        }
    }

    /** Does what a replacing input of {@code {}} would. */
    public static void resetAll(Reading in, Model model) {
        for (Attribute attribute : Nodes.schema(model).attributes) {
            reset(in, model, attribute, false);
        }
    }

    private static void reset(Reading in, Model model, Attribute attribute, boolean whole) {
        Spec spec = attribute.spec;
        boolean shielded =
                attribute.isProtected(in.mode, in.config) || (!whole && attribute.isHidden(in.mode, in.config));
        // A patch says exactly what a nested model is to be. The root's id says which record is being patched.
        boolean keepsId = !in.isPatch() || (model == in.root && (in.mode.client || !whole));
        if (attribute.saved
                && !(spec.id && keepsId)
                && !spec.version
                && !shielded
                && !StoredValues.isSentBack(in, model, attribute, MissingNode.getInstance())) {
            attribute.reset(in, model);
        }
    }
}
