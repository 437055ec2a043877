package dev.typer.spring.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.HttpMethod.DELETE;
import static org.springframework.http.HttpMethod.GET;
import static org.springframework.http.HttpMethod.PATCH;
import static org.springframework.http.HttpMethod.POST;
import static org.springframework.http.HttpMethod.PUT;

import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.spring.ModelController;
import dev.typer.spring.routes.Routes.Note;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Positive;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.RollbackOn;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.MethodValidationPostProcessor;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** {@code @Transactional} on a controller's class, on PostgreSQL. Each request writes a row of an audit table. */
class TransactionalRoutesTest {
    private static final TestPostgres.Database DATABASE = TestPostgres.newDatabase();
    private static final JdbcTemplate JDBC = new JdbcTemplate(DATABASE.dataSource());

    private MockMvcTester mvc;

    @Test
    void everyRouteCommitsItsHooksWritesOrRollsThemBack() {
        serve(Plain.class, notes -> {
            String note = send(POST, notes, "a").getResponse().getHeader("Location");
            assertThat(send(GET, notes, "")).hasStatus(200);
            assertThat(send(GET, note, "")).hasStatus(200);
            assertThat(send(PUT, note, "b")).hasStatus(200);
            assertThat(send(PATCH, note, "c")).hasStatus(200);

            assertThat(send(POST, notes, "")).hasStatus(422);
            assertThat(send(GET, notes + "?nmae=a", "")).hasStatus(400);
            assertThat(send(GET, notes + "/404", "")).hasStatus(404);
            assertThat(send(PUT, note, "vetoed")).hasStatus(409);
            assertThat(send(PATCH, note, "vetoed")).hasStatus(409);
            assertThat(send(DELETE, notes + "/404", "")).hasStatus(404);
            assertThat(titles()).containsExactly("c");

            assertThat(send(DELETE, note, "")).hasStatus(200);
            assertThat(audit()).containsExactly("CREATE", "LIST", "READ", "UPDATE", "UPDATE", "DELETE");
        });
    }

    @ParameterizedTest
    @ValueSource(classes = {Composed.class, Jakartas.class, BelowAnAnnotatedBase.class, BelowAPlainBase.class})
    void theAnnotationMayBeComposedOrInherited(Class<?> controller) {
        serve(controller, notes -> {
            assertThat(send(POST, notes, "vetoed")).hasStatus(409);
            assertThat(send(POST, notes, "a")).hasStatus(201);

            assertThat(audit()).containsExactly("CREATE");
        });
    }

    @Test
    void theRoutesOfABaseClassRunInsideItToo() {
        serve(BelowAPlainBase.class, notes -> {
            assertThat(send(POST, notes, "regretted")).hasStatus(410);
            assertThat(send(POST, notes + "/archive", "")).hasStatus(410);

            assertThat(audit()).isEmpty();
            assertThat(titles()).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(classes = {Plain.class, OverridingEvents.class})
    void aFailedCommitIsNoSuccess(Class<?> controller) {
        serve(controller, notes -> {
            assertThat(send(POST, notes + "?twice=1", "a")).hasStatus(507).hasBodyTextEqualTo("not committed");
            assertThat(send(GET, notes + "/events?twice=1", "")).hasStatus(507).hasBodyTextEqualTo("not committed");
            assertThat(titles()).isEmpty();
        });
    }

    @Test
    void anOpenEventStreamHoldsNoTransaction() {
        serve(Plain.class, notes -> {
            MvcTestResult events = mvc.get().uri(notes + "/events").asyncExchange();

            assertThat(events).bodyText().contains("event: ready");
            assertThat(audit()).containsExactly("SUBSCRIBE");
            assertThat(JDBC.queryForList("SELECT query FROM pg_stat_activity"
                            + " WHERE datname = current_database() AND state = 'idle in transaction'"))
                    .isEmpty();
        });
    }

    @Test
    void aReadOnlyClassWritesOnlyWhereAMethodSaysSo() {
        serve(ReadOnly.class, notes -> {
            String note = send(POST, notes, "a").getResponse().getHeader("Location");

            assertThat(send(GET, note, "")).hasStatus(200);
            assertThat(send(PATCH, note, "b")).hasStatus5xxServerError();
            assertThat(titles()).containsExactly("a");
        });
    }

    @Test
    void aMethodsOwnAnnotationWins() {
        serve(Exempting.class, notes -> {
            assertThat(send(POST, notes, "vetoed")).hasStatus(409);
            assertThat(send(GET, notes + "/404", "")).hasStatus(404);

            assertThat(audit()).containsExactly("CREATE");
        });
    }

    @Test
    void rollbackRulesApplyAndSoDoesTheApplicationsDefault() {
        serve(Forgiving.class, notes -> {
            assertThat(send(POST, notes, "vetoed")).hasStatus(409);
            assertThat(send(POST, notes, "checked")).hasFailed();
            assertThat(send(GET, notes + "/404", "")).hasStatus(404);

            assertThat(audit()).containsExactly("CREATE");
        });
    }

    @Test
    void aNamedManagerThatCannotConnectGivesA503() {
        serve(
                Elsewhere.class,
                notes -> assertThat(send(GET, notes, "")).hasStatus(503).containsHeader("Retry-After"));
    }

    @Test
    void methodValidationHoldsBesideIt() {
        serve(Checked.class, notes -> {
            assertThat(send(POST, notes, "a")).hasStatus(201);
            assertThat(send(POST, notes + "/archive?days=-1", ""))
                    .failure()
                    .hasCauseInstanceOf(ConstraintViolationException.class);
        });
    }

    private void serve(Class<?> controller, Consumer<String> test) {
        DATABASE.execute("DROP TABLE IF EXISTS audit, notes; CREATE TABLE audit"
                + " (n serial, action text, once int UNIQUE DEFERRABLE INITIALLY DEFERRED)");
        Routes.APPLICATION
                .withPropertyValues("typer.endpoints.notes.type=postgres", "typer.endpoints.notes.table=notes")
                .withUserConfiguration(Transactions.class)
                .withBean(controller)
                .run(context -> {
                    mvc = MockMvcTester.from(context);
                    test.accept("/notes");
                });
    }

    private MvcTestResult send(HttpMethod method, String path, String title) {
        return mvc.method(method)
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"title\":\"" + title + "\"}")
                .asyncExchange();
    }

    private static List<String> audit() {
        return JDBC.queryForList("SELECT action FROM audit ORDER BY n", String.class);
    }

    private static List<String> titles() {
        return JDBC.queryForList("SELECT doc ->> 'title' FROM notes", String.class);
    }

    @EnableTransactionManagement(rollbackOn = RollbackOn.ALL_EXCEPTIONS)
    static class Transactions {
        @Bean
        static MethodValidationPostProcessor methodValidation() {
            return new MethodValidationPostProcessor();
        }

        @Bean
        DataSource dataSource() {
            return JDBC.getDataSource();
        }

        @Bean
        @Primary
        JdbcTransactionManager transactions(DataSource source) {
            return new JdbcTransactionManager(source);
        }

        @Bean
        JdbcTransactionManager elsewhere() {
            return new JdbcTransactionManager(DATABASE.as("no_such_user").dataSource());
        }
    }

    @RestController
    @RequestMapping("/notes")
    abstract static class Audited extends ModelController<Note> {
        @ExceptionHandler(DataIntegrityViolationException.class)
        ResponseEntity<String> notCommitted() {
            return ResponseEntity.status(HttpStatus.INSUFFICIENT_STORAGE).body("not committed");
        }

        @Override
        protected void authorize(Action action, HttpServletRequest request) {
            JDBC.update("INSERT INTO audit (action) VALUES (?)", action.name());
            if (request.getParameter("twice") != null) {
                JDBC.update("INSERT INTO audit (once) VALUES (1), (1)");
            }
        }

        @Override
        protected Set<String> ownParameters() {
            return Set.of("twice");
        }

        @Override
        protected void beforeSave(Note note, Note stored, HttpServletRequest request) {
            if (note.getTitle().equals("vetoed")) {
                throw new ResponseStatusException(HttpStatus.CONFLICT);
            } else if (note.getTitle().equals("checked")) {
                Audited.<RuntimeException>throwAsKotlinDoes(new Exception("checked"));
            }
        }

        @SuppressWarnings("unchecked")
        private static <E extends Exception> void throwAsKotlinDoes(Exception failure) throws E {
            throw (E) failure;
        }
    }

    @Transactional
    static class Plain extends Audited {}

    @Retention(RetentionPolicy.RUNTIME)
    @Transactional
    @interface UnitOfWork {}

    @UnitOfWork
    static class Composed extends Audited {}

    @jakarta.transaction.Transactional
    static class Jakartas extends Audited {}

    static class OverridingEvents extends Plain {
        @Override
        public void events(HttpServletRequest request, HttpServletResponse response) throws IOException {
            super.events(request, response);
        }
    }

    static class BelowAnAnnotatedBase extends Plain {}

    abstract static class PlainBase extends Audited {
        @Override
        public ResponseEntity<Note> create(HttpServletRequest request) {
            ResponseEntity<Note> created = super.create(request);
            if (created.getBody().getTitle().equals("regretted")) {
                throw new ResponseStatusException(HttpStatus.GONE);
            }
            return created;
        }

        @PostMapping("/archive")
        void archive(@RequestParam(name = "days", defaultValue = "1") @Positive int days, HttpServletRequest request) {
            authorize(Action.UPDATE, request);
            throw new ResponseStatusException(HttpStatus.GONE);
        }
    }

    @Transactional
    static class BelowAPlainBase extends PlainBase {}

    @Validated
    @Transactional
    static class Checked extends PlainBase {}

    @RestController
    @RequestMapping("/notes")
    @Transactional(readOnly = true)
    static class ReadOnly extends ModelController<Note> {
        @Override
        @Transactional
        public ResponseEntity<Note> create(HttpServletRequest request) {
            return super.create(request);
        }
    }

    @Transactional
    static class Exempting extends Audited {
        @Override
        @Transactional(propagation = Propagation.NEVER)
        public ResponseEntity<Note> create(HttpServletRequest request) {
            return super.create(request);
        }
    }

    @Transactional(noRollbackFor = ResponseStatusException.class)
    static class Forgiving extends Audited {}

    @Transactional("${manager:elsewhere}")
    static class Elsewhere extends Audited {}
}
