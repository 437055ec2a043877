package club;

import club.Models.Member;
import club.Models.Note;
import club.Models.Quote;
import club.Models.Team;
import club.Stores.DeclaredCounter;
import club.Stores.DeclaredSessionCounter;
import dev.typer.Model;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.ModelController;
import library.Shelf;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.SessionScope;

@SpringBootApplication
@Import(Shelf.class)
public class Club {
    @RestController
    @RequestMapping("/teams")
    static class Teams extends ModelController<Team> {}

    @RestController
    @RequestMapping("/members")
    static class Members extends ModelController<Member> {}

    @RestController
    @RequestMapping("/quotes")
    static class Quotes extends ModelController<Quote> {}

    @RestController
    @RequestMapping("/notes")
    static class Notes extends ModelController<Note> {}

    @Bean
    IOEndpoint notes() {
        return Endpoints.memory().seed("[{\"id\":7}]");
    }

    /** No model names it. */
    @Bean
    @Qualifier("archive")
    IOEndpoint oldNotes() {
        return Endpoints.memory().seed("[{\"id\":6}]");
    }

    @Bean
    DeclaredCounter declaredCounter() {
        return Model.create(DeclaredCounter.class);
    }

    @Bean
    @SessionScope
    DeclaredSessionCounter declaredSessionCounter() {
        return Model.create(DeclaredSessionCounter.class);
    }

    public static void main(String[] arguments) {
        SpringApplication.run(Club.class, arguments);
    }
}
