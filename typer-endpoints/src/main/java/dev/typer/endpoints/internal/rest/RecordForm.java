package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import java.net.URI;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns a server's form of a record into Typer's: out of its envelope, and with its id and version among its members. */
final class RecordForm {
    private static final Pattern NUMBER = Pattern.compile("0|-?[1-9][0-9]{0,17}");

    private final Settings settings;
    private final IOContext context;
    private final VersionTags versions;

    RecordForm(Settings settings, IOContext context) {
        this.settings = settings;
        this.context = context;
        versions = new VersionTags(settings, context);
    }

    /**
     * The record in the reply to a read; empty if it has no body.
     *
     * @param isInList false for a resource of its own, whose URL does not end in an id
     */
    ObjectNode ofRead(Reply reply, boolean isInList) {
        JsonNode body = reply.json(context.limits());
        if (body.isMissingNode()) {
            return Trees.NODES.objectNode();
        }
        if (!(unwrap(body) instanceof ObjectNode record)) {
            throw reply.unusable(
                    settings.singleRecordAt == null || settings.singleRecordAt.matches()
                            ? "its body is not a JSON object; if the record is inside it, set singleRecordAt"
                            : "its body has no object at " + settings.singleRecordAt + "; check singleRecordAt");
        }
        if (isInList) {
            takeIdFromSelfLink(record);
        }
        versions.complete(record, reply);
        return record;
    }

    /** As much of the record as the reply to a write has. */
    ObjectNode ofWrite(Reply reply) {
        ObjectNode record =
                unwrap(reply.json(context.limits())) instanceof ObjectNode object ? object : Trees.NODES.objectNode();
        takeIdFromSelfLink(record);
        versions.complete(record, reply);
        return record;
    }

    void completeListed(JsonNode listed) {
        ObjectNode record = (ObjectNode) listed;
        takeIdFromSelfLink(record);
        versions.complete(record, null);
        if (context.versionKey() != null && record.at(settings.selfLinkAt).isString()) {
            // Such a server has the version only in a record's ETag. One that a model knew earlier may be out of date.
            record.putIfAbsent(context.versionKey(), Trees.NODES.numberNode(0));
        }
    }

    /** With no option, a record may be in the envelope of lists. It is not if the body has an id, or the place has none. */
    private JsonNode unwrap(JsonNode body) {
        if (settings.singleRecordAt != null) {
            return body.at(settings.singleRecordAt);
        }
        JsonNode inner = body.at(settings.recordsAt);
        return !isIdentified(body) && isIdentified(inner) ? inner : body;
    }

    private boolean isIdentified(JsonNode json) {
        return context.idOf(json) != null || json.at(settings.selfLinkAt).isString();
    }

    private void takeIdFromSelfLink(ObjectNode record) {
        JsonNode link = record.at(settings.selfLinkAt);
        if (link.isString() && context.idOf(record) == null) {
            URI url = Urls.resolve(Urls.ANYWHERE, Urls.withoutTemplate(link.stringValue()));
            // In a link such as /tasks?id=7, the path names the list.
            takeId(record, url == null || Urls.hasParameter(url.toString(), context.idKey()) ? null : url);
        }
    }

    /** Takes the id from the last segment of the record's URL, if the type can have such an id. */
    void takeId(ObjectNode record, @Nullable URI url) {
        String id = url == null ? null : Urls.lastSegment(url);
        if (id == null) {
            return;
        }
        if (context.idKind() != IOContext.IdKind.TEXT && NUMBER.matcher(id).matches()) {
            record.set(context.idKey(), Trees.of(Long.parseLong(id), context.limits()));
        } else if (context.idKind() != IOContext.IdKind.NUMBER) {
            record.put(context.idKey(), id);
        }
    }
}
