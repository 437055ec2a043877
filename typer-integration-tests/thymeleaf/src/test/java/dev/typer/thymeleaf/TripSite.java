package dev.typer.thymeleaf;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import jakarta.validation.Valid;
import java.util.ArrayList;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.ui.ModelMap;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.thymeleaf.templateresolver.StringTemplateResolver;

/** Shows and takes a form whose fields each test supplies. */
@Controller
@EnableAutoConfiguration
class TripSite {
    private final Settings settings;

    /** The markup inside the form. */
    String fields = "";

    /** The trip that the page shows first. */
    Trip shown;

    /** The trip that the handler was given, if the form had no errors. */
    Trip received;

    TripSite(Settings settings) {
        this.settings = settings;
    }

    @Bean
    static StringTemplateResolver viewNamesAreTemplates() {
        return new StringTemplateResolver();
    }

    void show(String json, String markup) {
        shown = Model.from(Trip.class, json.replace('\'', '"'), Options.strict().withSettings(settings));
        fields = markup;
        received = null;
    }

    /** With {@code ?edit} the form changes the trip that is shown, and otherwise it fills a new one. */
    @ModelAttribute
    void offer(@RequestParam(required = false) String edit, ModelMap page) {
        if (edit != null) {
            page.put("trip", shown);
        }
    }

    @GetMapping("/trip")
    String form(ModelMap page) {
        page.put("trip", shown);
        return page("trip");
    }

    @PostMapping("/trip")
    String submit(@Valid @ModelAttribute("trip") Trip trip, BindingResult result) {
        if (trip.getTitle().equals("Taken")) {
            result.rejectValue("day", "taken", "is taken");
        }
        received = result.hasErrors() ? null : trip;
        return page("trip");
    }

    @SuppressWarnings("serial")
    public static class Outline extends ArrayList<Outline> {}

    /** Holds no model, so a search for one goes through all of its types. */
    public static class Sidebar {
        public Outline getOutline() {
            return new Outline();
        }
    }

    @ModelAttribute
    Sidebar sidebar() {
        return new Sidebar();
    }

    /** A form object of the application's own, which Spring binds. */
    public static class Booking {
        private final Trip trip;

        Booking(Trip trip) {
            this.trip = trip;
        }

        public Trip getTrip() {
            return trip;
        }
    }

    @ModelAttribute
    Booking booking() {
        return new Booking(shown);
    }

    @RequestMapping("/booking")
    String book(@ModelAttribute("booking") Booking booking) {
        return page("booking");
    }

    private String page(String object) {
        return "<form th:object='${" + object + "}'>" + fields + "</form>";
    }
}
