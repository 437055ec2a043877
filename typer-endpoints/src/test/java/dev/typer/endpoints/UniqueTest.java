package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.refusalOf;
import static dev.typer.endpoints.Blog.succeeds;
import static dev.typer.endpoints.StorageTests.json;
import static dev.typer.endpoints.StorageTests.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.annotation.Define;
import dev.typer.annotation.Unique;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class UniqueTest extends OnEveryStorage {
    public abstract static class Place extends Model {
        @Unique
        public abstract @Nullable String getCode();
    }

    public abstract static class Booking extends Model {
        public abstract @Nullable Long getId();

        public abstract String getRoom();

        public abstract @Nullable OffsetDateTime getStart();

        @Unique
        public abstract @Nullable BigDecimal getNumber();

        public abstract Place getPlace();

        @Define
        static void define(Definition<Booking> booking) {
            booking.uniqueIgnoringCase(Booking::getRoom, Booking::getStart);
        }
    }

    private ModelRepository<Writer> writers() {
        return ModelRepository.of(Writer.class, settings);
    }

    @Test
    void ofSixteenParallelSignUpsOneSucceeds() throws Exception {
        ModelRepository<Writer> writers = writers();
        for (int round = 0; round < 5; round++) {
            Map<String, String> signUp = Map.of("email", round + "@example.com");
            Callable<Boolean> attempt = () -> succeeds(() -> writers.create(signUp));

            assertThat(together(Collections.nCopies(16, attempt))).containsOnlyOnce(true);
        }
        assertThat(stored("writers")).hasSize(5);
    }

    @Test
    void everyWayToWriteIsRefusedWithEachValueThatIsTaken() {
        ModelRepository<Writer> writers = writers();
        writers.create(json("{'email':'ann@x','name':'Ann'}"));
        Writer bob = writers.create(json("{'email':'bob@x','name':'Bob'}"));
        List<JsonNode> before = stored("writers");
        JsonNode taken = json("{'email':'ANN@x','name':'Ann'}");
        bob.update(taken);

        assertThat(List.of(
                        refusalOf(() -> writers.create(taken)),
                        refusalOf(() -> writers.modify(2, writer -> writer.update(taken))),
                        refusalOf(bob::save),
                        refusalOf(bob::saveChanges),
                        refusalOf(
                                Model.from(Writer.class, taken, Options.strict().withSettings(settings))::save),
                        refusalOf(() -> Endpoints.proxy(Writer.class, endpoint("writers"))
                                .create(taken, IOContext.defaults()))))
                .containsOnly(List.of("/email unique", "/name unique"));
        assertThat(stored("writers")).isEqualTo(before);
        assertThatThrownBy(() -> writers.create(json("{'id':2,'name':'Ann'}"))).isInstanceOf(ConflictException.class);
    }

    @Test
    void aValueIsFreeAgainOnceItIsChangedOrDeleted() {
        ModelRepository<Writer> writers = writers();
        writers.create(json("{'email':'a@x','name':'a'}"));
        writers.modify(1, writer -> writer.update(json("{'email':'A@X','name':'b'}")));
        writers.create(json("{'name':'a'}"));
        writers.delete(1);
        writers.create(json("{'email':'a@x','name':'b'}"));
        writers.create(json("{'email':'','name':'B'}"));
        writers.create(json("{'email':''}"));
        writers.create(json("{'email':null}"));

        assertThat(stored("writers")).hasSize(5);
    }

    @Test
    void caseIsIgnoredAsInJavaAndAnyTextIsJustText() {
        ModelRepository<Writer> writers = writers();
        String longText = new Random(1)
                .ints(20_000, 'a', 'z')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        List<String> texts = List.of(
                "ärger",
                "ÄRGER",
                "arger",
                "ΟΔΟΣ",
                "οδος",
                "οδοσ",
                "Ирина",
                "ИРИНА",
                "k",
                "\u212a",
                "İ",
                "i",
                "ß",
                "SS",
                "𐐀",
                "𐐨",
                "a\\101",
                "aA",
                "';--?$$",
                "7",
                "07",
                longText,
                longText.toUpperCase(Locale.ROOT),
                longText + "x");
        List<String> kept = new ArrayList<>();
        for (String text : texts) {
            boolean isFree = kept.stream().noneMatch(text::equalsIgnoreCase);

            assertThat(succeeds(() -> writers.create(Map.of("email", text))))
                    .as(text)
                    .isEqualTo(isFree);
            if (isFree) {
                kept.add(text);
            }
            assertThat(writers.findBy(Writer::getEmail, text))
                    .hasValueSatisfying(found ->
                            assertThat(text.equalsIgnoreCase(found.getEmail())).isTrue());
        }
    }

    @Test
    void findByNeedsAUniqueAttributeAndFindsNoExemptValue() {
        ModelRepository<Writer> writers = writers();
        writers.create(json("{'name':'Ann'}"));

        assertThat(writers.findBy(Writer::getName, "Ann")).isPresent();
        assertThat(writers.findBy(Writer::getName, "ann")).isEmpty();
        assertThat(Stream.of(null, "", "nobody", "a\0"))
                .allMatch(email -> writers.findBy(Writer::getEmail, email).isEmpty());
        assertThatThrownBy(() -> writers.findBy(Writer::getVisits, 0))
                .hasMessageContaining("\"visits\" of Writer is not unique");
    }

    @Test
    void valuesCompareByTypeAloneTogetherAndNested() {
        ModelRepository<Booking> bookings = ModelRepository.of(Booking.class, endpoint("bookings"));
        bookings.create(json("{'room':'a','start':'2026-01-01T10:00:00+01:00','number':1.50,'place':{'code':'x'}}"));
        Stream.of(
                        "{'room':'b','start':'2026-01-01T09:00:00Z'}",
                        "{'room':'a','start':'2026-01-01T10:00:00Z'}",
                        "{'room':'a'}",
                        "{'room':'a','number':15}")
                .forEach(free -> bookings.create(json(free)));

        assertThat(refusalOf(() -> bookings.create(
                        json("{'room':'A','start':'2026-01-01T09:00:00Z','number':1.5,'place':{'code':'x'}}"))))
                .containsExactlyInAnyOrder("/room unique", "/number unique", "/place/code unique");
    }

    @Test
    void recordsThatClashAlreadyAreReportedAndStayWritable() throws Exception {
        store("writers", "{'email':'a@x'}", "{'email':'b@x'}", "{'email':'A@x'}", "{'email':null}", "{}");

        ModelRepository<Writer> writers = writers();

        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("the same email", "[1, 3].")
                .doesNotContain("a@x");
        assertThat(writers.modify(3, writer -> writer.set("visits", 1)).getEmail())
                .isEqualTo("A@x");
        assertThat(writers.findBy(Writer::getEmail, "A@x").orElseThrow().getId())
                .isEqualTo(3);
        assertThat(refusalOf(() -> writers.create(json("{'email':'a@X'}")))).containsExactly("/email unique");
        assertThat(refusalOf(() -> writers.modify(1, writer -> writer.set("email", "B@x"))))
                .containsExactly("/email unique");
        Callable<Boolean> attempt = () -> succeeds(() -> writers.create(json("{'email':'ç@x'}")));
        assertThat(together(Collections.nCopies(16, attempt))).containsOnlyOnce(true);
        assertThat(stored("writers")).hasSize(6);
    }
}
