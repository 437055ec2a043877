package dev.typer.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.annotation.Define;
import dev.typer.plan.Invariants;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Task;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReactionFailureTest extends PlanFixture {
    abstract static class Gauge extends Model {
        public abstract int getFree();

        public abstract int getHooked();

        public abstract int getWatched();

        public abstract int getRestless();

        @Define
        static void define(Definition<Gauge> gauge) {
            gauge.attribute(Gauge::getHooked).onSet(Gauge::refuse);
            gauge.attribute(Gauge::getWatched).watcher((model, value) -> refuse(value));
            gauge.attribute(Gauge::getRestless).watcher((model, value) -> model.set("restless", value + 1));
        }

        static Integer refuse(Integer value) {
            if (value > 0) {
                throw new Abort();
            }
            return value;
        }
    }

    private final Gauge gauge = Model.create(Gauge.class);

    @ParameterizedTest
    @ValueSource(strings = {"hooked", "watched"})
    void aHookOrWatcherThatThrowsUndoesTheChange(String attribute) {
        String before = gauge.toJson();
        assertThatThrownBy(() -> gauge.update(Map.of("free", 1, attribute, 1))).isInstanceOf(Abort.class);
        assertThatThrownBy(() -> gauge.set(attribute, 1)).isInstanceOf(Abort.class);
        assertThat(gauge.toJson()).isEqualTo(before);
        Invariants.check(gauge);
    }

    @Test
    void aListenerThatThrowsUndoesNothing() {
        first.onChanges(() -> {
            throw new Abort();
        });
        plan.onChanges(() -> {
            throw new IllegalStateException("second");
        });
        plan.onPatch(patch -> heard.add("patch"));
        assertThatThrownBy(() -> first.setHours(2))
                .isInstanceOf(Abort.class)
                .hasSuppressedException(new IllegalStateException("second"));
        assertThat(first.getHours()).isEqualTo(2);
        assertThat(heard).containsExactly("patch");
    }

    @Test
    void anEndlessWatcherIsRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> gauge.set("restless", 1))
                .withMessageContaining("Endless loop of reactions on Gauge");
        assertThat(gauge.getRestless()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"attribute", "model", "owner"})
    void anEndlessListenerIsRefused(String source) {
        Runnable bump = () -> first.setHours(first.getHours() + 1);
        Subscription loop = source.equals("attribute")
                ? first.onChange(Task::getHours, (now, before) -> bump.run())
                : (source.equals("model") ? first : plan).onChanges(bump);
        assertThatIllegalStateException().isThrownBy(bump::run).withMessageContaining("Endless loop");
        assertThat(first.getHours()).isZero();
        loop.close();
        bump.run();
        assertThat(first.getHours()).isOne();
    }

    @Test
    void anEndlessPatchListenerIsStopped() {
        plan.onPatch(patch -> first.setHours(first.getHours() + 1));
        assertThatIllegalStateException().isThrownBy(() -> plan.setName("q")).withMessageContaining("Endless loop");
    }
}
