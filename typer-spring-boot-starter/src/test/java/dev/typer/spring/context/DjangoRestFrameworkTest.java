package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.ModelRepository;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.Query;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(
        named = "typer.django",
        matches = ".+",
        disabledReason = "needs -Dtyper.django=URL, the running server of .ci/peers/django_server.py")
class DjangoRestFrameworkTest {
    public abstract static class Copy extends BookServerTests.Volume {
        public abstract @Nullable Long getId();
    }

    abstract static class Pagination extends BookServerTests<Copy> {
        Pagination(String path, int... blocks) {
            super(
                    Copy.class,
                    Recipe.endpoint("Django REST Framework", System.getProperty("typer.django") + path, blocks));
        }

        @Test
        void fewerOptionsGiveTheRightAnswerOrNameTheOption() {
            RestEndpoint bare = Endpoints.restful(url).recordsAt("/results");
            assertNothingIsSilentlyWrongWith(bare);
            assertThat(pagesOf(listed(bare.nextPageAt("/nxet"), Query.all()))).isEqualTo(range(1, SIZE));

            Copy book = fetched(bare, added().id());
            book.set("title", "Redirected");
            book.save();
            assertThat(storedTitle(book)).isEqualTo("Redirected");
            assertThatThrownBy(() -> ModelRepository.of(Copy.class, bare).modify(book.id(), it -> {}))
                    .hasMessageContaining("atomicModify");
        }
    }

    @Nested
    class ByCursor extends Pagination {
        ByCursor() {
            super("/cursor", 0);
        }
    }

    @Nested
    class ByOffset extends Pagination {
        ByOffset() {
            super("/offset", 0, 1);
        }
    }

    @Nested
    class ByPageNumber extends Pagination {
        ByPageNumber() {
            super("/numbered", 0, 2);
        }
    }
}
