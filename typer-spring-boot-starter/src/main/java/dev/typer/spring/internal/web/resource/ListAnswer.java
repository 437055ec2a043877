package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.endpoints.internal.rest.UnreadableHeaders;
import dev.typer.internal.record.InvalidCursorException;
import dev.typer.internal.record.Loaded;
import dev.typer.internal.record.PageBuilder;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.text.Weight;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;

/** The answer to one request for a list: as much of the page as memory allows, and where the next one starts. */
final class ListAnswer<M extends Model> {
    private final StoredRecords<M> records;
    private final Caller<M> caller;
    private final ListQuery asked;
    private final Query query;

    /** The records that a page by cursor has passed over, because they are not of the type. */
    private final Set<String> passedOver = new HashSet<>();

    ListAnswer(ListQuery asked, StoredRecords<M> records, long pageBytes, Caller<M> caller) {
        this.asked = asked;
        this.records = records.withParametersOf(asked.query);
        this.caller = caller;
        query = asked.query.limit(asked.query.limit(), pageBytes);
    }

    ResponseEntity<List<M>> reply() {
        Page page = read();
        List<M> models = new ArrayList<>();
        List<String> unreadable = new ArrayList<>(page.unreadable());
        // For an endpoint that ignores the limit in bytes. Neither a cursor nor a page with gaps can be moved back.
        boolean mayCut = query.cursor() == null && unreadable.isEmpty();
        PageBuilder room = new PageBuilder(query);
        int span = unreadable.size();
        for (JsonNode record : page.records()) {
            if (mayCut && (room.isFull() || !room.admits(Weight.of(record)))) {
                break;
            }
            room.add(record);
            span++;
            Loaded<M> loaded = records.loadIfReadable(record);
            if (loaded == null) {
                unreadable.add(Objects.requireNonNullElse(records.context().idOf(record), ""));
            } else if (caller.scope().matches(record)) {
                models.add(loaded.model());
            }
        }
        unreadable.addAll(passedOver);
        HttpHeaders headers = Paging.headers(caller.request(), asked.window, query, span, page);
        // Nobody can tell whether a record that cannot be read is in a narrowed view, so its id is withheld.
        UnreadableHeaders.write(
                caller.view().isNarrowed() ? Collections.nCopies(unreadable.size(), "") : unreadable, headers::set);
        return ResponseEntity.ok().headers(headers).body(models);
    }

    private Page read() {
        try {
            return records.plan(query).page(caller.visibility() == null ? null : this::mayBeVisible);
        } catch (InvalidCursorException stale) {
            throw Problems.badQuery(
                    Objects.requireNonNull(asked.window.cursor).name(),
                    "is not the cursor of a page of this list with this sort; leave it empty for the first page");
        }
    }

    /** A record that cannot be read keeps its place in a list by offset. A cursor must not show its values. */
    private boolean mayBeVisible(JsonNode record) {
        Loaded<M> loaded = records.loadIfReadable(record);
        if (loaded == null && query.cursor() != null) {
            passedOver.add(String.valueOf(records.context().idOf(record)));
            return false;
        }
        return loaded == null || caller.view().shows(loaded);
    }
}
