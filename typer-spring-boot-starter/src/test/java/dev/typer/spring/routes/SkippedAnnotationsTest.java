package dev.typer.spring.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.spring.ModelController;
import dev.typer.spring.routes.Routes.Note;
import io.micrometer.observation.annotation.Observed;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** An annotation that Spring would pass over is reported, and the application still starts. */
@ExtendWith(OutputCaptureExtension.class)
class SkippedAnnotationsTest {
    private static final String ALL = "[create, delete, events, list, patch, read, replace]";

    static Stream<Arguments> controllers() {
        return Stream.of(
                Arguments.of(Watched.class, "@Observed on Watched", "[create, delete, events, patch, read, replace]"),
                Arguments.of(Filtered.class, "@PostFilter on Filtered", ALL),
                Arguments.of(Stricter.class, "@PreAuthorize on Stricter", ALL),
                Arguments.of(Final.class, "@Transactional on Final", "final"),
                Arguments.of(OnAHook.class, "@Transactional on OnAHook.beforeSave", "hook"));
    }

    @ParameterizedTest
    @MethodSource("controllers")
    void theWarningNamesTheAnnotationAndWhatItMisses(Class<?> controller, String what, String why, CapturedOutput log) {
        Routes.APPLICATION
                .withUserConfiguration(Transactions.class)
                .withBean(controller)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(log.getOut().lines().filter(line -> line.contains(what)))
                .singleElement()
                .asString()
                .contains("WARN", why);
    }

    @Test
    void transactionsThatAreNotEnabledAreReported(CapturedOutput log) {
        Routes.APPLICATION
                .withBean(Sound.class)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(log.getOut()).contains("@Transactional on Sound", "transaction manager");
    }

    @Test
    void annotationsThatHoldAreNotReported(CapturedOutput log) {
        Routes.APPLICATION
                .withUserConfiguration(Transactions.class)
                .withBean(Sound.class)
                .run(context -> assertThat(context).hasNotFailed());
        Routes.APPLICATION
                .withBean(Heir.class)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(log.getOut()).doesNotContain("WARN");
    }

    @EnableTransactionManagement
    static class Transactions {}

    @Transactional
    static class Sound extends ModelController<Note> {}

    @Transactional
    static final class Final extends ModelController<Note> {}

    static class OnAHook extends ModelController<Note> {
        @Override
        @Transactional
        protected void beforeSave(Note note, Note stored, HttpServletRequest request) {}
    }

    @Observed
    static class Watched extends ModelController<Note> {
        @Override
        public ResponseEntity<List<Note>> list(HttpServletRequest request) {
            return super.list(request);
        }
    }

    @PostFilter("false")
    static class Filtered extends ModelController<Note> {}

    @PreAuthorize("hasRole('ADMIN')")
    static class Stricter extends SignedIn {}

    static class Heir extends SignedIn {}

    @PreAuthorize("isAuthenticated()")
    abstract static class SignedIn extends ModelController<Note> {
        @Override
        public ResponseEntity<List<Note>> list(HttpServletRequest request) {
            return super.list(request);
        }

        @Override
        public ResponseEntity<Note> read(String id, HttpServletRequest request) {
            return super.read(id, request);
        }

        @Override
        public ResponseEntity<Note> create(HttpServletRequest request) {
            return super.create(request);
        }

        @Override
        public ResponseEntity<Note> replace(String id, HttpServletRequest request) {
            return super.replace(id, request);
        }

        @Override
        public ResponseEntity<Note> patch(String id, HttpServletRequest request) {
            return super.patch(id, request);
        }

        @Override
        public ResponseEntity<Note> delete(String id, HttpServletRequest request) {
            return super.delete(id, request);
        }

        @Override
        public void events(HttpServletRequest request, HttpServletResponse response) throws IOException {
            super.events(request, response);
        }
    }
}
