package dev.typer.spring.internal.jpa;

import java.io.Serializable;
import java.lang.reflect.Type;
import org.hibernate.SharedSessionContract;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.AbstractJavaType;
import org.hibernate.type.descriptor.java.MutabilityPlan;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JdbcTypeIndicators;
import org.jspecify.annotations.Nullable;

/**
 * Has Hibernate copy and compare a column's values by their stored JSON. Its own type for JSON compares with {@code equals}, by
 * which no model is ever the same as its snapshot.
 */
@SuppressWarnings("serial")
final class ColumnJavaType<T> extends AbstractJavaType<T> implements MutabilityPlan<T> {
    private final ColumnJson json;

    ColumnJavaType(Type type, ColumnJson json) {
        super(type);
        this.json = json;
    }

    @Override
    public JdbcType getRecommendedJdbcType(JdbcTypeIndicators context) {
        return context.getJdbcType(SqlTypes.JSON);
    }

    @Override
    public boolean areEqual(@Nullable T one, @Nullable T other) {
        if (one == other || one == null || other == null) {
            return one == other;
        }
        boolean equal = toString(one).equals(toString(other));
        if (!equal) {
            // A merge passes the new value first, and a flush passes it second.
            json.warnIfFromClient(one);
            json.warnIfFromClient(other);
        }
        return equal;
    }

    @Override
    public int extractHashCode(T value) {
        return toString(value).hashCode();
    }

    @Override
    public String toString(T value) {
        return json.write(value);
    }

    @Override
    public @Nullable T fromString(CharSequence text) {
        return getJavaTypeClass().cast(json.read(text.toString()));
    }

    @Override
    public <X> @Nullable X unwrap(@Nullable T value, Class<X> type, WrapperOptions options) {
        if (value == null || type.isInstance(value)) {
            return type.cast(value);
        } else if (type == String.class) {
            return type.cast(json.writeReplacement(value));
        }
        throw unknownUnwrap(type);
    }

    @Override
    public <X> @Nullable T wrap(@Nullable X value, WrapperOptions options) {
        if (value == null || getJavaTypeClass().isInstance(value)) {
            return getJavaTypeClass().cast(value);
        } else if (value instanceof String text) {
            return fromString(text);
        }
        throw unknownWrap(value.getClass());
    }

    @Override
    public MutabilityPlan<T> getMutabilityPlan() {
        return this;
    }

    @Override
    public boolean isMutable() {
        return true;
    }

    @Override
    public @Nullable T deepCopy(@Nullable T value) {
        return value == null ? null : fromString(toString(value));
    }

    @Override
    public @Nullable Serializable disassemble(@Nullable T value, SharedSessionContract session) {
        return value == null ? null : toString(value);
    }

    @Override
    public @Nullable T assemble(@Nullable Serializable cached, SharedSessionContract session) {
        return cached == null ? null : fromString((String) cached);
    }
}
