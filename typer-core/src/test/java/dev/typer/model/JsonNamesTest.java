package dev.typer.model;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Define;
import dev.typer.annotation.Id;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.json.JsonMapper;

class JsonNamesTest {
    private static final Options SNAKE = Options.strict()
            .withSettings(Settings.defaults()
                    .withMapper(JsonMapper.builder()
                            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                            .build()));

    abstract static class Line extends Model {
        @Id
        @JsonAlias("ref")
        abstract String getLineCode();

        abstract int getUnitPrice();

        @JsonProperty("a/b")
        abstract String getOddName();

        @JsonIgnore
        abstract String getScratch();

        @JsonInclude(JsonInclude.Include.NON_NULL)
        abstract @Nullable String getNote();

        @Define
        static void define(Definition<Line> line) {
            line.attribute(Line::getUnitPrice).check(price -> price >= 0, "must not be negative");
        }
    }

    abstract static class Order extends Model {
        abstract ModelCollection<Line> getLines();
    }

    @Test
    void theMappersStrategyAppliesUnlessANameIsGiven() {
        Order order = Model.from(Order.class, json("{'lines':[{'line_code':'x','unit_price':2,'a/b':'c'}]}"), SNAKE);
        assertJson(order, "{'lines':[{'line_code':'x','unit_price':2,'a/b':'c'}]}");
        order.set("lines.x.unitPrice", -1);
        assertThat(errors(order)).containsExactly("/lines/0/unit_price: must not be negative");
        assertThat(order.<Order>copy().toJson()).isEqualTo(order.toJson());
    }

    @Test
    void errorsUseJsonNames() {
        assertThat(refusal(() -> Model.from(Order.class, json("{'lines':[{'a/b':[]},{'unit_price':-1}]}"), SNAKE)))
                .containsExactly("/lines/0/a~1b type", "/lines/1/unit_price check");
    }

    @Test
    void anAliasOfTheIdFindsTheModel() {
        Order order = read(Order.class, "{'lines':[{'lineCode':'x','unitPrice':2},{'ref':'y','unitPrice':3}]}");
        order.update(json("{'lines':[{'ref':'y'},{'a/b':'z','ref':'x'}]}"));
        assertThat(order.getLines().pluck(Line::getUnitPrice)).containsExactly(3, 2);
    }

    @Test
    void aNameAndItsAliasTogetherAreARepeatedKey() {
        assertThat(refusal(() -> Model.from(Line.class, json("{'lineCode':'x','ref':'y'}"), Options.strict())))
                .containsExactly("/ref duplicate");
    }

    @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
    @JsonIgnoreProperties(value = {"password", "legacy"})
    abstract static class Login extends Model {
        abstract String getUserName();

        abstract String getPassword();

        @JsonProperty
        public int getNameLength() {
            return getUserName().length();
        }
    }

    @Test
    void theClassMayNameItsOwnStrategyAndIgnoreProperties() {
        Login login =
                Model.from(Login.class, json("{'user-name':'ann','password':'x','legacy':1,'name-length':9}"), SNAKE);
        assertJson(login, "{'user-name':'ann','name-length':3}");
    }
}
