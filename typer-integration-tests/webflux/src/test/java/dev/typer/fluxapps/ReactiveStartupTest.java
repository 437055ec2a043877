package dev.typer.fluxapps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.Store;
import dev.typer.fluxapps.SmallApplication.Note;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.EnableWebFlux;
import reactor.core.publisher.Mono;

@ExtendWith(OutputCaptureExtension.class)
class ReactiveStartupTest {
    @ComponentScan("dev.typer.servletonly")
    static class WithModelController {}

    @EnableWebFlux
    static class ByHand {}

    static class NotePage {
        public List<Section> getSections() {
            return List.of(new Section());
        }
    }

    static class Section {
        public Note getNote() {
            return Model.create(Note.class);
        }
    }

    @RestController
    static class Pages {
        @PostMapping("/page")
        void page(Mono<NotePage> page) {}
    }

    @Test
    void theseTestsRunWithoutTheServletApiAndMvc() {
        assertThat(List.of("jakarta.servlet.Servlet", "org.springframework.web.servlet.DispatcherServlet"))
                .noneMatch(name -> ClassUtils.isPresent(name, null));
    }

    @Test
    void aModelControllerSaysThatItNeedsMvc() {
        assertThatThrownBy(() -> SmallApplication.start(List.of(WithModelController.class)))
                .hasMessageContaining("Cards: a ModelController needs Spring MVC, but this is a WebFlux application");
    }

    @Test
    void scopedStoresAndFormBeansThatHoldModelsGetWarnings(CapturedOutput output) {
        try (SmallApplication app = SmallApplication.start(
                List.of(NoteController.class, Pages.class), "typer.packages=dev.typer.servletonly")) {
            assertThat(app.send("POST", "/body", "{\"text\":\"a\"}")).startsWith("200 ");
            assertThatThrownBy(
                            () -> app.context().getBean("basket", Store.class).toJson())
                    .hasMessageContaining("session");
        }

        assertThat(output)
                .contains("Basket: a session store needs Spring MVC", "Scratch: a request store needs Spring MVC")
                .containsOnlyOnce("which holds a model")
                .contains("Pages.page takes a form of type NotePage");
    }

    @Test
    void theLenientPropertyAppliesAlsoWhereWebFluxIsConfiguredByHand() {
        try (SmallApplication app = SmallApplication.start(
                List.of(ByHand.class, NoteController.class, NoteController.Routes.class), "typer.web.lenient=true")) {
            for (String path : List.of("/body", "/fn")) {
                assertThat(app.send("POST", path, "{\"other\":1,\"owner\":\"eve\"}"))
                        .isEqualTo("200 {\"text\":\"\",\"owner\":\"\"}");
            }
        }
    }
}
