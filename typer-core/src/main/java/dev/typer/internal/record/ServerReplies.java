package dev.typer.internal.record;

import dev.typer.internal.config.Config;
import dev.typer.internal.json.Variants;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Checks that what an HTTP server gave is a record of the type, which the endpoint cannot tell since it knows no attributes.
 * Anything else would give a blank model, and saving that model would store the blanks.
 */
public final class ServerReplies {
    private static final int DEEPEST_ENVELOPE = 3;

    private final RecordHome home;
    private final IOContext context;

    public ServerReplies(RecordHome home, IOContext context) {
        this.home = home;
        this.context = context;
    }

    /** A quick test for an unknown key that holds an object or an array. A parse hook may do the unwrapping itself. */
    static boolean mayBeWrapped(Schema schema, Config config, JsonNode record) {
        if (schema.parser == null) {
            for (Map.Entry<String, JsonNode> member : record.properties()) {
                if (member.getValue().isContainer() && schema.layout(config).find(member.getKey()) == null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Refuses the reply to a read unless it has something of the record. */
    public void requireRecord(@Nullable String id, JsonNode reply) {
        requireUnwrapped(reply, false);
        if (id != null
                && context.idOf(reply) == null
                && home.schema().parser == null
                && attributesIn(reply) == 0
                && (home.schema().extraKeys == null || reply.isEmpty())
                && home.isAtServer(id, context)) {
            throw new EndpointException(home.plain() + " answered the read of " + Texts.quote(id)
                    + " with none of the attributes of " + home.schema().name
                    + "; check the credentials and the JSON names, or set singleRecordAt");
        }
    }

    /** Refuses a record whose attributes are further down than its top level. */
    public void requireUnwrapped(JsonNode record, boolean afterWrite) {
        String place = mayBeWrapped(home.schema(), home.config(), record) ? findRecord(record, record, "", 1) : null;
        if (place != null && home.isAtServer(context.idOf(record), context)) {
            throw new EndpointException(home.plain() + " gave a " + home.schema().name + " whose attributes are at "
                    + Texts.printable(place)
                    + ". If the server wraps single records, set singleRecordAt; otherwise unwrap"
                    + " it with the type's parse hook" + (afterWrite ? ". The write may have been carried out" : ""));
        }
    }

    /** Looks at a listed record that has failed a filter in this process, since the fault may be the list's. */
    public void checkRejected(JsonNode record) {
        requireUnwrapped(record, false);
        for (Key key : home.schema().queried) {
            String name = String.valueOf(key.path().get(0));
            if (!record.has(name)
                    && home.isAtServer(context.idOf(record), context)
                    && Warnings.isNew(home.schema(), "unlisted " + name)) {
                Config.warn(home.plain() + " lists a " + home.schema().name + " without " + Texts.quote(name)
                        + ", so filters take that for null. If the list shows only summaries, let the server filter, with"
                        + " serverFilters or Query.parameter");
            }
        }
    }

    /** Refuses to write a stored record whose id is not known. A save would create it again, and a delete would do nothing. */
    public void refuseMissingId() {
        if (home.isAtServer(null, context)) {
            throw new EndpointException(home.plain() + " gave no id for this " + home.schema().name
                    + ", so its record cannot be addressed. If the id is not called " + Texts.quote(context.idKey())
                    + ", mark its attribute with @Id; if it is only in a link, set selfLinkAt");
        }
    }

    private @Nullable String findRecord(JsonNode top, JsonNode object, String place, int depth) {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            boolean isArray = member.getValue().isArray();
            JsonNode inner = isArray ? member.getValue().path(0) : member.getValue();
            if (!inner.isObject()
                    || member.getKey().equals("_links")
                    || layoutOf(object).find(member.getKey()) != null) {
                continue;
            }
            String pointer = Pointers.child(place, member.getKey()) + (isArray ? "/0" : "");
            String found = isMoreLikeTheRecord(inner, top)
                    ? pointer
                    : depth < DEEPEST_ENVELOPE ? findRecord(top, inner, pointer, depth + 1) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** An object with another id is another record. One with no id counts only if the top level has no attribute at all. */
    private boolean isMoreLikeTheRecord(JsonNode inner, JsonNode top) {
        String innerId = context.idOf(inner);
        String topId = context.idOf(top);
        long own = attributesIn(top);
        boolean fits = innerId == null ? own == 0 : topId == null || topId.equals(innerId);
        return fits && attributesIn(inner) > own;
    }

    /** The id and the version do not count, since the endpoint may have taken them from headers. */
    private long attributesIn(JsonNode object) {
        Layout layout = layoutOf(object);
        return object.propertyNames().stream()
                .filter(key ->
                        layout.find(key) != null && !key.equals(context.idKey()) && !key.equals(context.versionKey()))
                .count();
    }

    private Layout layoutOf(JsonNode object) {
        return Variants.named(home.schema(), object).layout(home.config());
    }
}
