package dev.typer.patch;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.refusal;
import static dev.typer.plan.Json.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.ValidationError;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergePatchTest extends PlanFixture {
    /** The examples of RFC 7396, appendix A. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'a':'b'}          | {'a':'c'}                  | {'a':'c'}
            {'a':'b'}          | {'b':'c'}                  | {'a':'b','b':'c'}
            {'a':'b'}          | {'a':null}                 | {}
            {'a':'b','b':'c'}  | {'a':null}                 | {'b':'c'}
            {'a':['b']}        | {'a':'c'}                  | {'a':'c'}
            {'a':'c'}          | {'a':['b']}                | {'a':['b']}
            {'a':{'b':'c'}}    | {'a':{'b':'d','c':null}}   | {'a':{'b':'d'}}
            {'a':[{'b':'c'}]}  | {'a':[1]}                  | {'a':[1]}
            ['a','b']          | ['c','d']                  | ['c','d']
            {'a':'b'}          | ['c']                      | ['c']
            {'a':'foo'}        | null                       | null
            {'a':'foo'}        | 'bar'                      | 'bar'
            {'e':null}         | {'a':1}                    | {'e':null,'a':1}
            [1,2]              | {'a':'b','c':null}         | {'a':'b'}
            {}                 | {'a':{'bb':{'ccc':null}}}  | {'a':{'bb':{}}}
            """)
    void followsTheRfc(String original, String patch, String result) {
        plan.update(json("{'data':" + original + "}"));
        plan.applyMergePatch(json("{'data':" + patch + "}"));
        assertThat(plan.toJsonNode().get("data")).isEqualTo(tree(result));
    }

    @Test
    void objectsMergeNullResetsAndArraysAreReplacedWhole() {
        plan.onChanges(() -> heard.add("plan"));
        plan.applyMergePatch(tree("{'size':{'w':null},'todo':[{'id':2,'hours':1}],'pinned':{'title':'t'}}"));
        assertThat(plan.getSize().toJson()).isEqualTo(json("{'w':1,'h':3}"));
        assertThat(todo).containsExactly(second);
        assertThat(second.getTitle()).isEmpty();
        assertThat(plan.getPinned().getTitle()).isEqualTo("t");
        assertThat(heard).containsExactly("plan");
    }

    @Test
    void everyFaultIsReportedAndNothingChanges() {
        Snapshot before = Snapshot.of(plan);
        assertThat(refusal(() -> plan.applyMergePatch(json("{'name':'q','size':{'w':'x'},'nmae':null}"))))
                .extracting(ValidationError::pointer)
                .containsExactly("/size/w", "/nmae");
        assertThat(refusal(() -> plan.applyMergePatch("[]")))
                .extracting(ValidationError::pointer)
                .containsExactly("");
        assertThat(Snapshot.of(plan)).isEqualTo(before);
    }
}
