package dev.typer.transaction;

import static dev.typer.plan.Json.patchedElsewhere;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.History;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.plan.Invariants;
import dev.typer.plan.Plan;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.RandomEdits;
import dev.typer.plan.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tools.jackson.databind.JsonNode;

/** Seeded properties over random plans and edits. */
class TransactionPropertiesTest {
    private static final int TRIES = 100;
    private static final String SEED = "6902";
    private static final int STEPS = 12;
    private static final Options QUIET = Options.lenient().reportingTo(error -> {});

    @Property(tries = TRIES, seed = SEED)
    void jsonRoundTrips(@ForAll long seed) {
        RandomEdits edits = new RandomEdits(seed, true);
        for (int i = 0; i < STEPS; i++) {
            edits.edit();
            Plan read = Model.from(Plan.class, edits.plan.toJson(), QUIET.withSort(false));
            assertThat(read.toJson()).isEqualTo(edits.plan.toJson());
        }
    }

    @Property(tries = TRIES, seed = SEED)
    void emittedPatchesReproduceTheTree(@ForAll long seed) {
        RandomEdits edits = new RandomEdits(seed, true);
        Plan replica = edits.plan.copy();
        List<JsonNode> patches = new ArrayList<>();
        edits.plan.onPatch(patches::add);
        for (int i = 0; i < STEPS; i++) {
            JsonNode before = edits.plan.toJsonNode();
            edits.transaction();
            assertThat(patches).hasSizeLessThan(2);
            JsonNode patch = patches.isEmpty() ? tree("[]") : patches.remove(0);
            assertThat(patchedElsewhere(before, patch)).as("%s", patch).isEqualTo(edits.plan.toJsonNode());
            replica.applyPatch(patch, QUIET);
            assertThat(replica.toJsonNode()).as("%s on %s", patch, before).isEqualTo(edits.plan.toJsonNode());
        }
        Invariants.check(edits.plan);
        Invariants.check(replica);
    }

    @Property(tries = TRIES, seed = SEED)
    void aDiffTurnsOneTreeIntoTheOther(@ForAll long seed) {
        RandomEdits edits = new RandomEdits(seed, true);
        for (Plan source : List.of(edits.plan.<Plan>copy(), edits.otherPlan())) {
            edits.transaction();
            JsonNode patch = source.diff(edits.plan);
            assertThat(patchedElsewhere(source.toJsonNode(), patch)).isEqualTo(edits.plan.toJsonNode());
            source.applyPatch(patch, QUIET);
            assertThat(source.toJsonNode()).as("%s", patch).isEqualTo(edits.plan.toJsonNode());
            Invariants.check(source);
        }
    }

    @Property(tries = TRIES, seed = SEED)
    void aFailureAtAnyPointRestoresEverything(@ForAll long seed) {
        RandomEdits edits = new RandomEdits(seed, true);
        List<JsonNode> patches = new ArrayList<>();
        edits.plan.onPatch(patches::add);
        for (int count = 1; count < STEPS; count += 2) {
            edits.edit();
            patches.clear();
            Snapshot before = Snapshot.of(edits.plan);
            IntStream steps = IntStream.range(0, count);
            PlanFixture.abort(edits.plan, () -> steps.forEach(step -> edits.edit()));
            assertThat(Snapshot.of(edits.plan)).isEqualTo(before);
            assertThat(patches).isEmpty();
            Invariants.check(edits.plan);
        }
    }

    @Property(tries = TRIES, seed = SEED)
    void undoingAllGivesTheStartAndRedoingAllTheEnd(@ForAll long seed) {
        RandomEdits edits = new RandomEdits(seed, false);
        Snapshot start = Snapshot.of(edits.plan);
        try (History history = History.of(edits.plan)) {
            for (int i = 0; i < STEPS; i++) {
                edits.transaction();
            }
            Snapshot end = Snapshot.of(edits.plan);
            for (int round = 0; round < 2; round++) {
                while (history.canUndo()) {
                    history.undo();
                }
                assertThat(Snapshot.of(edits.plan)).isEqualTo(start);
                Invariants.check(edits.plan);
                while (history.canRedo()) {
                    history.redo();
                }
                assertThat(Snapshot.of(edits.plan)).isEqualTo(end);
                Invariants.check(edits.plan);
            }
        }
    }

    @Property(tries = TRIES, seed = SEED)
    void cachedValidationEqualsFreshValidation(@ForAll long seed) {
        RandomEdits edits = new RandomEdits(seed, true);
        for (int i = 0; i < STEPS; i++) {
            edits.edit();
            Invariants.check(edits.plan);
        }
    }

    @Property(tries = TRIES, seed = SEED)
    void aTransactionFiresAtMostOneChange(@ForAll long seed) {
        RandomEdits edits = new RandomEdits(seed, true);
        AtomicInteger changes = new AtomicInteger();
        edits.plan.onChanges(changes::incrementAndGet);
        for (int i = 0; i < STEPS; i++) {
            edits.transaction();
            assertThat(changes.getAndSet(0)).isLessThan(2);
        }
    }
}
