package dev.typer.json;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.patchedElsewhere;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Default;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The keys that {@code @JsonInclude} and a mapper's default inclusion leave out. */
class InclusionTest {
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    abstract static class Summary extends Model {
        public int[] getCounts() {
            return new int[0];
        }

        public Optional<String> getLabel() {
            return Optional.of("");
        }
    }

    @Test
    void aComputedValueIsEmptyWhenAnAttributeWouldBe() {
        assertThat(Model.create(Summary.class).toJson(Options.lenient().withComputed()))
                .isEqualTo("{}");
    }

    abstract static class Card extends Model {
        public abstract @Nullable String getNote();

        public abstract String getTitle();

        @Default("5")
        public abstract @Nullable Integer getSize();

        public abstract ModelCollection<Card> getCards();

        public abstract Map<String, Card> getByName();
    }

    private static JsonMapper mapper(JsonInclude.Include include) {
        return JsonMapper.builder()
                .addModule(new TyperModule())
                .changeDefaultPropertyInclusion(value -> value.withValueInclusion(include))
                .build();
    }

    private static Options with(JsonInclude.Include include) {
        return Options.lenient().withSettings(Settings.defaults().withMapper(mapper(include)));
    }

    @Test
    void theMappersDefaultAppliesToClientsAndToThatMapper() {
        Options options = with(JsonInclude.Include.NON_NULL);
        Card card = Model.create(Card.class, options);
        assertThat(card.toJson(options.forClient()))
                .isEqualTo(json("{'title':'','size':5,'cards':[],'byName':{}}"))
                .isEqualTo(mapper(JsonInclude.Include.NON_NULL).writeValueAsString(card));
        assertThat(card.toJson()).contains(json("'note':null"));
    }

    @Test
    void aValueThatWouldComeBackAsADeclaredDefaultStays() {
        Options options = with(JsonInclude.Include.NON_DEFAULT).forClient();
        assertThat(Model.create(Card.class).toJson(options)).isEqualTo("{}");
        assertThat(Model.from(Card.class, json("{'size':null}")).toJson(options))
                .isEqualTo(json("{'size':null}"));
        assertThat(Model.from(Card.class, json("{'size':0}")).toJson(options)).isEqualTo(json("{'size':0}"));
    }

    @Test
    void patchesAddAndRemoveTheKeysThatComeAndGo() {
        Options options = with(JsonInclude.Include.NON_EMPTY).forClient();
        Card card = Model.create(Card.class, options);
        AtomicReference<JsonNode> seen = new AtomicReference<>(card.toJsonNode(options));
        card.onPatch(options, patch -> seen.set(patchedElsewhere(seen.get(), patch)));
        for (String update : List.of(
                "{'note':'n','title':'t','cards':[{'id':1}],'byName':{'a':{}}}",
                "{'cards':[{'id':1,'title':'t'},{'id':2}],'byName':{'b':{'cards':[{}]}}}",
                "{'note':null,'title':'','cards':[],'byName':{}}")) {
            card.update(json(update));
            assertThat(seen.get()).isEqualTo(card.toJsonNode(options));
        }
        card.applyPatch(json("[{'op':'add','path':'/cards/-','value':{}}]"), options);
        assertThat(seen.get()).isEqualTo(card.toJsonNode(options));
    }
}
