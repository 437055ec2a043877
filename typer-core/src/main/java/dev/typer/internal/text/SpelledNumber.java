package dev.typer.internal.text;

import java.math.BigDecimal;
import tools.jackson.databind.node.DecimalNode;

/** A decimal that remembers its text, so that {@code 1e3} is the same string whether or not it went through a tree. */
final class SpelledNumber extends DecimalNode {
    private static final long serialVersionUID = 1L;

    final String text;

    private SpelledNumber(BigDecimal value, String text) {
        super(value);
        this.text = text;
    }

    static DecimalNode of(BigDecimal value, String text) {
        boolean respelled = text.indexOf('e') >= 0
                || text.indexOf('E') >= 0
                || text.contains("0.000000")
                || (value.signum() == 0 && text.startsWith("-"));
        return respelled ? new SpelledNumber(value, text) : DecimalNode.valueOf(value);
    }
}
