package dev.typer.validation;

import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ChecksTest {
    private final List<Object> checked = new ArrayList<>();

    private final ModelType<Model> leaf = ModelType.define("Leaf", it -> {
        it.attribute("n", int.class).check(n -> n >= 0, "negative").check(n -> n % 2 == 0, "odd");
        it.check(self -> checked.add(self.id()), "never");
    });

    private final Model tree = ModelType.define("Tree", it -> {
                it.attribute("leaves", AttributeType.collectionOf(leaf));
                it.attribute("hidden", AttributeType.of(leaf)).changeEvents(false);
                it.check(self -> checked.add("root"), "never");
            })
            .from(json("{'leaves':[{'id':1},{'id':2},{'id':3}],'hidden':{'id':4}}"));

    @Test
    void requiredComesFirstAndTheFirstFailureEnds() {
        Model model = ModelType.define(
                        "Word",
                        it -> it.attribute("text", String.class)
                                .check(text -> text.length() > 2, "short")
                                .check(text -> text.length() > 3)
                                .required())
                .create();
        assertThat(Stream.of("", "a", "abc").map(text -> {
                    model.set("text", text);
                    return errors(model).toString();
                }))
                .containsExactly("[/text: Required]", "[/text: short]", "[/text: Invalid]");
    }

    @Test
    void onlyThePathOfAnEditIsCheckedAgain() {
        assertThat(checked).isEmpty();
        assertThat(tree.isValid()).isTrue();
        assertThat(checked).containsExactly("root", 1, 2, 3, 4);
        checked.clear();
        tree.set("leaves.2.n", -1);
        assertThat(errors(tree)).containsExactly("/leaves/1/n: negative").isEqualTo(errors(tree));
        assertThat(checked).containsExactly("root", 2);
        assertThat(List.of(tree.isValid("leaves"), tree.isValid("hidden"))).containsExactly(false, true);
    }

    @Test
    void aCachedErrorMovesWithItsModel() {
        tree.set("leaves.3.n", 1);
        assertThat(errors(tree)).containsExactly("/leaves/2/n: odd");
        tree.update(json("{'leaves':[{'id':3}]}"));
        assertThat(errors(tree)).containsExactly("/leaves/0/n: odd");
    }

    @Test
    void silentUnwatchedAndUndoneEditsDropTheCache() {
        assertThat(tree.isValid()).isTrue();
        tree.update(json("{'hidden':{'n':1}}"), Options.lenient().silently());
        assertThat(tree.isValid()).isFalse();
        assertThatThrownBy(() -> tree.transaction(() -> {
                    tree.set("hidden.n", 2);
                    throw new IllegalStateException("valid: " + tree.isValid());
                }))
                .hasMessage("valid: true");
        assertThat(tree.isValid()).isFalse();
    }

    @Test
    void aCheckThatLooksOutsideIsNotCached() {
        ModelType<Model> child = ModelType.define("Child", it -> {
            it.attribute("n", int.class)
                    .check((self, n) -> n <= (int) self.owner().get("most"), "too large");
        });
        Model parent = ModelType.define("Parent", it -> {
                    it.attribute("most", int.class);
                    it.attribute("child", AttributeType.of(child));
                })
                .create();
        assertThat(parent.isValid()).isTrue();
        parent.set("most", -1);
        assertThat(errors(parent)).containsExactly("/child/n: too large");
    }

    @Test
    void checksOfDatesAndUncachedOnesRunEachTime() {
        AtomicBoolean open = new AtomicBoolean(true);
        List<Model> models = Stream.of(
                        AttributeType.of(Instant.class).check(at -> open.get()),
                        AttributeType.of(int.class).check(n -> open.get()).uncached())
                .map(type ->
                        ModelType.define("Timed", it -> it.attribute("a", type)).create())
                .toList();
        assertThat(models).allMatch(Model::isValid);
        open.set(false);
        assertThat(models).noneMatch(Model::isValid);
    }

    abstract static class Range extends Model {
        abstract int getFrom();

        abstract int getTo();

        @Override
        protected @Nullable String validate() {
            return getFrom() > getTo() ? "ends before it starts" : null;
        }
    }

    @Test
    void aModelValidatesItself() {
        assertThat(errors(ModelCollection.from(Range.class, json("[{},{'from':1}]"))))
                .containsExactly("/1: ends before it starts");
    }
}
