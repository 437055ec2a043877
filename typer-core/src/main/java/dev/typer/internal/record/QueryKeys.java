package dev.typer.internal.record;

import dev.typer.Settings;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MemberAttribute;
import dev.typer.internal.attribute.ValueAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a client may filter and sort by: stored scalars and references that are no secret. */
public final class QueryKeys {

    private QueryKeys() {}

    /** The JSON names, in declared order, with those of subtypes. */
    public static Set<String> names(ModelType<?> type, Settings settings) {
        return of(Fronts.inner(type), Fronts.inner(settings)).keySet();
    }

    /** By JSON name, with those of subtypes. A type key that is no attribute maps to null. */
    public static Map<String, @Nullable Attribute> of(Schema schema, Config config) {
        Map<String, @Nullable Attribute> keys = new LinkedHashMap<>();
        List<Schema> types = new ArrayList<>(List.of(schema));
        if (schema.subtypes != null) {
            keys.put(schema.subtypes.key, null);
            schema.subtypes.named().values().forEach(subtype -> types.add(Schemas.of(subtype)));
        }
        Set<String> secrets = new HashSet<>();
        for (Schema type : types) {
            Layout layout = type.layout(config);
            for (Attribute attribute : layout.written) {
                if (attribute.spec.secret) {
                    secrets.add(layout.name(attribute));
                } else if (attribute instanceof MemberAttribute || isScalar(attribute)) {
                    keys.putIfAbsent(layout.name(attribute), attribute);
                }
            }
        }
        keys.keySet().removeAll(secrets);
        return keys;
    }

    private static boolean isScalar(Attribute attribute) {
        return attribute instanceof ValueAttribute && !attribute.spec.type.isContainerType();
    }
}
