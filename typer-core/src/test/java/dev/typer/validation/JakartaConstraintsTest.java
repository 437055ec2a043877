package dev.typer.validation;

import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.BeanValidation;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Required;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JakartaConstraintsTest {
    public record Size2d(@Positive int width) {}

    abstract static class Line extends Model {
        @Min(1)
        @JsonProperty("unit_price")
        abstract int getUnitPrice();
    }

    abstract static class Order extends Model {
        @Required
        @NotBlank
        abstract String getTitle();

        abstract List<@Size(max = 2) String> getTags();

        @Valid
        abstract @Nullable Size2d getSize();

        @Size(min = 1)
        abstract ModelCollection<@Valid Line> getLines();

        @AssertTrue(message = "is taken")
        public boolean isFree() {
            return !getTitle().equals("taken");
        }
    }

    @Test
    void violationsGetPointersAndComeOnce() {
        assertThat(refusal(() -> Model.from(
                        Order.class,
                        json("{'tags':['a','long'],'size':{'width':0},'lines':[{'unit_price':1},{}]}"),
                        Options.strict())))
                .containsExactly("/title required", "/tags/1 Size", "/size/width Positive", "/lines/1/unit_price Min");
    }

    @Test
    void theyFollowEdits() {
        Order order = read(Order.class, "{'title':'taken'}");
        assertThat(errors(order)).containsExactly("/lines: size must be between 1 and 2147483647", "is taken");
        order.update(json("{'title':'a','lines':[{'unit_price':1}]}"));
        assertThat(order.isValid()).isTrue();
    }

    abstract static class Meeting extends Model {
        @Future
        abstract Instant getStart();
    }

    @Test
    void aConstraintOnTheClockIsNotCached() {
        AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
        try (var factory = jakarta.validation.Validation.byDefaultProvider()
                .configure()
                .clockProvider(() -> ((InstantSource) now::get).withZone(ZoneOffset.UTC))
                .buildValidatorFactory()) {
            Options options =
                    Options.strict().withSettings(BeanValidation.using(Settings.defaults(), factory::getValidator));
            Meeting meeting = Model.from(Meeting.class, json("{'start':1000}"), options);
            assertThat(meeting.isValid()).isTrue();
            now.set(Instant.ofEpochSecond(2));
            assertThat(meeting.isValid()).isFalse();
        }
    }
}
