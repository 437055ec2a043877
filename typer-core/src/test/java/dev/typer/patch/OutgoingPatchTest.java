package dev.typer.patch;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.patchedElsewhere;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Subscription;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import dev.typer.plan.Json;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Size;
import dev.typer.plan.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OutgoingPatchTest extends PlanFixture {
    private final List<JsonNode> patches = new ArrayList<>();

    abstract static class Order extends Model {
        public abstract ModelCollection<Task> getLines();

        public abstract Size getBox();

        @Secret
        public abstract Size getVault();

        @Secret
        public abstract String getPin();

        @DontSave
        public abstract int getScratch();

        public int getHours() {
            return getLines().stream().mapToInt(Task::getHours).sum();
        }

        @Define
        static void define(Definition<Order> order) {
            order.attribute(Order::getBox).toJson(box -> box.getW() + "x" + box.getH());
        }
    }

    private void assertPatches(String... expected) {
        assertThat(patches).isEqualTo(Stream.of(expected).map(Json::tree).toList());
    }

    @Test
    void eachCommitGivesOnePatchRelativeToTheNode() {
        todo.onPatch(patches::add);
        plan.transaction(() -> {
            second.setHours(1);
            second.setHours(2);
            plan.setName("q");
            todo.remove(first);
            assertPatches();
        });
        abort(plan, todo::clear);
        second.update(json("{'title':'x'}"), Options.lenient().silently());
        assertPatches(
                "[{'op':'replace','path':'/1/hours','value':2},{'op':'remove','path':'/0'}]",
                "[{'op':'replace','path':'/0/title','value':'x'}]");
    }

    @Test
    void allSubscribersHearCommitsInOneOrder() {
        plan.onPatch(patch -> plan.setName("r"));
        plan.onPatch(patches::add);
        plan.setName("q");
        assertPatches("[{'op':'replace','path':'/name','value':'q'}]", "[{'op':'replace','path':'/name','value':'r'}]");
    }

    @Test
    void aClosedSubscriptionGetsNothingMore() {
        Subscription subscription = plan.onPatch(patches::add);
        plan.transaction(() -> {
            plan.setName("q");
            subscription.close();
        });
        assertPatches();
    }

    @Test
    void anInsertionIsOneAdd() {
        ModelCollection<Task> tasks = ModelCollection.from(Task.class, json("[{'id':1},{'id':2}]"));
        tasks.onPatch(patches::add);
        tasks.update(json("[{'id':0},{'id':1},{'id':2}]"));
        assertPatches("[{'op':'add','path':'/0','value':{'id':0,'title':'','hours':0,'steps':[]}}]");
    }

    @Test
    void movesAreMoves() {
        plan.onPatch(patches::add);
        todo.update(json("[{'id':2},{'id':3},{'id':1}]"));
        plan.transaction(() -> done.add(todo.remove(2)));
        plan.transaction(() -> {
            List<Task> rest = List.copyOf(todo);
            todo.clear();
            done.addAll(0, rest);
        });
        assertPatches(
                "[{'op':'move','from':'/todo/0','path':'/todo/2'}]",
                "[{'op':'move','from':'/todo/2','path':'/done/1'}]",
                "[{'op':'move','from':'/todo/0','path':'/done/0'},{'op':'move','from':'/todo/0','path':'/done/1'}]");
    }

    @Test
    void aModelThatChangedWhileOutsideIsSentWhole() {
        plan.onPatch(patches::add);
        plan.transaction(() -> {
            todo.remove(first);
            first.setHours(4);
            done.add(first);
        });
        assertPatches(
                "[{'op':'remove','path':'/todo/0'},{'op':'add','path':'/done/1','value':{'id':1,'title':'a','hours':4,'steps':[]}}]");
    }

    @Test
    void aSortedCollectionNamesTheSortedPlace() {
        todo.keepSortedBy("title");
        todo.onPatch(patches::add);
        todo.update(json("[{'id':1,'title':'d'}]"), Options.lenient().withRemove(false));
        assertPatches("[{'op':'replace','path':'/0/title','value':'d'},{'op':'move','from':'/0','path':'/2'}]");
    }

    @Test
    void theSizeFollowsTheChangeEvenWithComputedProperties() {
        Order order = Model.from(
                Order.class,
                Map.of(
                        "lines",
                        IntStream.range(0, 2_000)
                                .mapToObj(id -> Map.of("id", id))
                                .toList()));
        order.onPatch(Options.lenient().withComputed(), patches::add);
        order.transaction(() -> {
            order.set("lines.7.hours", 1);
            order.set("lines.1999.hours", 2);
        });
        assertPatches(
                "[{'op':'replace','path':'/lines/7/hours','value':1},{'op':'replace','path':'/lines/1999/hours','value':2},{'op':'replace','path':'/hours','value':3}]");
    }

    @Test
    void aClientLearnsNothingOfSecrets() {
        Order order = Model.create(Order.class);
        order.onPatch(Options.lenient().forClient(), patches::add);
        order.update(json("{'pin':'1234','vault':{'w':5},'scratch':1}"));
        assertPatches();
        order.onPatch(patches::add);
        order.set("pin", "9");
        assertPatches("[{'op':'replace','path':'/pin','value':'9'}]");
    }

    @Test
    void customJsonIsSentOnceAndWhole() {
        Order order = Model.create(Order.class);
        order.onPatch(patches::add);
        plan.onPatch(patches::add);
        order.update(json("{'box':{'w':4,'h':5}}"));
        plan.getNote().setText("hi");
        assertPatches(
                "[{'op':'add','path':'/box','value':'4x5'}]",
                "[{'op':'replace','path':'/note','value':{'a/b~c':'hi'}}]");
    }

    @Test
    void referencesAppearWhenTheirTargetGetsAnId() {
        Task draft = Task.of(null);
        todo.add(draft);
        plan.getStarred().addAll(List.of(draft, first));
        plan.setNext(draft);
        JsonNode before = plan.toJsonNode();
        plan.onPatch(patches::add);
        draft.setId(42);
        assertThat(patchedElsewhere(before, patches.get(0))).isEqualTo(plan.toJsonNode());
        assertThat(plan.toJsonNode().get("starred")).isEqualTo(tree("[42,1]"));
    }
}
