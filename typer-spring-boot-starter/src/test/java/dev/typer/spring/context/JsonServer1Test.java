package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(
        named = "typer.jsonServer1",
        matches = ".+",
        disabledReason = "needs -Dtyper.jsonServer1=URL, the running server of .ci/peers/json-server-1.mjs")
class JsonServer1Test extends BookServerTests<JsonServer1Test.Paperback> {
    public abstract static class Paperback extends Volume {
        public abstract @Nullable String getId();
    }

    JsonServer1Test() {
        super(Paperback.class, Recipe.endpoint("json-server 1.x", System.getProperty("typer.jsonServer1"), 0));
    }

    @Test
    void fewerOptionsGiveTheRightAnswerOrNameTheOption() {
        RestEndpoint bare = Endpoints.restful(url);
        for (RestEndpoint server : List.of(
                bare,
                bare.pagingParameters("_start", "_limit"),
                bare.pageParameters("page", "size", 1),
                endpoint.pageParameters("_page", "_limit", 1))) {
            ModelCollection<Paperback> window =
                    listed(server, Query.all().offset(5).limit(10));
            assertThat(pagesOf(window)).isEqualTo(range(6, 15));
            assertThat(window.total()).isEqualTo(SIZE);
            assertThat(pagesOf(ModelRepository.of(type, server).query().list())).isEqualTo(range(1, SIZE));
            assertThatThrownBy(() ->
                            listed(server.sortParameter("sort"), Query.all().sortBy("pages")))
                    .hasMessageContaining("sortParameter");
        }
        assertThatThrownBy(() -> listed(bare, Query.all().where("title", "100")))
                .hasMessageContaining("serverFilters");
        assertThat(listed(bare, Query.all().where("title", "999"))).isEmpty();
        assertThatThrownBy(() -> listed(bare.recordsAt("/data"), Query.all().parameter("_page", 1)))
                .hasMessageContaining("pageParameters");
    }
}
