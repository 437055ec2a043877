package dev.typer.validation;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Required;
import dev.typer.annotation.SortedBy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrictReportsTest {
    abstract static class Line extends Model {
        abstract Long getId();

        @Required
        abstract String getSku();

        abstract int getQty();
    }

    abstract static class Order extends Model {
        @Required
        abstract String getTitle();

        abstract ModelCollection<Line> getLines();

        @SortedBy("qty")
        abstract ModelCollection<Line> getSorted();
    }

    private static final String START =
            "{'title':'t','lines':[{'id':1,'sku':'a','qty':1},{'id':2,'sku':'b','qty':2}],'sorted':[]}";

    private final Order order = read(Order.class, START);

    private List<String> update(String input, Options options) {
        List<String> errors = refusal(() -> order.update(json(input), options));
        assertJson(order, START);
        return errors;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'id':5,'sku':'a'},{'id':5,'sku':'a'}]",
                "[{'id':1,'sku':'a'},{'id':'1','sku':'a'}]",
                "[{'id':1,'sku':'a'},{'sku':'a','id':1}]"
            })
    void aRepeatedIdIsReportedAtItsSecondPlace(String lines) {
        assertThat(refusal(() -> ModelCollection.from(Line.class, json(lines), Options.strict())))
                .containsExactly("/1/id duplicate");
        assertThat(update("{'lines':" + lines + "}", Options.strict())).containsExactly("/lines/1/id duplicate");
    }

    @Test
    void everyFaultIsInOneReportAndEachPlaceOnce() {
        assertThat(update(
                        "{'titel':1,'title':null,'lines':[{'sku':[],'qty':2.7},{'qty':1,'qty':1}]}", Options.strict()))
                .containsExactly(
                        "/titel unknown",
                        "/title type",
                        "/lines/0/sku type",
                        "/lines/0/qty type",
                        "/lines/1/qty duplicate",
                        "/lines/1/sku required");
    }

    @Test
    void pointersFollowTheInputAndNotTheResult() {
        assertThat(update("{'sorted':[{'qty':9},{'sku':'a','qty':1}]}", Options.strict()))
                .containsExactly("/sorted/0/sku required");
        assertThat(update("{'lines':[7,{'id':3}]}", Options.strict()))
                .containsExactly("/lines/0 type", "/lines/1/sku required");
        assertThat(update(
                        "{'lines':[{'id':3},{'id':1,'sku':''}]}",
                        Options.strict().withRemove(false)))
                .containsExactlyInAnyOrder("/lines/0/sku required", "/lines/1/sku required");
        assertThat(refusal(() -> order.getLines().addJson(json("{'qty':'x'}"), Options.strict())))
                .containsExactly("/qty type", "/sku required");
    }

    @Test
    void anUnknownKeySuggestsTheNearestName() {
        assertThatThrownBy(() -> order.update(json("{'titel':'x'}"), Options.strict()))
                .hasMessageContainingAll("Order /titel: unknown key", "title");
    }

    @Test
    void aReportIsBounded() {
        assertThat(refusal(
                        () -> ModelCollection.from(Line.class, Collections.nCopies(500, Map.of()), Options.strict())))
                .hasSize(100);
    }

    @Test
    void lenientModeLogsEachKindOfProblemOnce() {
        List<String> logged = new ArrayList<>();
        Options logging = Options.lenient()
                .withSettings(Settings.defaults()
                        .withProblemHandler(
                                problem -> logged.add(problem.errors().get(0).pointer())));
        order.update(json("{'lines':[{'id':1,'qty':'x','odd':1},{'id':2,'qty':'y','odd':1}]}"), logging);
        assertThat(logged).containsExactly("/lines/0/qty", "/lines/0/odd");
        assertThat(order.getLines().pluck(Line::getQty)).containsExactly(1, 2);
        assertThat(order.validationErrors()).hasSize(2);
        order.update(json(START));
        assertThat(order.isValid()).isTrue();
    }

    @Test
    void aTestMayTurnLoggedProblemsIntoExceptions() {
        assertThat(update(
                        "{'title':'u','odd':1}",
                        Options.lenient().withSettings(Settings.defaults().failingOnProblems())))
                .containsExactly("/odd unknown");
    }
}
