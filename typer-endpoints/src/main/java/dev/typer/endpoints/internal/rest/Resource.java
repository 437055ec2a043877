package dev.typer.endpoints.internal.rest;

import dev.typer.endpoints.internal.storage.Turns;
import dev.typer.internal.record.Backoff;
import dev.typer.internal.record.KeptKeys;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.UnavailableException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One call on a single record: the requests that it takes, and the conditions that keep it from overwriting a change. */
public final class Resource {
    private static final Pattern SERIAL = Pattern.compile("[1-9][0-9]*");
    private static final int MODIFY_ATTEMPTS = 20;
    private static final Backoff MODIFY_BACKOFF = new Backoff(Duration.ofMillis(4), Duration.ofMillis(250));

    /** Keeps this process's threads from spending their attempts on each other, whichever endpoint they use. */
    private static final Turns TURNS = new Turns();

    private final Settings settings;
    private final IOContext context;
    private final RecordRequests requests;
    private final RecordForm form;
    private final VersionTags versions;

    /** What a write is based on. */
    private record Basis(long version, @Nullable String ifMatch) {}

    /** @param former the record that was read for this write, if any */
    private record Attempt(
            ObjectNode sent, Reply reply, @Nullable ObjectNode former) {}

    public Resource(Settings settings, IOContext context) {
        this.settings = settings;
        this.context = context;
        requests = new RecordRequests(settings, context);
        form = new RecordForm(settings, context);
        versions = new VersionTags(settings, context);
    }

    public Optional<URI> locate(@Nullable String id) {
        if (settings.url.isRelative() && context.ownerLocation().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(URI.create(requests.address(id).bare()));
    }

    public JsonNode read(@Nullable String id) {
        boolean isInList = id != null && settings.fetchMethod == null;
        Reply reply = requests.read(id);
        ObjectNode record = form.ofRead(reply, isInList);
        String named = context.idOf(record);
        // Text may be an alias, such as "me". A redirect may lead to the record that this one was merged into.
        if (isInList && isSerial(id) && isSerial(named) && !Objects.equals(id, named) && !reply.wasRedirected()) {
            throw reply.unusable(
                    "with the record " + named + "; if URLs end in another attribute, mark that one with @Id");
        }
        return record;
    }

    private static boolean isSerial(@Nullable String id) {
        return id != null && SERIAL.matcher(id).matches();
    }

    public JsonNode create(JsonNode record) {
        ObjectNode body = copy(record);
        String id = context.idOf(body);
        if (id == null) {
            body.remove(context.idKey());
        } else {
            // Refuses an id under which the record could never be read again.
            requests.address(id);
        }
        return outcome(requests.write("POST", null, versions.forServer(body), null))
                .created(body);
    }

    public JsonNode update(String id, JsonNode record) {
        Attempt attempt = write(settings.updateMethod, id, record);
        if (!attempt.reply.mayConflictWithItself()) {
            return stored(id, attempt);
        }
        JsonNode stored = read(id);
        if (isResultOf(attempt.sent, stored)) {
            return stored;
        }
        throw undecided(attempt.reply);
    }

    public JsonNode patch(String id, JsonNode changes) {
        return stored(id, write("PATCH", id, changes));
    }

    public void destroy(String id, long version) {
        outcome(requests.write("DELETE", id, null, basis(id, version).ifMatch)).destroyed(id);
    }

    public JsonNode modify(String id, UnaryOperator<JsonNode> change) {
        String url = requests.address(id).bare();
        try {
            for (int count = 1; ; count++) {
                Attempt attempt = TURNS.take(url, true, () -> readAndWrite(id, change));
                Reply reply = attempt.reply;
                if (reply.mayConflictWithItself()) {
                    // Even an equal record proves nothing here: another client may have made the same change.
                    throw undecided(reply);
                }
                boolean stale = reply.status == 412 || (reply.status == 409 && context.versionKey() != null);
                if (!stale || count == MODIFY_ATTEMPTS) {
                    JsonNode stored = stored(id, attempt);
                    return settings.updateMethod.equals("PUT")
                            ? stored
                            : KeptKeys.remove(
                                    Objects.requireNonNull(attempt.former),
                                    attempt.sent,
                                    stored,
                                    context,
                                    nulls -> patch(id, nulls));
                }
                Thread.sleep(MODIFY_BACKOFF.jittered(count - 1).toMillis());
            }
        } catch (InterruptedException interrupt) {
            throw Call.interrupted("The change to " + url, interrupt);
        }
    }

    private Attempt readAndWrite(String id, UnaryOperator<JsonNode> change) {
        Reply current = requests.read(id);
        ObjectNode stored = form.ofRead(current, true);
        if (stored.isEmpty()) {
            throw current.unusable("it holds no record to change");
        }
        String ifMatch = versions.ofRead(current, stored);
        if (ifMatch == null && context.versionOf(stored) == 0 && settings.atomicModify) {
            throw current.unusable("with neither a strong ETag nor a version the record cannot be changed atomically;"
                    + " if the last write may win, set atomicModify to false");
        }
        ObjectNode body = copy(change.apply(stored.deepCopy()));
        for (String key : Arrays.asList(context.idKey(), context.versionKey())) {
            if (key != null && stored.has(key)) {
                body.set(key, stored.get(key));
            }
        }
        return new Attempt(body, send(settings.updateMethod, id, body, ifMatch).reply, stored);
    }

    private Attempt write(String method, String id, JsonNode json) {
        ObjectNode body = copy(json);
        Basis basis = basis(id, context.versionOf(body));
        if (basis.version != context.versionOf(body)) {
            versions.set(body, basis.version);
        }
        return send(method, id, body, basis.ifMatch);
    }

    private Attempt send(String method, String id, ObjectNode body, @Nullable String ifMatch) {
        // A body cannot rename the record.
        if (!id.equals(context.idOf(body))) {
            body.remove(context.idKey());
        }
        return new Attempt(body, requests.write(method, id, versions.forServer(body), ifMatch), null);
    }

    /**
     * A model that was read can still be at version 0: its list showed no versions, or the server counts from 0. Then the
     * record is read again, and the write is based on that if nothing has changed.
     */
    private Basis basis(String id, long version) {
        Predicate<JsonNode> isUnchanged = context.unchangedTest().orElse(null);
        if (version != 0 || isUnchanged == null || context.versionKey() == null) {
            return new Basis(version, versions.of(version));
        }
        Reply reply = requests.get(id);
        if (reply.isNotReadable()) {
            return new Basis(0, null);
        }
        ObjectNode current = form.ofRead(Problems.check(reply, context.limits()), true);
        String ifMatch = versions.ofRead(reply, current);
        // A record at version 0 has never been changed.
        boolean mayHaveChanged =
                context.versionOf(current) != 0 || (reply.header("ETag") != null && !"\"0\"".equals(ifMatch));
        if (mayHaveChanged && !isUnchanged.test(current)) {
            throw new ConflictException("Record " + Texts.quote(id) + " at " + settings.url
                    + " is not as it was when the model was read; fetch the model, and try again");
        }
        return new Basis(context.versionOf(current), ifMatch);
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

    private JsonNode stored(String id, Attempt attempt) {
        return outcome(attempt.reply).updated(id, attempt.sent);
    }

    private WriteOutcome outcome(Reply reply) {
        return new WriteOutcome(reply, settings, context);
    }

    private static ObjectNode copy(JsonNode json) {
        if (json instanceof ObjectNode object) {
            return Trees.NODES.objectNode().setAll(object);
        }
        throw new IllegalArgumentException("A record must be a JSON object, but this is " + json.getNodeType());
    }
}
