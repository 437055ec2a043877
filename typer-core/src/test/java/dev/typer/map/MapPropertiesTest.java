package dev.typer.map;

import static dev.typer.plan.Json.patchedElsewhere;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.typer.History;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.plan.Invariants;
import dev.typer.plan.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Seeded properties over trees that mix maps, collections and nested models, edited by every route. */
class MapPropertiesTest {
    private static final int TRIES = 150;
    private static final String SEED = "7396";
    private static final int STEPS = 10;
    private static final Options QUIET = Options.lenient().reportingTo(error -> {});

    @Property(tries = TRIES, seed = SEED)
    void emittedPatchesReproduceTheTreeAndComeWithOneChange(@ForAll long seed) {
        RandomRegions edits = new RandomRegions(seed);
        Region replica = edits.root.copy();
        List<JsonNode> patches = new ArrayList<>();
        AtomicInteger changes = new AtomicInteger();
        edits.root.onPatch(patches::add);
        edits.root.onChanges(changes::incrementAndGet);
        for (int i = 0; i < STEPS; i++) {
            JsonNode before = edits.root.toJsonNode();
            edits.transaction();
            JsonNode now = edits.root.toJsonNode();
            assertThat(changes.getAndSet(0)).isBetween(now.equals(before) ? 0 : 1, 1);
            JsonNode patch = patches.isEmpty() ? tree("[]") : patches.remove(0);
            assertThat(patchedElsewhere(before, patch))
                    .as("%s on %s", patch, before)
                    .isEqualTo(now);
            replica.applyPatch(patch, QUIET);
            assertThat(replica.toJsonNode()).as("%s on %s", patch, before).isEqualTo(now);
            Invariants.check(edits.root);
        }
        Invariants.check(replica);
    }

    @Property(tries = TRIES, seed = SEED)
    void aPatchGivesWhatAnotherLibraryMakesOfTheJson(@ForAll long seed) {
        RandomRegions edits = new RandomRegions(seed);
        for (int i = 0; i < STEPS; i++) {
            JsonNode before = edits.root.toJsonNode();
            JsonNode patch = JsonMapper.shared().valueToTree(edits.patch());
            JsonNode expected;
            try {
                expected = Model.from(Region.class, patchedElsewhere(before, patch), QUIET)
                        .toJsonNode();
            } catch (jakarta.json.JsonException noSuchPlace) {
                continue;
            }
            edits.root.applyPatch(patch, QUIET);
            assertThat(edits.root.toJsonNode()).as("%s on %s", patch, before).isEqualTo(expected);
            Invariants.check(edits.root);
        }
    }

    @Property(tries = TRIES, seed = SEED)
    void aDiffOrAnUpdateTurnsOneTreeIntoTheOther(@ForAll long seed) {
        RandomRegions edits = new RandomRegions(seed);
        Region patched = edits.root.copy();
        Region updated = edits.other();
        edits.transaction();
        JsonNode patch = patched.diff(edits.root);
        assertThat(patchedElsewhere(patched.toJsonNode(), patch)).isEqualTo(edits.root.toJsonNode());
        patched.applyPatch(patch, QUIET);
        updated.update(edits.root.toJson(), QUIET);
        assertThat(patched.toJsonNode()).isEqualTo(updated.toJsonNode()).isEqualTo(edits.root.toJsonNode());
        assertThat(edits.root.<Region>copy().toJson()).isEqualTo(edits.root.toJson());
    }

    @Property(tries = TRIES, seed = SEED)
    void aFailureRestoresInstancesAndOrder(@ForAll long seed) {
        RandomRegions edits = new RandomRegions(seed);
        for (int i = 0; i < 4; i++) {
            edits.transaction();
            Snapshot before = Snapshot.of(edits.root);
            assertThatIllegalStateException()
                    .isThrownBy(() -> edits.root.transaction(() -> {
                        edits.transaction();
                        edits.transaction();
                        throw new IllegalStateException();
                    }));
            assertThat(Snapshot.of(edits.root)).isEqualTo(before);
            Invariants.check(edits.root);
        }
    }

    @Property(tries = TRIES, seed = SEED)
    void undoingAllGivesTheStartAndRedoingAllTheEnd(@ForAll long seed) {
        RandomRegions edits = new RandomRegions(seed);
        Snapshot start = Snapshot.of(edits.root);
        try (History history = History.of(edits.root)) {
            for (int i = 0; i < STEPS; i++) {
                edits.transaction();
            }
            Snapshot end = Snapshot.of(edits.root);
            while (history.canUndo()) {
                history.undo();
            }
            assertThat(Snapshot.of(edits.root)).isEqualTo(start);
            Invariants.check(edits.root);
            while (history.canRedo()) {
                history.redo();
            }
            assertThat(Snapshot.of(edits.root)).isEqualTo(end);
            Invariants.check(edits.root);
        }
    }
}
