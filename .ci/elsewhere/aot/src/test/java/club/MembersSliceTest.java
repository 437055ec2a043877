package club;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.spring.test.MockEndpoints;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(Club.Members.class)
@MockEndpoints(seeds = "members.json")
class MembersSliceTest {
    @Test
    void servesTheSeedWithoutItsSecret(@Autowired MockMvcTester mvc) {
        assertThat(mvc.get().uri("/members/1")).bodyText().contains("Ann").doesNotContain("sesame");
    }
}
