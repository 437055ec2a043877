package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Sends requests to the URL of a record. */
final class RecordRequests {
    private final Settings settings;
    private final IOContext context;

    RecordRequests(Settings settings, IOContext context) {
        this.settings = settings;
        this.context = context;
    }

    /** For a null id, the endpoint's own. */
    Address address(@Nullable String id) {
        if (settings.fetchMethod != null) {
            return settings.url.expand(
                    context, id != null && settings.url.hasVariable("id") ? Map.of("id", id) : Map.of());
        }
        Address own = settings.url.expand(context, Map.of());
        return settings.slashed(id == null ? own : own.child(id));
    }

    /** The reply to a read, whatever its status. */
    Reply get(@Nullable String id) {
        return send(id, address -> Request.of(Objects.requireNonNullElse(settings.fetchMethod, "GET"), address));
    }

    /** The successful reply to a read. */
    Reply read(@Nullable String id) {
        Reply reply = Problems.check(get(id), context.limits());
        Allowance.current().requireRecord(Weight.ofText(reply.bytes).total());
        if (id != null && mayBeTakenApart(id)) {
            requireOwnRecord(id, reply);
        }
        return reply;
    }

    /** A proxy may decode the path. Then "..", "7/notes" and "7;old" name a parent, a child and record 7. */
    private static boolean mayBeTakenApart(String id) {
        return Percent.isDots(id) || id.chars().anyMatch(c -> c == '/' || c == '\\' || c == ';');
    }

    private void requireOwnRecord(String id, Reply reply) {
        String named = context.idOf(new RecordForm(settings, context).ofRead(reply, true));
        if (named == null ? Percent.isDots(id) : !named.equalsIgnoreCase(id) && settings.fetchMethod == null) {
            throw reply.unusable("with another resource: the server or a proxy takes the id " + Texts.quote(id)
                    + " for a step in the path, so that record cannot be reached");
        }
    }

    /** The reply to a write, whatever its status. */
    Reply write(String method, @Nullable String id, @Nullable JsonNode body, @Nullable String ifMatch) {
        if (id != null && Percent.isDots(id)) {
            read(id);
        } else if (id != null && mayBeTakenApart(id)) {
            Reply current = get(id);
            if (!current.isGone() && !current.isNotReadable()) {
                requireOwnRecord(id, Problems.check(current, context.limits()));
            }
        }
        return send(id, address -> {
            Request request = Request.of(method, address).withHeader("If-Match", ifMatch);
            return body == null ? request : request.withBody(body, context.limits());
        });
    }

    /** If the list's URL ends in a slash, the record's may too. Then a 404 does not yet show that the record is missing. */
    private Reply send(@Nullable String id, Function<Address, Request> request) {
        Address address = address(id);
        Reply reply = Call.send(request.apply(address), settings, context.limits());
        if (reply.status != 404
                || id == null
                || settings.trailingSlash != null
                || settings.fetchMethod != null
                || !address(null).bare().endsWith("/")
                || reply.wasRedirected()) {
            return reply;
        }
        Reply second = Call.send(request.apply(address.withSlash()), settings, context.limits());
        return second.isGone() || second.status == 405 ? reply : second;
    }
}
