package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.Unique;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.ModelController;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperEndpointAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperStartupAutoConfiguration;
import dev.typer.spring.test.MockEndpoints;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Constraints, references with no path and migration steps, as HTTP clients meet them. */
@SpringBootTest(
        classes = ConstraintRoutesTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "typer.verify=false",
            "typer.endpoints.members.type=memory",
            "typer.endpoints.loans.type=memory"
        })
@MockEndpoints
class ConstraintRoutesTest {
    @Autowired
    MemoryEndpoint members;

    @Autowired
    MemoryEndpoint loans;

    private Http http;

    @Endpoint("members")
    public abstract static class Member extends Model {
        public abstract @Nullable Long getId();

        @Unique
        public abstract String getEmail();

        @Define
        static void define(Definition<Member> member) {
            member.migration(1, json -> json.set("email", json.remove("mail")));
        }
    }

    @Endpoint("loans")
    public abstract static class Loan extends Model {
        public abstract @Nullable Long getId();

        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Member getBorrower();
    }

    /** What a client of the server declares. */
    @Endpoint("members")
    public abstract static class RemoteMember extends Model {
        public abstract @Nullable Long getId();

        public abstract String getEmail();

        @Define
        static void define(Definition<RemoteMember> member) {
            member.migration(1, json -> json.set("email", json.remove("mail")));
        }
    }

    public abstract static class RemoteLoan extends Model {
        @MemberOf
        public abstract @Nullable RemoteMember getBorrower();
    }

    @RestController
    @RequestMapping("/members")
    static class Members extends ModelController<Member> {}

    /** Its repository is made only when a request needs it, so nothing has told Typer of its reference before that. */
    @RestController
    record Loans(ObjectProvider<ModelRepository<Loan>> loans) {
        @PostMapping("/loans")
        Map<String, String> lend(@RequestBody Loan loan) {
            loans.getObject().create(loan);
            return Map.of("to", loan.getBorrower().getEmail());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Members.class, Loans.class})
    static class Application {
        @Bean
        MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("typer.unique.member.email", Locale.GERMAN, "ist vergeben");
            return messages;
        }
    }

    @BeforeEach
    void connect(@LocalServerPort int port) {
        http = new Http(port);
        members.seed(Http.quoted("[{'mail':'ann@x'},{'email':'bob@x','_typerMigration':1}]"));
    }

    private static List<Integer> together(List<Supplier<Http.Reply>> requests) {
        List<CompletableFuture<Http.Reply>> replies = requests.stream()
                .map(request -> CompletableFuture.supplyAsync(request, task -> new Thread(task).start()))
                .toList();
        return replies.stream().map(reply -> reply.join().status()).toList();
    }

    @Test
    void ofSixteenParallelSignUpsOneSucceeds() {
        assertThat(together(Collections.nCopies(16, () -> http.post("/members", "{'email':'cy@x'}"))))
                .containsOnlyOnce(201)
                .containsOnly(201, 422);

        // The seed has this value under its former name.
        assertThat(http.post("/members", "{'email':'ann@x'}").pointers()).containsExactly("/email");
        http.with("Accept-Language", "de")
                .patch("/members/1", "{'email':'bob@x'}")
                .is(422)
                .has("{'errors':[{'pointer':'/email','detail':'ist vergeben','code':'unique'}]}");
    }

    @Test
    void aDeleteThatRacesAPostLeavesNoDanglingId() {
        for (int round = 0; round < 30; round++) {
            long id = http.post("/members", "{}").json().get("id").asLong();

            assertThat(together(List.of(
                            () -> http.delete("/members/" + id), () -> http.post("/loans", "{'borrower':" + id + "}"))))
                    .isIn(List.of(200, 422), List.of(409, 200));
        }
    }

    @Test
    void aBodysReferenceIsCheckedAndResolvedWithNoStore() {
        http.post("/loans", "{'borrower':1}").is(200).has("{'to':'ann@x'}");

        assertThat(http.post("/loans", "{'borrower':9}").pointers()).containsExactly("/borrower");
        Http.assertHolds(
                http.delete("/members/1").problem(409),
                "{'detail':'A record of the type Loan still refers to it','/errors/0/code':'referenced'}");
    }

    @Test
    void aDeleteKnowsTheReferencesOfATypeThatNothingHasUsed() {
        new ApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(TyperAutoConfiguration.class, TyperEndpointAutoConfiguration.class))
                .withBean("members", IOEndpoint.class, () -> Endpoints.memory().seed("[{}]"))
                .withBean("loans", IOEndpoint.class, () -> Endpoints.memory().seed("[{\"borrower\":1}]"))
                .withBean(Loans.class)
                .run(context -> assertThatThrownBy(
                                () -> ModelRepository.of(Member.class, context.getBean(Settings.class))
                                        .delete(1))
                        .isInstanceOf(ConflictException.class));
    }

    @Test
    void startUpRefusesAConstraintOverRest() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        TyperAutoConfiguration.class,
                        TyperEndpointAutoConfiguration.class,
                        TyperStartupAutoConfiguration.class))
                .withPropertyValues(
                        "typer.endpoints.members.url=" + http.url("/members"), "typer.endpoints.loans.type=memory")
                .withBean(Loans.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContainingAll(
                                "cannot keep the unique email", "Loan.borrower: its onDelete cannot be kept"));
    }

    @Test
    void clientsSeeMigratedRecordsAndNeverTheNumber() {
        String ann = "{'id':1,'email':'ann@x'}";
        try (Events events = new Events(http, "/members/events")) {
            members.create(Http.json("{'mail':'cy@x'}"), IOContext.defaults());
            assertThat(events.next()).isEqualTo("saved {'id':3,'email':'cy@x'}");
        }

        assertThat(Stream.of(
                        http.get("/members/1").json(),
                        http.get("/members").json().get(0),
                        http.put("/members/1", "{'email':'ann@x','_typerMigration':0}")
                                .json(),
                        http.get("/members/1").json()))
                .containsOnly(Http.json(ann));
        assertThat(http.post("/members", "{'mail':'old@x'}").pointers()).containsExactly("/mail");
        members.create(Http.json("{'id':7,'_typerMigration':2}"), IOContext.defaults());
        assertThat(http.patch("/members/7", "{}").problem(409).get("detail").asString())
                .contains("newer version");
    }

    @Test
    void aRestClientRunsNoStepAgainAndLoadsTargets() {
        IOEndpoint remote = Endpoints.restful(http.url("/members"));
        Settings settings = Settings.defaults().withEndpoints(name -> remote);
        ModelCollection<RemoteLoan> lent = ModelCollection.from(
                RemoteLoan.class,
                Http.quoted("[{'borrower':2},{'borrower':1}]"),
                Options.strict().withSettings(settings));

        assertThat(lent.pluck(loan -> loan.getBorrower().getEmail())).containsExactly("bob@x", "ann@x");
        lent.get(1).getBorrower().save();

        assertThat(members.records().get(0)).isEqualTo(Http.json("{'id':1,'email':'ann@x','_typerMigration':1}"));
    }
}
