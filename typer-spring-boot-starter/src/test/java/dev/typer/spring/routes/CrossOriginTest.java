package dev.typer.spring.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.spring.ModelController;
import dev.typer.spring.routes.Routes.Note;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MockMvcTester.MockMvcRequestBuilder;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The headers for a page on another origin, under each of Spring's ways to allow one. */
class CrossOriginTest {
    private static final String PAGE = "https://page.example";
    private static final String EXPOSED = "Access-Control-Expose-Headers";

    /** What a browser shows to any page, and what is meant for the browser itself. */
    private static final Set<String> NOT_HIDDEN = Set.of("Cache-Control", "Content-Length", "Content-Type", "Vary");

    @ParameterizedTest
    @ValueSource(classes = {Annotated.class, Mapped.class, Filtered.class, Secured.class})
    void anAllowedOriginMayReadEveryHeaderAndPatch(Class<?> setUp) {
        serve(setUp, mvc -> {
            for (MockMvcRequestBuilder request : List.of(
                    post(mvc),
                    post(mvc),
                    mvc.get().uri("/notes?limit=1"),
                    mvc.get().uri("/notes/1"),
                    mvc.patch().uri("/notes/1").contentType(MediaType.TEXT_PLAIN),
                    post(mvc).contentType(MediaType.TEXT_PLAIN),
                    post(mvc).header("Content-Encoding", "gzip"))) {
                MockHttpServletResponse reply =
                        request.header("Origin", PAGE).exchange().getResponse();
                List<String> sent = new ArrayList<>(reply.getHeaderNames());
                sent.removeIf(name -> NOT_HIDDEN.contains(name) || name.startsWith("Access-Control-"));

                assertThat(sent).isNotEmpty();
                assertThat(String.join(",", reply.getHeaders(EXPOSED)).split(", *"))
                        .containsAll(sent)
                        .contains("X-Own", "Retry-After", "X-Unreadable-Count", "X-Unreadable-Ids")
                        .doesNotHaveDuplicates();
            }
            assertThat(mvc.options()
                            .uri("/notes/1")
                            .header("Origin", PAGE)
                            .header("Access-Control-Request-Method", "PATCH")
                            .header("Access-Control-Request-Headers", "if-match"))
                    .hasStatus(200)
                    .hasHeader("Access-Control-Allow-Headers", "if-match");
            assertThat(mvc.get().uri("/notes/events").header("Origin", PAGE).asyncExchange())
                    .hasHeader("Access-Control-Allow-Origin", PAGE);
            assertThat(mvc.get().uri("/notes").header("Origin", "https://other.example"))
                    .hasStatus(403)
                    .doesNotContainHeader(EXPOSED);
        });
    }

    @Test
    void withNoCorsSetUpNothingIsAllowedOrExposed() {
        serve(
                Notes.class,
                mvc -> assertThat(mvc.get().uri("/notes").header("Origin", PAGE))
                        .doesNotContainHeader("Access-Control-Allow-Origin")
                        .doesNotContainHeader(EXPOSED));
    }

    private static MockMvcRequestBuilder post(MockMvcTester mvc) {
        return mvc.post().uri("/notes").contentType(MediaType.APPLICATION_JSON).content("{\"title\":\"a\"}");
    }

    private static void serve(Class<?> setUp, Consumer<MockMvcTester> test) {
        Routes.APPLICATION.withUserConfiguration(setUp).run(context -> {
            Filter[] filters = context.containsBean("springSecurityFilterChain")
                    ? new Filter[] {context.getBean("springSecurityFilterChain", Filter.class)}
                    : context.getBeansOfType(CorsFilter.class).values().toArray(Filter[]::new);
            test.accept(
                    MockMvcTester.from(context, mvc -> mvc.addFilters(filters).build()));
        });
    }

    private static CorsConfiguration policy() {
        CorsConfiguration policy = new CorsConfiguration();
        policy.addAllowedOrigin(PAGE);
        policy.addAllowedMethod("*");
        policy.addAllowedHeader("*");
        policy.setExposedHeaders(List.of("X-Own", "ETag"));
        return policy;
    }

    @RestController
    @RequestMapping("/notes")
    static class Notes extends ModelController<Note> {}

    @CrossOrigin(origins = PAGE, exposedHeaders = "X-Own")
    static class Annotated extends Notes {}

    @Import(Notes.class)
    static class Mapped implements WebMvcConfigurer {
        @Override
        public void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/**").combine(policy());
        }
    }

    @Import(Notes.class)
    static class Filtered {
        @Bean
        CorsFilter corsFilter() {
            return new CorsFilter(request -> policy());
        }
    }

    @Import(Notes.class)
    @EnableWebSecurity
    static class Secured {
        @Bean
        SecurityFilterChain filters(HttpSecurity http) {
            return http.cors(cors -> cors.configurationSource(request -> policy()))
                    .csrf(csrf -> csrf.disable())
                    .headers(headers -> headers.disable())
                    .build();
        }
    }
}
