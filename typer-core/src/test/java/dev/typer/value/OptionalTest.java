package dev.typer.value;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.Required;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An {@code Optional} is never null, and an empty one counts as null. */
class OptionalTest {
    abstract static class Person extends Model {
        abstract Optional<@Size(max = 3) String> getNick();

        abstract void setNick(Optional<String> nick);

        abstract OptionalInt getAge();

        abstract OptionalLong getSerial();

        abstract OptionalDouble getHeight();

        @Default("Oslo")
        abstract Optional<String> getCity();

        abstract List<Optional<String>> getAliases();

        abstract void setAliases(List<Optional<String>> aliases);

        abstract Map<String, OptionalInt> getScores();

        abstract Optional<String>[] getTitles();
    }

    abstract static class Checked extends Model {
        @Required
        abstract Optional<String> getName();

        @JsonInclude(JsonInclude.Include.NON_ABSENT)
        abstract Optional<String> getCode();

        @Define
        static void define(Definition<Checked> checked) {
            checked.attribute(Checked::getCode)
                    .check(code -> code.orElseThrow().length() == 2, "must have two letters");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{'nick':null,'age':null,'serial':null,'height':null}", "{'age':'','height':''}"})
    void itIsEmptyWhenTheInputHasNoValue(String input) {
        Person person = Model.from(Person.class, json(input), Options.strict());

        assertThat(person.getNick()).isEmpty();
        assertThat(person.getAge()).isEmpty();
        assertThat(person.getSerial()).isEmpty();
        assertThat(person.getHeight()).isEmpty();
        assertThat(person.get("nick")).isEqualTo(Optional.empty());
    }

    @Test
    @SuppressWarnings("NullOptional")
    void listenersAndSettersDealInEmptyValues() {
        Person person = Model.create(Person.class);
        List<String> heard = new ArrayList<>();
        person.onChange(Person::getNick, (now, before) -> heard.add(before + " to " + now));

        person.setNick(Optional.empty());
        person.setNick(Optional.of("a"));
        person.set("nick", "a");
        person.setNick(null);
        person.set("nick", Optional.empty());
        person.set("nick", Optional.of(5));

        assertThat(heard)
                .containsExactly(
                        "Optional.empty to Optional[a]",
                        "Optional[a] to Optional.empty",
                        "Optional.empty to Optional[5]");
        assertThat(person.getNick()).contains("5");
    }

    @Test
    void itIsNeverNullInsideAContainer() {
        Person person = Model.from(
                Person.class, json("{'aliases':[null],'scores':{'a':null},'titles':[null]}"), Options.strict());

        assertThat(person.getAliases()).containsExactly(Optional.empty());
        assertThat(person.getScores()).containsEntry("a", OptionalInt.empty());
        assertThat(person.getTitles()[0]).isEmpty();

        person.setAliases(Arrays.asList(Optional.of("a"), null));
        assertThat(person.getAliases()).containsExactly(Optional.of("a"), Optional.empty());
    }

    @Test
    void nullEmptiesADefaultAndAMergePatchRestoresIt() {
        Person person = Model.from(Person.class, json("{'city':null,'nick':'a'}"), Options.strict());
        assertThat(person.getCity()).isEmpty();

        person.applyMergePatch(json("{'city':null,'nick':null}"));
        assertThat(person.getNick()).isEmpty();

        person.update(json("{'city':'Rome'}"));
        person.applyMergePatch(json("{'city':null}"));
        assertThat(person.getCity()).contains("Oslo");
    }

    @Test
    void rulesTreatAnEmptyOneAsNull() {
        Checked checked = read(Checked.class, "{'name':'a','code':'abc'}");
        assertThat(errors(checked)).containsExactly("/code: must have two letters");

        checked.set("name", Optional.empty());
        checked.set("code", Optional.empty());
        assertThat(errors(checked)).containsExactly("/name: Required");
        assertJson(checked, "{'name':null}");
        assertThat(errors(read(Checked.class, "{'name':''}"))).containsExactly("/name: Required");
        assertThat(refusal(() -> Model.from(Person.class, json("{'nick':'long'}"), Options.strict())))
                .containsExactly("/nick Size");
    }
}
