package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.ModelCollection;
import dev.typer.annotation.Version;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.ConflictException;
import dev.typer.io.Query;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfSystemProperty(
        named = "typer.springDataRest",
        matches = ".+",
        disabledReason = "needs -Dtyper.springDataRest=URL, the running server of .ci/peers/spring-data-rest")
class SpringDataRestTest extends BookServerTests<SpringDataRestTest.Edition> {
    public abstract static class Edition extends Volume {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();
    }

    SpringDataRestTest() {
        super(Edition.class, Recipe.endpoint("Spring Data REST", System.getProperty("typer.springDataRest"), 0));
    }

    private RestEndpoint withRecordsAtAlone() {
        return Endpoints.restful(url).recordsAt("/_embedded/books");
    }

    @ParameterizedTest(name = "recipe {0}, listed {1}, after {2} writes")
    @CsvSource({
        "true,false,0",
        "true,true,0",
        "true,true,2",
        "false,false,0",
        "false,false,2",
        "false,true,0",
        "false,true,2"
    })
    void theSecondOfTwoEditsConflicts(boolean recipe, boolean fromList, int earlierWrites) {
        RestEndpoint server = recipe ? endpoint : withRecordsAtAlone();
        Object id = added().id();
        IntStream.range(0, earlierWrites).forEach(n -> books.modify(id, book -> book.set("pages", 101 + n)));
        Supplier<Edition> reader = () -> fromList ? listed(server, Query.all()).get(SIZE) : fetched(server, id);
        Edition first = reader.get();
        Edition second = reader.get();

        first.set("title", "First");
        first.save();
        second.set("title", "Second");
        assertThatThrownBy(second::save).isInstanceOf(ConflictException.class);
        assertThatThrownBy(second::saveChanges).isInstanceOf(ConflictException.class);
        assertThatThrownBy(second::destroy).isInstanceOf(ConflictException.class);
        assertThat(storedTitle(first)).isEqualTo("First");

        second.fetch();
        second.set("title", "Second");
        second.save();
        assertThat(storedTitle(first)).isEqualTo("Second");
    }

    @Test
    void theVersionOfANewRecordSurvivesATripThroughAForm() {
        Edition shown = added();
        books.modify(shown.id(), book -> book.set("title", "Theirs"));
        Edition posted = at(endpoint, Map.of("id", shown.id(), "version", shown.getVersion(), "pages", 100));
        assertThatThrownBy(posted::save).isInstanceOf(ConflictException.class);
    }

    @Test
    void fetchingTheListAgainEndsAConflict() {
        Object id = added().id();
        ModelCollection<Edition> all = listed(endpoint, Query.all());
        Edition book = all.get(SIZE);
        book.set("title", "Mine");
        book.save();
        books.modify(id, theirs -> theirs.set("lent", true));

        all.fetch();
        book.set("title", "Mine again");
        book.save();
        assertThat(fetched(endpoint, id))
                .extracting(Volume::getTitle, Volume::isLent)
                .containsExactly("Mine again", true);
    }

    @Test
    void fewerOptionsGiveTheRightAnswerOrNameTheOption() {
        assertNothingIsSilentlyWrongWith(withRecordsAtAlone());
        assertNothingIsSilentlyWrongWith(withRecordsAtAlone().totalAt("/page/totalElements"));
        assertNothingIsSilentlyWrongWith(withRecordsAtAlone().pagingParameters("page", "size"));
        assertThatThrownBy(() -> listed(
                        endpoint.pageParameters("page", "size", 1), Query.all().limit(5)))
                .hasMessageContaining("pageParameters");
    }
}
