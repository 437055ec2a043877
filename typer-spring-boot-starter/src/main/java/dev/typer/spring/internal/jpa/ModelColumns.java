package dev.typer.spring.internal.jpa;

import dev.typer.Settings;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.function.Supplier;
import org.hibernate.HibernateException;
import org.hibernate.boot.SessionFactoryBuilder;
import org.hibernate.boot.spi.MetadataImplementor;
import org.hibernate.boot.spi.SessionFactoryBuilderFactory;
import org.hibernate.boot.spi.SessionFactoryBuilderImplementor;
import org.hibernate.engine.config.spi.ConfigurationService;
import org.hibernate.mapping.BasicValue;
import org.hibernate.mapping.Collection;
import org.hibernate.mapping.Component;
import org.hibernate.mapping.PersistentClass;
import org.hibernate.mapping.Property;
import org.hibernate.mapping.Value;
import org.hibernate.type.CustomType;
import org.hibernate.type.format.FormatMapper;
import org.jspecify.annotations.Nullable;

/**
 * Takes over the JSON columns that hold models. Hibernate finds it as a service, and calls it once the mappings are known. A
 * persistence unit with no such column is left as it is.
 */
public final class ModelColumns implements SessionFactoryBuilderFactory {
    /** The Hibernate property that holds a supplier of the application's settings. */
    static final String SETTINGS = "dev.typer.settings";

    /** Returns null, which lets another library supply the builder. */
    @Override
    public @Nullable SessionFactoryBuilder getSessionFactoryBuilder(
            MetadataImplementor metadata, SessionFactoryBuilderImplementor builder) {
        ColumnFormatMapper mapper = new ColumnFormatMapper(presentMapper(builder), settingsOf(metadata));
        boolean found = false;
        for (PersistentClass entity : metadata.getEntityBindings()) {
            for (Property property : entity.getProperties()) {
                found |= visit(entity.getJpaEntityName() + "." + property.getName(), property.getValue(), mapper);
            }
        }
        if (found) {
            builder.applyJsonFormatMapper(mapper);
            ColumnWarnings.ofDataRest();
        }
        return null;
    }

    private static @Nullable FormatMapper presentMapper(SessionFactoryBuilderImplementor builder) {
        try {
            return builder.buildSessionFactoryOptions().getJsonFormatMapper();
        } catch (HibernateException none) {
            // Hibernate 7.2 does not know Jackson 3.
            return null;
        }
    }

    private static Supplier<Settings> settingsOf(MetadataImplementor metadata) {
        Object given = metadata.getMetadataBuildingOptions()
                .getServiceRegistry()
                .requireService(ConfigurationService.class)
                .getSettings()
                .get(SETTINGS);
        return given instanceof Supplier<?> supplier ? () -> (Settings) supplier.get() : Settings::global;
    }

    /** Returns whether the value is, or has, a column that was taken over. */
    private static boolean visit(String name, Value value, ColumnFormatMapper mapper) {
        if (value instanceof Collection collection) {
            boolean found = visit(name, collection.getElement(), mapper);
            if (found && collection.isSet()) {
                ColumnWarnings.ofSet(name);
            }
            return found;
        } else if (value instanceof Component embedded) {
            boolean found = false;
            for (int i = 0; i < embedded.getPropertySpan(); i++) {
                Property property = embedded.getProperty(i);
                if (visit(name + "." + property.getName(), property.getValue(), mapper)) {
                    // An embeddable has already noted the types by which it compares its parts.
                    embedded.getType().getSubtypes()[i] = property.getType();
                    found = true;
                }
            }
            return found;
        }
        return value instanceof BasicValue basic && takeOver(name, basic, mapper);
    }

    private static boolean takeOver(String name, BasicValue value, ColumnFormatMapper mapper) {
        BasicValue.Resolution<?> resolution = value.resolve();
        Type type = Objects.requireNonNullElse(
                value.getResolvedJavaType(), resolution.getDomainJavaType().getJavaType());
        boolean isConverted = resolution.getValueConverter() != null
                || resolution.getLegacyResolvedBasicType() instanceof CustomType<?>;
        ColumnJson json = isConverted || resolution.getJdbcType().isJson() ? mapper.jsonOf(type) : null;
        if (json == null) {
            return false;
        }
        ColumnWarnings.check(name, json, isConverted);
        if (isConverted) {
            return false;
        }
        ColumnJavaType<?> javaType = new ColumnJavaType<>(type, json);
        value.getTypeConfiguration().getJavaTypeRegistry().addDescriptor(javaType);
        // A value is resolved only once, but it can take the resolution of another.
        BasicValue twin = value.copy();
        twin.setExplicitJavaTypeAccess(types -> javaType);
        twin.setExplicitJdbcTypeAccess(types -> resolution.getJdbcType());
        twin.resolve();
        value.copyTypeFrom(twin);
        return true;
    }
}
