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
        if (id != null
                && Percent.isDots(id)
                && !id.equals(context.idOf(new RecordForm(settings, context).ofRead(reply, true)))) {
            throw reply.unusable("with another resource: the server takes the id " + Texts.quote(id)
                    + " for a step in the path, so that record cannot be reached");
        }
        return reply;
    }

    /** The reply to a write, whatever its status. */
    Reply write(String method, @Nullable String id, @Nullable JsonNode body, @Nullable String ifMatch) {
        if (id != null && Percent.isDots(id)) {
            // A proxy may resolve even an encoded "..", and so turn a write to a record into one to its parent.
            read(id);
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
