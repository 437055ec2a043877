package dev.typer.benchmarks.growth;

import static dev.typer.benchmarks.growth.Growth.use;
import static dev.typer.benchmarks.growth.Scene.on;

import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import tools.jackson.databind.node.JsonNodeFactory;

/** Fetching, saving and live updates, on a memory endpoint. A live row times a write until the collection has it. */
final class SyncRows {
    private static final IOContext CONTEXT = IOContext.defaults();

    private SyncRows() {}

    static List<Row> all() {
        return List.of(
                saved(Peer.GET, "with no edit", (s, i) -> {}),
                saved(
                        Peer.SWAP,
                        "after an edit, or its reversal",
                        (s, i) -> s.card(i / 2).setNote(1 - i % 2)),
                saved(
                        Peer.APPEND,
                        "after an add, or its reversal",
                        (s, i) -> use(
                                i % 2 == 0 ? s.list().add(s.extra()) : s.list().removeLast())),
                Peer.REFILL.row(
                        "`fetch`", on(SyncRows::store, (s, i) -> s.list().fetch())),
                Peer.REFILL.row(
                        "`liveUpdates`, closed",
                        on(SyncRows::store, (s, i) -> s.list().liveUpdates().close())),
                Peer.PUT.row("`save` of one model", on(s -> store(s).list().fetch(), (s, i) -> {
                    s.card(i).setNote(i);
                    s.card(i).save();
                })),
                live(Peer.PUT, "a change", false, (s, i) -> change(s, i, "note", i + 1)),
                live(Peer.PUT, "a create or a delete at the end", false, SyncRows::createOrDelete),
                live(Peer.PUT, "a change beside the key", true, (s, i) -> change(s, i, "note", i + 1)),
                live(
                        Peer.SORTED_INSERT,
                        "a change of the key",
                        true,
                        (s, i) -> change(s, i, "rank", Data.rank(-1 - i))),
                live(Peer.SORTED_INSERT, "a create or a delete", true, SyncRows::createOrDelete));
    }

    private static Row saved(Peer peer, String name, Scene.Work edit) {
        return peer.row(
                "`hasUnsavedChanges` " + name,
                on(
                        s -> {
                            s.deck().endpoint(Endpoints.memory());
                            s.deck().save();
                        },
                        (s, i) -> {
                            edit.run(s, i);
                            use(s.deck().hasUnsavedChanges());
                        }));
    }

    private static Scene store(Scene scene) {
        scene.list().endpoint(Endpoints.memory().seed(scene.list().toJson()));
        return scene;
    }

    private static IOEndpoint endpoint(Scene scene) {
        return Objects.requireNonNull(scene.list().endpoint());
    }

    private static void change(Scene scene, int call, String key, int value) {
        endpoint(scene)
                .patch(
                        "" + scene.at(call),
                        JsonNodeFactory.instance.objectNode().put(key, value),
                        CONTEXT);
    }

    private static void createOrDelete(Scene scene, int call) {
        if (call % 2 == 0) {
            endpoint(scene)
                    .create(JsonNodeFactory.instance.objectNode().put("id", -1).put("rank", Data.rank(call)), CONTEXT);
        } else {
            endpoint(scene).destroy("-1", 0, CONTEXT);
        }
    }

    private static Row live(Peer peer, String name, boolean sorted, Scene.Work write) {
        return peer.row((sorted ? "Live, sorted: " : "Live: ") + name, size -> {
            Scene scene = store(Scene.of(size));
            if (sorted) {
                scene.keepSorted();
            }
            scene.list().liveUpdates();
            Semaphore applied = new Semaphore(0);
            scene.list().onChanges(() -> scene.list().afterCommit(applied::release));
            return call -> {
                write.run(scene, call);
                applied.acquireUninterruptibly();
            };
        });
    }
}
