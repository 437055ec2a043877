package dev.typer.patch;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.ValidationError;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Shape;
import dev.typer.plan.Size;
import dev.typer.plan.Snapshot;
import dev.typer.plan.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApplyPatchTest extends PlanFixture {
    private void apply(String operations) {
        plan.applyPatch(json("[" + operations + "]"));
    }

    @Test
    void allSixOperationsAreOneChange() {
        plan.onChanges(() -> heard.add("plan"));
        apply(
                "{'op':'test','path':'/size','value':{'h':3.0,'w':2}},{'op':'add','path':'/todo/-','value':{'id':4}},"
                        + "{'op':'remove','path':'/todo/2'},{'op':'replace','path':'/todo/0/hours','value':5},"
                        + "{'op':'move','from':'/todo/1','path':'/done/0'},{'op':'copy','from':'/done/0/title','path':'/name'}");
        assertThat(todo.pluck(Task::getId)).containsExactly(1, 4);
        assertThat(first.getHours()).isEqualTo(5);
        assertThat(done.get(0)).isSameAs(second);
        assertThat(plan.getName()).isEqualTo("b");
        assertThat(heard).containsExactly("plan");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{'op':'move','from':'','path':''}", "{'op':'copy','from':'','path':''}"})
    void aPatchThatChangesNothingFiresNothing(String operations) {
        Snapshot before = Snapshot.of(plan);
        plan.onChanges(() -> heard.add("plan"));
        apply(operations);
        assertThat(Snapshot.of(plan)).isEqualTo(before);
        assertThat(heard).isEmpty();
    }

    @Test
    void aLaterFaultUndoesEarlierOperations() {
        assertThat(refusal(() -> apply(
                        "{'op':'replace','path':'/name','value':'q'},{'op':'replace','path':'/size','value':'big'}")))
                .extracting(ValidationError::pointer)
                .containsExactly("/size");
        assertThat(plan.getName()).isEqualTo("p");
    }

    @Test
    void instancesSurviveMovesAndReplacements() {
        Size size = plan.getSize();
        hear("todo", todo);
        apply(
                "{'op':'move','from':'/todo/0','path':'/pinned'},{'op':'move','from':'/pinned','path':'/todo/1'},"
                        + "{'op':'replace','path':'/todo/0','value':{'id':2,'hours':1}},{'op':'replace','path':'/size','value':{'h':9}}");
        assertThat(todo).startsWith(second, first);
        assertThat(second.getTitle()).isEmpty();
        assertThat(plan.getSize()).isSameAs(size);
        assertThat(heard).containsExactly("todo change 2", "todo sort", "todo");
    }

    @Test
    void aWholeCollectionMovesWithItsInstances() {
        apply("{'op':'move','from':'/todo','path':'/done'}");
        assertThat(plan.getTodo()).isEmpty();
        assertThat(plan.getDone()).startsWith(first, second).hasSize(3);
    }

    @Test
    void removingAnAttributeResetsIt() {
        apply("{'op':'remove','path':'/size/w'},{'op':'remove','path':'/done'},{'op':'remove','path':'/todo/0/id'}");
        assertThat(plan.getSize().toJson()).isEqualTo(json("{'w':1,'h':3}"));
        assertThat(done).isEmpty();
        assertThat(first.isNew()).isTrue();
    }

    @Test
    void idsNeedToBeDistinctOnlyInTheResult() {
        apply("{'op':'replace','path':'/todo/0/id','value':2},{'op':'replace','path':'/todo/1/id','value':1}");
        assertThat(todo.byId(2)).isSameAs(first);
        apply(
                "{'op':'remove','path':'/todo/2'},{'op':'replace','path':'/todo/0/id','value':3},{'op':'add','path':'/todo/0','value':{'id':2}}");
        assertThat(todo.pluck(Task::getId)).containsExactly(2, 3, 1);
        assertThat(todo).endsWith(first, second);
    }

    @Test
    void anotherSubtypeReplacesTheInstance() {
        plan.getShapes().update(json("[{'id':1,'kind':'circle','radius':2}]"));
        Shape circle = plan.getShapes().get(0);
        apply(
                "{'op':'test','path':'/shapes/0/kind','value':'circle'},{'op':'replace','path':'/shapes/0/radius','value':3}");
        assertThat(plan.getShapes()).containsExactly(circle);
        apply(
                "{'op':'replace','path':'/shapes/0/kind','value':'square'},{'op':'move','from':'/shapes/0/radius','path':'/shapes/0/side'}");
        assertThat(((Shape.Square) plan.getShapes().byId(1)).getSide()).isEqualTo(3);
    }

    @Test
    void referencesArePatchedAsIds() {
        apply(
                "{'op':'add','path':'/starred/-','value':1},{'op':'add','path':'/starred/0','value':2},{'op':'copy','from':'/todo/0/id','path':'/next'}");
        assertThat(plan.getStarred()).containsExactly(second, first);
        assertThat(plan.getNext()).isSameAs(first);
    }

    @Test
    void indexesDecideTheOrderOfASortedCollection() {
        todo.keepSortedBy("title");
        apply("{'op':'replace','path':'/todo/0/title','value':'x'}");
        assertThat(todo.get(0)).isSameAs(first);
    }

    @Test
    void pointersAreUnescapedAndCustomJsonIsPatchedAsWritten() {
        apply("{'op':'replace','path':'/note/a~1b~0c','value':'hi'}");
        assertThat(plan.getNote().getText()).isEqualTo("hi");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'test','path':'/name','value':'x'}                  | /name         | test      | operation 0 (test)
            {'op':'replace','path':'/nmae','value':'x'}               | /nmae         | patch     | name
            {'op':'add','path':'/nmae','value':'x'}                   | /nmae         | unknown   | name
            {'op':'add','path':'/todo/4','value':{}}                  | /todo/4       | patch     | from 0 to 3
            {'op':'remove','path':'/todo/01'}                         | /todo/01      | patch     | no such place
            {'op':'remove','path':'/todo/-'}                          | /todo/-       | patch     | no such place
            {'op':'add','path':'/name/x','value':1}                   | /name/x       | patch     | not an object
            {'op':'move','from':'/todo/0','path':'/todo/0/steps/0'}   | /todo/0/steps/0 | patch   | into itself
            {'op':'replace','path':'/todo/1/hours','value':-1}        | /todo/1/hours | check     | negative
            {'op':'copy','from':'/todo/0','path':'/todo/-'}           | /todo/3/id    | duplicate | repeated
            {'op':'replace','path':'/todo/1/id','value':1}            | /todo/1/id    | duplicate | id
            {'op':'replace','path':'/todo/0/steps','value':null}      | /todo/0/steps | type      | must not be null
            {'op':'move','from':'/done/0','path':'/todo/0/id'}        | /todo/0/id    | type      | an object
            {'op':'add','path':'/todo/0','value':{}},{'op':'move','from':'/done','path':'/todo/0/id'} | /todo/0/id | type | an array
            {'op':'jump','path':''}                                   | /0/op         | patch     | must be one of
            {'op':'add','path':'/name'}                               | /0/value      | patch     | missing
            {'op':'remove','path':'name'}                             | /0/path       | patch     | start it with /
            {'op':'copy','from':'/~2','path':'/name'}                 | /0/from       | patch     | ~0
            {'op':'test','op':'remove','path':'/name'}                | /0/op         | duplicate | repeated
            """)
    void aFaultNamesItsPlace(String operation, String pointer, String code, String cause) {
        Snapshot before = Snapshot.of(plan);
        assertThat(refusal(() -> apply(operation))).singleElement().satisfies(error -> {
            assertThat(error.pointer()).isEqualTo(pointer);
            assertThat(error.code()).isEqualTo(code);
            assertThat(error.message()).contains(cause);
        });
        assertThat(Snapshot.of(plan)).isEqualTo(before);
    }
}
