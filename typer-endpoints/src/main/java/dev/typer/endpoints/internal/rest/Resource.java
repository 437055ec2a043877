package dev.typer.endpoints.internal.rest;

import dev.typer.endpoints.internal.storage.Turns;
import dev.typer.internal.record.Backoff;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.UnavailableException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One call on a single record: the requests that it takes, and what the replies to them mean. */
public final class Resource {
    private static final int MODIFY_ATTEMPTS = 20;
    private static final Backoff MODIFY_BACKOFF = new Backoff(Duration.ofMillis(4), Duration.ofMillis(250));
    private static final Pattern VERSION_TAG = Pattern.compile("(?:W/)?\"([1-9][0-9]{0,17})\"");
    private static final Pattern NUMBER = Pattern.compile("0|-?[1-9][0-9]{0,17}");

    /** Keeps this process's threads from spending their attempts on each other, whichever endpoint they use. */
    private static final Turns TURNS = new Turns();

    private final Settings settings;
    private final IOContext context;

    public Resource(Settings settings, IOContext context) {
        this.settings = settings;
        this.context = context;
    }

    public Optional<URI> locate(@Nullable String id) {
        if (settings.url.isRelative() && context.ownerLocation().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(URI.create(address(id).bare()));
    }

    public JsonNode read(@Nullable String id) {
        return object(get(id));
    }

    private Reply get(@Nullable String id) {
        Reply reply = check(send(Request.of(Objects.requireNonNullElse(settings.fetchMethod, "GET"), address(id))));
        Allowance.current().requireRecord(Weight.ofText(reply.bytes).total());
        if (id != null && Percent.isDots(id) && !id.equals(context.idOf(reply.json(context.limits())))) {
            throw reply.unusable("with another resource: the server takes the id " + Texts.quote(id)
                    + " for a step in the path, so that record cannot be reached");
        }
        return reply;
    }

    public JsonNode create(JsonNode record) {
        ObjectNode body = copy(record);
        String id = context.idOf(body);
        boolean generated = id == null;
        if (generated) {
            body.remove(context.idKey());
        } else {
            // Refuses an id under which the record could never be read again.
            address(id);
        }
        Reply reply = send(Request.of("POST", address(null)).withBody(body, context.limits()));
        ObjectNode stored = written(reply);
        String location = reply.header("Location");
        if (generated && context.idOf(stored) == null && reply.status == 201 && location != null) {
            takeId(stored, Urls.resolve(reply.request.url, location), reply.request.url);
        }
        return stored;
    }

    public JsonNode update(String id, JsonNode record) {
        ObjectNode body = forRecord(id, record);
        Reply reply = send(write("PUT", id, body, tag(context.versionOf(body))));
        if (!mayConflictWithItself(reply)) {
            return written(reply);
        }
        JsonNode stored = read(id);
        if (isResultOf(body, stored)) {
            return stored;
        }
        throw undecided(reply);
    }

    public JsonNode patch(String id, JsonNode changes) {
        ObjectNode body = forRecord(id, changes);
        return written(send(write("PATCH", id, body, tag(context.versionOf(body)))));
    }

    public void destroy(String id, long version) {
        Reply reply = send(Request.of("DELETE", writable(id)).withHeader("If-Match", tag(version)));
        // If the answer to an earlier attempt was lost, that attempt is the likely reason why the record is gone.
        if (reply.repeated && isGone(mayConflictWithItself(reply) ? send(Request.of("GET", address(id))) : reply)) {
            return;
        }
        if (check(reply).bytes.length > 0 && Reply.mediaType(reply.headers).equals("text/html")) {
            throw reply.unusable("its body is a web page, such as a login form, so the record may still be there");
        }
    }

    public JsonNode modify(String id, UnaryOperator<JsonNode> change) {
        String url = address(id).bare();
        try {
            for (int attempt = 1; ; attempt++) {
                Reply reply = TURNS.take(url, true, () -> readAndWrite(id, change));
                if (mayConflictWithItself(reply)) {
                    // Even an equal record proves nothing here: another client may have made the same change.
                    throw undecided(reply);
                }
                boolean stale = reply.status == 412 || (reply.status == 409 && context.versionKey() != null);
                if (!stale || attempt == MODIFY_ATTEMPTS) {
                    return written(reply);
                }
                Thread.sleep(MODIFY_BACKOFF.jittered(attempt - 1).toMillis());
            }
        } catch (InterruptedException interrupt) {
            throw Call.interrupted("The change to " + url, interrupt);
        }
    }

    private Reply readAndWrite(String id, UnaryOperator<JsonNode> change) {
        Reply current = get(id);
        ObjectNode stored = object(current);
        if (stored.isEmpty()) {
            throw current.unusable("it holds no record to change");
        }
        long version = context.versionOf(stored);
        String etag = current.header("ETag");
        // If-Match compares strongly, so a weak tag never matches.
        String condition = etag == null || etag.startsWith("W/") ? tag(version) : etag;
        if (condition == null && version == 0) {
            throw current.unusable("with neither a strong ETag nor a version the record cannot be changed atomically;"
                    + " use update or patch");
        }
        ObjectNode body = copy(change.apply(stored.deepCopy()));
        for (String key : Arrays.asList(context.idKey(), context.versionKey())) {
            if (key != null && stored.has(key)) {
                body.set(key, stored.get(key));
            }
        }
        return send(write("PUT", id, forRecord(id, body), condition));
    }

    private static boolean mayConflictWithItself(Reply reply) {
        return reply.repeated && (reply.status == 409 || reply.status == 412);
    }

    private static boolean isGone(Reply reply) {
        return reply.status == 404 || reply.status == 410;
    }

    /** Whether the stored record is one version further than the one that was sent, and holds all of its values. */
    private boolean isResultOf(ObjectNode sent, JsonNode stored) {
        return context.versionOf(stored) == context.versionOf(sent) + 1
                && sent.properties().stream()
                        .allMatch(member -> member.getKey().equals(context.versionKey())
                                || Trees.same(member.getValue(), stored.get(member.getKey())));
    }

    /** Not a conflict, which would promise that nothing was written. */
    private static UnavailableException undecided(Reply reply) {
        return new UnavailableException(reply + " after the answer to an earlier attempt was lost,"
                + " so that attempt may or may not have been written; read the record again");
    }

    /** The record in the reply to a write, with the version from the ETag if the body names none. */
    private ObjectNode written(Reply reply) {
        ObjectNode stored =
                check(reply).json(context.limits()) instanceof ObjectNode object ? object : Trees.NODES.objectNode();
        Matcher tag = VERSION_TAG.matcher(Objects.toString(reply.header("ETag"), ""));
        String key = context.versionKey();
        if (key != null && settings.versionIsETag && !stored.has(key) && tag.matches()) {
            stored.set(key, number(tag.group(1)));
        }
        return stored;
    }

    private void takeId(ObjectNode stored, @Nullable URI location, URI list) {
        List<String> path = location == null ? List.of() : segments(location);
        if (path.isEmpty() || path.equals(segments(list))) {
            return;
        }
        String id = Percent.decode(path.get(path.size() - 1));
        boolean numeric =
                context.idKind() != IOContext.IdKind.TEXT && NUMBER.matcher(id).matches();
        stored.set(context.idKey(), numeric ? number(id) : Trees.NODES.stringNode(id));
    }

    private static List<String> segments(URI url) {
        return Stream.of(url.getRawPath().split("/", -1))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private JsonNode number(String digits) {
        return Trees.of(Long.parseLong(digits), context.limits());
    }

    private ObjectNode object(Reply reply) {
        JsonNode body = reply.json(context.limits());
        if (body instanceof ObjectNode object) {
            return object;
        }
        if (body.isMissingNode()) {
            return Trees.NODES.objectNode();
        }
        throw reply.unusable("its body is not a JSON object");
    }

    /** A body that cannot rename the record. */
    private ObjectNode forRecord(String id, JsonNode json) {
        ObjectNode body = copy(json);
        if (!id.equals(context.idOf(body))) {
            body.remove(context.idKey());
        }
        return body;
    }

    private static ObjectNode copy(JsonNode json) {
        if (json instanceof ObjectNode object) {
            return Trees.NODES.objectNode().setAll(object);
        }
        throw new IllegalArgumentException("A record must be a JSON object, but this is " + json.getNodeType());
    }

    private Request write(String method, String id, ObjectNode body, @Nullable String condition) {
        return Request.of(method, writable(id)).withBody(body, context.limits()).withHeader("If-Match", condition);
    }

    private @Nullable String tag(long version) {
        return version == 0 || context.versionKey() == null || !settings.versionIsETag ? null : "\"" + version + "\"";
    }

    /** A proxy may resolve even an encoded {@code ..}, and so turn a write to a record into one to its parent. */
    private Address writable(String id) {
        if (Percent.isDots(id)) {
            get(id);
        }
        return address(id);
    }

    private Address address(@Nullable String id) {
        if (settings.fetchMethod != null) {
            return settings.url.expand(
                    context, id != null && settings.url.hasVariable("id") ? Map.of("id", id) : Map.of());
        }
        Address list = settings.url.expand(context, Map.of());
        return id == null ? list : list.child(id);
    }

    private Reply send(Request request) {
        return Call.send(request, settings, context.limits());
    }

    private Reply check(Reply reply) {
        return Problems.check(reply, context.limits());
    }
}
