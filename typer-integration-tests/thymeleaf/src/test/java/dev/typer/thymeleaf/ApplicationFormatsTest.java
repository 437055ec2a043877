package dev.typer.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.context.annotation.Import;
import org.springframework.format.number.PercentStyleFormatter;
import org.springframework.test.context.TestPropertySource;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.InitBinder;

/** The formats that an application sets for all of its forms. */
@Import(ApplicationFormatsTest.Editors.class)
@TestPropertySource(properties = {"spring.mvc.format.date=M/d/yy", "spring.mvc.format.date-time=dd.MM.yyyy HH:mm"})
class ApplicationFormatsTest extends OnTripSite {

    @ControllerAdvice
    static class Editors {
        @InitBinder
        void register(WebDataBinder binder) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
            binder.addCustomFormatter(new PercentStyleFormatter(), "price");
        }
    }

    @Test
    void thePropertiesApplyToTheTypesThatTheyName() {
        FormPage page = open(
                "{'day':'2026-03-04','start':'2026-03-04T17:05','time':'17:05:09','dotted':'2026/03/04',"
                        + "'back':'2026-03-05','stops':[{'day':'2026-03-06'}]}",
                inputs("day", "start", "time", "dotted", "back", "stops[0].day") + ERRORS);

        assertThat(page.form().select("input").eachAttr("value"))
                .containsExactly("3/4/26", "04.03.2026 17:05", "17:05:09", "04.03.2026", "3/5/26", "3/6/26");
        assertRoundTrips(page);
    }

    @Test
    void aBindersEditorsAndFormattersApply() {
        FormPage page = open("{'price':0.25}", inputs("price", "title", "note") + ERRORS);

        assertThat(page.value("price")).isEqualTo("25%");
        assertRoundTrips(page);
        page.type("price", "50%").type("title", " Rome ").submit("/trip");
        assertThat(site.received.getPrice()).isEqualByComparingTo(new BigDecimal("0.5"));
        assertThat(site.received.getTitle()).isEqualTo("Rome");
    }
}
