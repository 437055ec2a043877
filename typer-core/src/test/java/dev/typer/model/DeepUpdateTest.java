package dev.typer.model;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.MalformedJsonException;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeepUpdateTest {
    abstract static class Line extends Model {
        abstract Long getId();

        abstract String getSku();

        abstract ModelCollection<Bin> getBins();
    }

    abstract static class Bin extends Model {
        abstract String getId();

        abstract int getN();
    }

    abstract static class Box extends Model {
        abstract int getW();

        abstract int getH();
    }

    abstract static class Order extends Model {
        abstract ModelCollection<Line> getLines();

        abstract ModelCollection<Bin> getBins();

        abstract List<String> getTags();

        abstract Box getSize();

        abstract @Nullable String getNote();
    }

    @Test
    void modelsAreMatchedByIdAndTakeTheInputsOrder() {
        Order order = read(Order.class, "{'lines':[{'id':1,'sku':'A'},{'id':2,'sku':'B'},{'id':3,'sku':'C'}]}");
        List<Line> before = List.copyOf(order.getLines());
        order.getLines().update(json("[{'id':3},{'sku':'D'},{'id':1}]"));
        assertThat(order.getLines().pluck(Line::getSku)).containsExactly("C", "D", "A");
        assertThat(order.getLines()).startsWith(before.get(2)).endsWith(before.get(0));
        assertThat(order.getLines().get(1).isNew()).isTrue();
    }

    @Test
    void repeatingAnUpdateChangesNothing() {
        Order order = read(Order.class, "{'bins':[{'id':'a','n':1}],'tags':['x']}");
        AtomicInteger changes = new AtomicInteger();
        order.onChanges(changes::incrementAndGet);
        String update = json("{'bins':[{'id':'a','n':2}],'tags':['y']}");
        order.update(update);
        order.update(update);
        assertJson(order.getBins(), "[{'id':'a','n':2}]");
        assertThat(order.getTags()).containsExactly("y");
        assertThat(changes).hasValue(1);
    }

    @Test
    void aNestedModelIsUpdatedInPlace() {
        Order order = read(Order.class, "{'size':{'w':1,'h':2}}");
        Box size = order.getSize();
        order.update(json("{'size':{'w':5}}"));
        assertThat(order.getSize()).isSameAs(size);
        assertJson(size, "{'w':5,'h':2}");
    }

    @Test
    void absentKeepsAndNullClears() {
        Order order = read(Order.class, "{'note':'x'}");
        order.update("{}", Options.strict());
        assertThat(order.getNote()).isEqualTo("x");
        order.update(json("{'note':null}"), Options.strict());
        assertThat(order.getNote()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'id':1,'sku':'B'}]",
                "[{'sku':'B','id':1}]",
                "[{'sku':'B','id':'1'}]",
                "[{'id':1.0,'sku':'B'}]",
                "[{'id':' 1 ','sku':'B'}]"
            })
    void theIdMayStandAnywhereInAnyForm(String lines) {
        Order order = read(Order.class, "{'lines':[{'id':1,'sku':'A'}]}");
        Line line = order.getLines().get(0);
        order.getLines().update(json(lines), Options.strict());
        assertThat(order.getLines()).containsExactly(line);
        assertJson(line, "{'id':1,'sku':'B','bins':[]}");
    }

    @Test
    void optionsReachNestedCollections() {
        String start = "{'lines':[{'id':1,'bins':[{'id':'a','n':1},{'id':'b','n':1}]}]}";
        Order kept = read(Order.class, start);
        List<String> heard = new ArrayList<>();
        kept.getLines().get(0).getBins().onChanges(() -> heard.add("bins"));
        kept.update(
                json("{'lines':[{'id':1,'bins':[{'id':'c'},{'id':'b','n':2}]}]}"),
                Options.lenient().withRemove(false).silently());
        assertJson(kept.getLines().get(0).getBins(), "[{'id':'a','n':1},{'id':'b','n':2},{'id':'c','n':0}]");
        assertThat(heard).isEmpty();

        Line unmerged = read(Order.class, start).getLines().get(0);
        unmerged.update(
                json("{'bins':[{'id':'b','n':2},{'id':'c','n':3}]}"),
                Options.lenient().withMerge(false));
        assertJson(unmerged.getBins(), "[{'id':'b','n':1},{'id':'c','n':3}]");
    }

    @Test
    void aLenientRepeatedIdKeepsTheFirst() {
        Order order = read(Order.class, "{'bins':[{'id':'a','n':1},{'id':'a','n':2}]}");
        assertJson(order.getBins(), "[{'id':'a','n':1}]");
        order.update(json("{'bins':[{'id':'a','n':3},{'id':'b'},{'n':4,'id':'a'},{'id':'b','n':5}]}"));
        assertJson(order.getBins(), "[{'id':'a','n':3},{'id':'b','n':0}]");
    }

    @Test
    void malformedJsonChangesNothing() {
        Order order = read(Order.class, "{'note':'x'}");
        assertThatThrownBy(() -> order.update(json("{'note':'y','bins':[{'id':'a'}")))
                .isInstanceOf(MalformedJsonException.class);
        assertThat(order.getNote()).isEqualTo("x");
        assertThat(order.getBins()).isEmpty();
    }
}
