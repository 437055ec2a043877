package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Decides whether the reply to a write shows that the write was carried out, and which part of it is the record. A job, a
 * receipt and a sign-in page are neither.
 */
final class WriteOutcome {
    private final Reply reply;
    private final Settings settings;
    private final IOContext context;
    private final RecordForm form;
    private final RecordRequests requests;

    WriteOutcome(Reply reply, Settings settings, IOContext context) {
        this.reply = reply;
        this.settings = settings;
        this.context = context;
        form = new RecordForm(settings, context);
        requests = new RecordRequests(settings, context);
    }

    ObjectNode created(ObjectNode sent) {
        if (reply.status == 303 && reply.isRedirect()) {
            return seeCreated(sent);
        }
        ObjectNode stored = record(sent);
        URI location = reply.status == 201 ? reply.urlIn("Location") : null;
        URI described = reply.status == 202 ? null : reply.urlIn("Content-Location");
        if (described != null && !isSame(described, location) && !isSame(described, reply.request.url)) {
            if (!isInList(described)) {
                // RFC 9110, 8.7: the body is a report on the action.
                stored = Trees.NODES.objectNode();
            } else if (location == null) {
                location = described;
            }
        }
        if (context.idOf(sent) == null && context.idOf(stored) == null && !isSame(reply.request.url, location)) {
            form.takeId(stored, location);
        }
        return stored;
    }

    private ObjectNode seeCreated(ObjectNode sent) {
        URI target = reply.urlIn("Location");
        if (target != null && isInList(target)) {
            Reply seen = Call.send(reply.request.movedTo(target.toString()).asGet(), settings, context.limits());
            ObjectNode stored = recordIn(seen);
            String id = stored == null ? null : context.idOf(stored);
            if (stored != null && ((id != null && id.equals(Urls.lastSegment(target))) || holds(stored, sent))) {
                form.takeId(stored, id == null ? target : null);
                return stored;
            }
        }
        throw undecided("the record may or may not have been created");
    }

    ObjectNode updated(String id, ObjectNode sent) {
        if (reply.status == 303 && reply.isRedirect()) {
            ObjectNode stored = recordIn(requests.get(id));
            if (stored != null && (isSame(reply.request.url, reply.urlIn("Location")) || holds(stored, sent))) {
                return stored;
            }
            throw undecided("the record does not show the change");
        }
        ObjectNode stored = record(sent);
        String named = context.idOf(stored);
        URI described = reply.urlIn("Content-Location");
        if (id.equalsIgnoreCase(named)) {
            return stored;
        } else if (described != null && !isSame(described, reply.request.url)) {
            return Trees.NODES.objectNode();
        } else if (named != null && !named.isEmpty()) {
            throw reply.unusable(
                    "with the id " + Texts.quote(reply.safe(named)) + ", so the write may or may not have been"
                            + " carried out; if the record is inside that body, set singleRecordAt");
        }
        return stored;
    }

    void destroyed(String id) {
        // A redirect does not say whether the record is gone. If the answer to an earlier attempt was lost, that
        // attempt is
        // the likely reason why it is.
        if (reply.isRedirect() || reply.mayConflictWithItself()) {
            Reply seen = requests.get(id);
            if (seen.isGone() && Urls.endAlike(seen.request.url, reply.request.url, 1)) {
                return;
            } else if (reply.isRedirect()) {
                throw undecided("the record may still be there");
            }
        } else if (reply.repeated && reply.isGone()) {
            return;
        }
        requireDone();
        if (reply.bytes.length > 0 && Reply.mediaType(reply.headers).equals("text/html")) {
            throw reply.unusable("its body is a web page, such as a login form, so the record may still be there");
        }
    }

    private ObjectNode record(ObjectNode sent) {
        requireDone();
        ObjectNode stored = form.ofWrite(reply);
        return reply.status != 202 || holds(stored, sent) ? stored : Trees.NODES.objectNode();
    }

    private void requireDone() {
        if (reply.isRedirect()) {
            throw reply.undecidedRedirect();
        } else if (reply.status != 202) {
            Problems.check(reply, context.limits());
        } else if (!settings.acceptedIsDone) {
            URI job = reply.urlIn("Location");
            throw reply.unusable("that only promises to try the write later"
                    + (job == null ? "" : " (see " + reply.safe(Urls.bare(job)) + ")")
                    + "; to count such a reply as success, set acceptedIsDone");
        }
    }

    /** Null if the reply to a read is no record. */
    private @Nullable ObjectNode recordIn(Reply seen) {
        try {
            return seen.isComplete() ? form.ofRead(seen, true) : null;
        } catch (EndpointException noRecord) {
            return null;
        }
    }

    /** Whether a record has the values that were sent, of which there must be some. */
    private boolean holds(JsonNode stored, ObjectNode sent) {
        List<String> keys = sent.propertyNames().stream()
                .filter(key -> !key.equals(context.idKey()) && !key.equals(context.versionKey()))
                .toList();
        return keys.stream().anyMatch(stored::has)
                && keys.stream()
                        .allMatch(key -> stored.has(key)
                                ? Trees.same(sent.get(key), stored.get(key))
                                : sent.get(key).isNull());
    }

    /** Whether a URL is one step below a list of the name that the record was posted to. */
    private boolean isInList(URI url) {
        List<String> list = Urls.segments(reply.request.url);
        List<String> path = Urls.segments(url);
        return list.isEmpty()
                ? path.size() == 1
                : path.size() > 1 && path.get(path.size() - 2).equals(list.get(list.size() - 1));
    }

    private static boolean isSame(URI url, @Nullable URI other) {
        return other != null && Urls.segments(url).equals(Urls.segments(other));
    }

    private EndpointException undecided(String consequence) {
        return reply.unusable("it leads to " + reply.shownLocation() + ", and " + consequence
                + "; if that is a sign-in page, check the credentials");
    }
}
