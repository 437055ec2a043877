package dev.typer.internal.record;

import dev.typer.Subscription;
import dev.typer.internal.config.Config;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.UnreadableRecordException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An endpoint whose records all seem to have had every migration step of a type. */
final class MigratingEndpoint extends RewritingEndpoint implements ReshapingEndpoint {
    private final RecordHome home;
    private final MigrationSteps steps;

    MigratingEndpoint(RecordHome home) {
        super(home.plain());
        this.home = home;
        steps = home.steps();
    }

    /** @param id the id that the call named, if any */
    JsonNode upgrade(JsonNode record, @Nullable String id, IOContext context) {
        return hasSteps(id, context) ? steps.upgrade(record, context) : record;
    }

    private boolean hasSteps(@Nullable String id, IOContext context) {
        if (!home.rules().hasSteps) {
            return false;
        }
        boolean isAtServer = home.isAtServer(id, context);
        if (isAtServer && Warnings.isNew(home.schema(), "steps at a server")) {
            Config.warn("The migration steps of " + home.schema().name + " do not run on the records of " + target
                    + ". Migrating them is the server's work");
        }
        return !isAtServer;
    }

    /** Logs and gives null if a step fails. One such record must not end a list or a subscription. */
    @Nullable
    JsonNode upgradeIfPossible(JsonNode record, IOContext context) {
        try {
            return upgrade(record, null, context);
        } catch (UnreadableRecordException failed) {
            Config.warn(String.valueOf(failed.getMessage()));
            return null;
        }
    }

    private JsonNode stamp(JsonNode record, @Nullable String id, IOContext context) {
        return hasSteps(id, context) ? steps.stamp(record) : record;
    }

    @Override
    public Page list(Query query, IOContext context) {
        Page page = target.list(query, context);
        List<JsonNode> records = new ArrayList<>();
        List<String> unreadable = new ArrayList<>(page.unreadable());
        for (JsonNode stored : page.records()) {
            String id = Objects.requireNonNullElse(context.idOf(stored), "");
            JsonNode record = upgradeIfPossible(stored, context);
            if (record == null) {
                unreadable.add(id);
            } else {
                records.add(record);
            }
        }
        return new Page(records, page.total(), unreadable, page.next());
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        return upgrade(target.read(id, context), id, context);
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        return target.create(stamp(record.deepCopy(), null, context), context);
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        return target.modify(
                id,
                stored -> {
                    JsonNode record = upgrade(stored, id, context);
                    steps.requireKnown(record);
                    return stamp(change.apply(record), id, context);
                },
                context);
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        if (listener instanceof StoredFormListener) {
            return target.subscribe(query, listener, context);
        }
        RecordListener upgrading = new ForwardingListener(listener) {
            @Override
            public void saved(JsonNode stored) {
                JsonNode record = upgradeIfPossible(stored, context);
                if (record != null) {
                    listener.saved(record);
                }
            }
        };
        return target.subscribe(query, upgrading, context);
    }
}
