package dev.typer.spring.internal.web.resource;

import dev.typer.internal.record.QueryKey;
import dev.typer.internal.record.QueryKeys;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The query string of a list, from which each reader takes the parameters that it knows. What is left are the filters. */
public final class Parameters {
    /** These three have always been the controller's. Any other name yields to an attribute that has it. */
    private static final Set<String> RESERVED = Set.of("sort", "offset", "limit");

    private final Map<String, List<String>> left = new LinkedHashMap<>();
    private final QueryKeys keys;

    Parameters(Caller<?> caller, QueryKeys keys) {
        this.keys = keys;
        caller.request().getParameterMap().forEach((name, values) -> left.put(name, List.of(values)));
        left.keySet().removeAll(caller.ownParameters());
    }

    /** Whether a name stands for paging, sorting or searching, and not for an attribute. */
    public static boolean isControl(String name, QueryKeys keys) {
        if (RESERVED.contains(name)) {
            return true;
        }
        QueryKey attribute = keys.find(name);
        return attribute == null || !attribute.items().isValue();
    }

    /** Takes all the values of a parameter, or none if it is absent or names an attribute. */
    List<String> takeAll(String name) {
        return left.containsKey(name) && isControl(name, keys) ? left.remove(name) : List.of();
    }

    @Nullable
    String takeOne(String name) {
        List<String> values = takeAll(name);
        if (values.size() > 1) {
            throw Problems.badQuery(name, "is repeated; give it once");
        }
        return values.isEmpty() ? null : values.get(0);
    }

    Map<String, List<String>> left() {
        return left;
    }
}
