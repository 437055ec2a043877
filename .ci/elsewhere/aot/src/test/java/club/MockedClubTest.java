package club;

import static org.assertj.core.api.Assertions.assertThat;

import club.Models.Member;
import dev.typer.ModelRepository;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.spring.test.MockEndpoints;
import java.util.Map;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
@MockEndpoints(seeds = "members.json")
class MockedClubTest {
    @Autowired MemoryEndpoint members;
    @Autowired MemoryEndpoint notes;
    @Autowired MemoryEndpoint books;
    @Autowired @Qualifier("archive") MemoryEndpoint qualified;
    @Autowired ModelRepository<Member> repository;

    @Test
    void runsOnGeneratedCode() {
        assertThat(AotDetector.useGeneratedArtifacts()).isTrue();
    }

    @RepeatedTest(2)
    void eachTestStartsFromTheSeed() {
        repository.create(Map.of("name", "Bob"));

        assertThat(members.records()).extracting(member -> member.get("name").asString()).containsExactly("Ann", "Bob");
    }

    @Test
    void declaredAndUndeclaredEndpointsAreEmptyMocks() {
        assertThat(notes.records()).isEmpty();
        assertThat(qualified.records()).isEmpty();
        assertThat(books.records()).isEmpty();
    }
}
