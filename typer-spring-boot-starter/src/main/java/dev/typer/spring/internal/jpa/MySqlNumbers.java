package dev.typer.spring.internal.jpa;

import dev.typer.internal.text.Texts;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.MariaDBDialect;
import org.hibernate.dialect.MySQLDialect;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Warns, once for each type, of a number that MySQL will round. Its JSON holds only 64-bit integers and doubles. */
final class MySqlNumbers {
    private static final Log LOG = LogFactory.getLog(MySqlNumbers.class);

    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    void check(Dialect dialect, Type type, String json) {
        if (!(dialect instanceof MySQLDialect)
                || dialect instanceof MariaDBDialect
                || warned.contains(type.getTypeName())) {
            return;
        }
        try (JsonParser parser = JsonMapper.shared().createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isNumeric() && isRounded(parser) && warned.add(type.getTypeName())) {
                    LOG.warn("MySQL rounds the number at "
                            + Texts.printable(
                                    parser.streamReadContext().pathAsPointer().toString())
                            + " of a " + type.getTypeName() + " to about 16 digits. Store it as text, with"
                            + " @JsonFormat(shape = JsonFormat.Shape.STRING) on its getter");
                }
            }
        }
    }

    private static boolean isRounded(JsonParser number) {
        if (number.hasToken(JsonToken.VALUE_NUMBER_INT)
                && number.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
            return false;
        }
        BigDecimal exact = number.getDecimalValue();
        return !Double.isFinite(exact.doubleValue()) || exact.compareTo(BigDecimal.valueOf(exact.doubleValue())) != 0;
    }
}
