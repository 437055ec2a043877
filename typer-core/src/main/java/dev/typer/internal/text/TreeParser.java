package dev.typer.internal.text;

import dev.typer.Limits;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.TreeTraversingParser;

/** Reads a tree as tokens, within the nesting limit, and lets the reader look ahead in it. */
public final class TreeParser extends TreeTraversingParser {
    private final Limits limits;
    private int depth;
    private JsonNode latest;

    public TreeParser(JsonNode tree, int depthAbove, Limits limits) {
        super(tree);
        this.limits = limits;
        this.depth = depthAbove;
        this.latest = tree;
    }

    public static int depthOf(JsonParser parser) {
        return parser instanceof TreeParser tree
                ? tree.depth
                : parser.streamReadContext().getNestingDepth();
    }

    /** The value whose first token the parser is at. */
    public JsonNode here() {
        return latest;
    }

    @Override
    public @Nullable JsonToken nextToken() {
        JsonToken token = super.nextToken();
        if (token != null && token.isStructStart()) {
            Trees.requireDepth(++depth, limits);
            // The cursor has entered the container, and only its parent still points at it.
            var entered = _nodeCursor;
            super.skipChildren();
            latest = currentNode();
            _nodeCursor = entered;
            _updateToken(token);
        } else if (token != null && token.isStructEnd()) {
            depth--;
        } else if (token != null) {
            latest = currentNode();
        }
        return token;
    }

    @Override
    public @Nullable String getString() {
        return currentToken() == JsonToken.VALUE_NUMBER_FLOAT && latest instanceof SpelledNumber number
                ? number.text
                : super.getString();
    }

    @Override
    public JsonParser skipChildren() {
        if (currentToken() != null && currentToken().isStructStart()) {
            depth--;
        }
        return super.skipChildren();
    }
}
