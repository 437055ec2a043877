package dev.typer.patch;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.plan.Plan;
import dev.typer.plan.PlanFixture;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DiffTest extends PlanFixture {
    private final Plan other = plan.copy();

    @Test
    void equalTreesHaveAnEmptyDiff() {
        assertThat(plan.diff(other)).isEmpty();
    }

    @Test
    void modelsAreMatchedById() {
        other.getTodo().update(json("[{'id':3,'hours':1},{'id':1},{'id':2}]"));
        other.getDone().clear();
        assertThat(plan.diff(other))
                .isEqualTo(
                        tree(
                                "[{'op':'move','from':'/todo/2','path':'/todo/0'},{'op':'replace','path':'/todo/0/hours','value':1},{'op':'remove','path':'/done/0'}]"));
    }

    @Test
    void anotherSubtypeIsReplacedWhole() {
        plan.getShapes().update(json("[{'id':1,'kind':'circle'}]"));
        other.getShapes().update(json("[{'id':1,'kind':'square'}]"));
        assertThat(plan.getShapes().diff(other.getShapes()))
                .isEqualTo(tree("[{'op':'replace','path':'/0','value':{'kind':'square','id':1,'side':0}}]"));
    }

    @Test
    void aClientsDiffLeavesSecretsOut() {
        ClientPatchTest.Line line = Model.create(ClientPatchTest.Line.class);
        ClientPatchTest.Line changed = Model.from(ClientPatchTest.Line.class, Map.of("pin", "1"));
        assertThat(line.diff(changed)).hasSize(1);
        assertThat(line.diff(changed, Options.lenient().forClient())).isEmpty();
    }

    @Test
    void unrelatedTypesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plan.diff(first))
                .withMessageContaining("from Plan to Task");
        assertThatIllegalArgumentException().isThrownBy(() -> todo.diff(first));
    }
}
