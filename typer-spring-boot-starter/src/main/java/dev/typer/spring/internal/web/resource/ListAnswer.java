package dev.typer.spring.internal.web.resource;

import dev.typer.Model;
import dev.typer.endpoints.internal.rest.UnreadableHeaders;
import dev.typer.endpoints.internal.storage.PageBuilder;
import dev.typer.internal.record.Loaded;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.text.Weight;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;

/** The answer to one request for a list: as much of the page as memory allows, and where the next one starts. */
final class ListAnswer<M extends Model> {
    private final StoredRecords<M> records;
    private final RecordPages pages;
    private final Caller<M> caller;
    private final Query query;
    private final PageBuilder room;
    private final List<M> models = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();

    /** How many places of the list this page covers. */
    private int span;

    private long total;

    private ListAnswer(StoredRecords<M> records, RecordPages pages, Caller<M> caller, Query query) {
        this.records = records.withParametersOf(query);
        this.pages = pages;
        this.caller = caller;
        this.query = pages.inBytes(query);
        room = new PageBuilder(this.query);
    }

    static <M extends Model> ResponseEntity<List<M>> to(
            ListQuery asked, StoredRecords<M> records, RecordPages pages, Caller<M> caller) {
        ListAnswer<M> answer = new ListAnswer<>(records, pages, caller, asked.query());
        if (asked.isPossible() && caller.visibility() == null) {
            answer.readPage();
        } else if (asked.isPossible()) {
            answer.walkScope();
        }
        return answer.reply();
    }

    private void readPage() {
        Page page = records.endpoint().list(query, records.context());
        total = page.total();
        span = page.unreadable().size();
        unreadable.addAll(page.unreadable());
        for (JsonNode record : page.records()) {
            // For an endpoint that ignores the limit in bytes. A page with gaps does not say where they are.
            if (page.unreadable().isEmpty() && !fits(record)) {
                break;
            }
            span++;
            M model = visible(record, unreadable);
            if (model != null) {
                models.add(model);
            }
        }
    }

    /** Records that cannot be read might be visible, and take the last places of the list. */
    private void walkScope() {
        List<String> gaps = new ArrayList<>();
        gaps.addAll(pages.walk(records, query, record -> {
            M model = visible(record, gaps);
            if (model != null && total++ >= query.offset() && fits(record)) {
                span++;
                models.add(model);
            }
        }));
        for (String id : gaps) {
            if (total++ == query.offset() + span && span < query.limit()) {
                span++;
                unreadable.add(id);
            }
        }
    }

    private boolean fits(JsonNode record) {
        boolean fits = !room.isFull() && room.admits(Weight.of(record));
        if (fits) {
            room.add(record);
        }
        return fits;
    }

    private @Nullable M visible(JsonNode record, List<String> gaps) {
        Loaded<M> loaded = records.loadIfReadable(record);
        if (loaded == null) {
            gaps.add(Objects.requireNonNullElse(records.context().idOf(record), ""));
        }
        return loaded != null && caller.view().shows(loaded) ? loaded.model() : null;
    }

    private ResponseEntity<List<M>> reply() {
        HttpHeaders headers = Paging.headers(caller.request(), query, span, total);
        // Nobody can tell whether a record that cannot be read is in a narrowed view, so its id is withheld.
        UnreadableHeaders.write(
                caller.view().isNarrowed() ? Collections.nCopies(unreadable.size(), "") : unreadable, headers::set);
        return ResponseEntity.ok().headers(headers).body(models);
    }
}
