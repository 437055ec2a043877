package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Whichever way one attribute of a stored record is edited, all else in the record stays exactly as it was. */
class OddRecordsTest extends LedgerServer {
    private static final int RECORDS = 60;
    private static final IOContext CONTEXT = IOContext.defaults().withVersion("version");
    private static final Options QUIET =
            Options.lenient().withSettings(Settings.defaults().withProblemHandler(problem -> {}));

    enum Way {
        DEEP_PATCH,
        MERGE_PATCH,
        JSON_PATCH,
        GET_AND_PUT,
        SAVE,
        SAVE_CHANGES,
        SAVE_OF_A_COPY,
        SAVE_AFTER_ASSIGN_FROM,
        EDIT_DURING_LIVE_UPDATES,
        PROXY_MODIFY,
        PROXY_UPDATE,
        SAVE_THROUGH_PROXY,
        REPOSITORY,
        SAVE_OF_A_REPOSITORYS_MODEL
    }

    /** An attribute by its path in the model, and its new value. */
    private record Edit(String path, JsonNode value) {
        /** Makes the edit in a record's JSON, and returns that. */
        JsonNode in(JsonNode record) {
            String key = path.substring(path.lastIndexOf('.') + 1);
            ((ObjectNode) record.at(holderIn(record))).set(key, value);
            return record;
        }

        String holderIn(JsonNode record) {
            if (path.startsWith("entries")) {
                int index = record.path("entries")
                        .valueStream()
                        .map(entry -> entry.path("id").asString(""))
                        .toList()
                        .indexOf("e1");
                return "/entries/" + index;
            }
            return path.startsWith("envelope") ? "/envelope/fields" : path.startsWith("size") ? "/size" : "";
        }

        /** The least JSON that names the attribute. */
        String alone() {
            return switch (path) {
                case "title" -> "{'title':" + value + "}";
                case "size.w" -> "{'size':{'w':" + value + "}}";
                case "envelope.to" -> "{'envelope':{'fields':{'to':" + value + "}}}";
                default -> "{'entries':[{'id':'e1','amount':" + value + "}]}";
            };
        }
    }

    private static final List<Edit> EDITS = List.of(
            new Edit("title", Http.json("'new'")),
            new Edit("size.w", Http.json("77")),
            new Edit("envelope.to", Http.json("'Bob'")),
            new Edit("entries.e1.amount", Http.json("77")));

    @ParameterizedTest
    @EnumSource
    void anEditChangesNothingElse(Way way) {
        for (int seed = 0; seed < RECORDS; seed++) {
            ObjectNode record = new OddLedgers(31L * seed + way.name().hashCode()).next();
            // A merge patch can only replace a list whole.
            Edit edit = EDITS.get(seed % (way == Way.MERGE_PATCH ? 3 : 4));
            ShopFixture.seed(records, "");
            store(record);

            try {
                write(way, edit);
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError(failure.getMessage() + " for " + edit + " of " + record, failure);
            }

            assertThat(differences("", edit.in(record.deepCopy().put("version", 4)), stored()))
                    .as("%s of %s", edit, record)
                    .isEmpty();
        }
    }

    private void write(Way way, Edit edit) {
        IOEndpoint proxy = Endpoints.proxy(Ledger.class, records);
        switch (way) {
            case DEEP_PATCH ->
                http.patch("/ledgers/1?remove=false", edit.alone()).is(200);
            case MERGE_PATCH ->
                http.send("PATCH", "/ledgers/1", Http.MERGE_PATCH, edit.alone()).is(200);
            case JSON_PATCH -> {
                String path = edit.holderIn(http.get("/ledgers/1").json()) + "/" + edit.path.replaceAll(".*\\.", "");
                http.send(
                                "PATCH",
                                "/ledgers/1",
                                Http.JSON_PATCH,
                                "[{'op':'replace','path':'" + path + "','value':" + edit.value + "}]")
                        .is(200);
            }
            case GET_AND_PUT ->
                http.put("/ledgers/1", edit.in(http.get("/ledgers/1").json()).toString())
                        .is(200);
            case SAVE -> edited(fetched(records), edit).save();
            case SAVE_CHANGES -> edited(fetched(records), edit).saveChanges();
            case SAVE_OF_A_COPY -> {
                Ledger copy = edited(fetched(records).copy(), edit);
                copy.endpoint(records);
                copy.save();
            }
            case SAVE_AFTER_ASSIGN_FROM -> {
                Ledger ledger = fetched(records);
                ledger.assignFrom(edited(ledger.copy(), edit));
                ledger.save();
            }
            case EDIT_DURING_LIVE_UPDATES -> saveAfterRebase(edit);
            case PROXY_MODIFY -> proxy.modify("1", edit::in, CONTEXT);
            case PROXY_UPDATE -> proxy.update("1", edit.in(proxy.read("1", CONTEXT)), CONTEXT);
            case SAVE_THROUGH_PROXY -> edited(fetched(proxy), edit).save();
            case REPOSITORY -> ModelRepository.of(Ledger.class, records).modify(1, ledger -> edited(ledger, edit));
            case SAVE_OF_A_REPOSITORYS_MODEL ->
                edited(ModelRepository.of(Ledger.class, records).get(1), edit).saveChanges();
        }
    }

    /** Live updates list the records again, and merge them with the edit that is not saved yet. */
    private void saveAfterRebase(Edit edit) {
        ModelCollection<Ledger> ledgers = ModelCollection.from(Ledger.class, "[]", QUIET);
        ledgers.endpoint(records);
        ledgers.fetch();
        edited(ledgers.get(0), edit);
        ledgers.liveUpdates().close();
        ledgers.get(0).save();
    }

    private static Ledger fetched(IOEndpoint endpoint) {
        Ledger ledger = Model.from(Ledger.class, Map.of("id", 1), QUIET);
        ledger.endpoint(endpoint);
        ledger.fetch();
        assertThat(ledger.hasUnsavedChanges()).isFalse();
        return ledger;
    }

    private static Ledger edited(Ledger ledger, Edit edit) {
        ledger.set(edit.path, edit.value);
        return ledger;
    }

    private static List<String> differences(String place, JsonNode expected, JsonNode actual) {
        if (expected.isObject() && actual.isObject()) {
            return Stream.concat(expected.propertyNames().stream(), actual.propertyNames().stream())
                    .distinct()
                    .flatMap(key -> differences(place + "/" + key, expected.path(key), actual.path(key)).stream())
                    .toList();
        } else if (expected.isArray() && actual.isArray() && expected.size() == actual.size()) {
            return IntStream.range(0, expected.size())
                    .boxed()
                    .flatMap(i -> differences(place + "/" + i, expected.get(i), actual.get(i)).stream())
                    .toList();
        }
        return expected.equals(actual) ? List.of() : List.of(place + " was " + expected + " and is " + actual);
    }
}
