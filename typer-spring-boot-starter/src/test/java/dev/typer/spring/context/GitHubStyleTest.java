package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.ValidationError;
import dev.typer.annotation.Id;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GitHubStyleTest {
    @JsonIgnoreProperties(ignoreUnknown = true)
    public abstract static class Issue extends Model {
        @Id
        public abstract @Nullable Long getNumber();

        public abstract String getTitle();

        public abstract String getState();

        public abstract int getComments();
    }

    private IssueTracker tracker;
    private RestEndpoint endpoint;
    private ModelRepository<Issue> issues;

    @BeforeEach
    void start() throws IOException {
        tracker = new IssueTracker();
        IntStream.rangeClosed(1, 450).forEach(n -> tracker.add("Issue " + n, 1_000 - n));
        endpoint = Recipe.endpoint("A GitHub-style API", tracker.base(), 0);
        issues = ModelRepository.of(Issue.class, endpoint);
    }

    @AfterEach
    void stop() {
        tracker.close();
    }

    @Test
    void anIssueIsCreatedReadAndUpdated() {
        Issue issue = issues.create(Model.from(Issue.class, Map.of("title", "New")));
        assertThat(issue.getNumber()).isEqualTo(451);
        issue.set("state", "closed");
        issue.saveChanges();
        issue.set("title", "Saved");
        issue.save();
        issues.modify(451, it -> it.set("title", it.getTitle() + " twice"));

        assertThat(issues.query().where("state").is("closed").list())
                .extracting(Issue::getTitle)
                .containsExactly("Saved twice");
        assertThat(issues.find(452)).isEmpty();
    }

    @Test
    void aFarWindowCostsTwoRequestsAndItsTotalIsCountedOnDemand() {
        ModelCollection<Issue> window = ModelCollection.of(Issue.class);
        window.endpoint(endpoint);
        window.fetch(Query.all().offset(310).limit(2));
        assertThat(window).extracting(Issue::getNumber).containsExactly(140L, 139L);
        assertThat(tracker.requests).hasSize(2);
        assertThat(window.total()).isEqualTo(450);
        assertThat(issues.query().offset(900).list()).isEmpty();
    }

    @Test
    void theServerSortsByWhatItCanAndTheClientByTheRest() {
        assertThat(issues.query().sortBy("-comments").limit(2).list())
                .extracting(Issue::getNumber)
                .containsExactly(1L, 2L);
        assertThat(tracker.requests).singleElement().asString().contains("sort=comments&direction=desc");
        assertThat(issues.query().sortBy("title").limit(2).list())
                .extracting(Issue::getNumber)
                .containsExactly(1L, 10L);
    }

    @Test
    void aRateLimitIsWaitedOutAndARefusalNamesItsField() {
        tracker.limitsNextRequest.set(true);
        assertThat(issues.find(1)).isPresent();
        assertThat(catchThrowableOfType(RefusedException.class, () -> issues.create(Model.from(Issue.class, Map.of())))
                        .errors())
                .extracting(ValidationError::pointer)
                .containsExactly("/title");
    }
}
