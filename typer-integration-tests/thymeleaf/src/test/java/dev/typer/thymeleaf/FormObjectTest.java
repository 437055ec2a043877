package dev.typer.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model inside a form object, which Spring binds through setters. */
class FormObjectTest extends OnTripSite {
    private static final String TRIP = "{'guide':1,'home':{'doorCode':'sesame'},'stops':[{}],'extras':{'spa':{}}}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trip.home.bookedBy",
                "Trip.Home.BookedBy",
                "!trip.home.bookedBy",
                "trip.stops[0].bookedBy",
                "trip.extras['spa'].bookedBy",
                "trip.guide.name"
            })
    void aFormWritesNeitherReadOnlyAttributesNorTheTargetOfAReference(String field) {
        site.show(TRIP, inputs("trip.home.nights") + "<input name=\"" + field + "\" value=Mallory>");

        open("/booking").type("trip.home.nights", "3").submit("/booking");

        assertThat(site.shown.getHome().getNights()).isEqualTo(3);
        assertThat(site.shown.toJson()).doesNotContain("Mallory");
        assertThat(site.shown.getGuide().getName()).isEqualTo("Ann");
    }

    @Test
    void aSecretIsNeverShownAndABlankFieldKeepsIt() {
        site.show(TRIP, inputs("trip.home.doorCode"));
        FormPage page = open("/booking");

        assertThat(page.value("trip.home.doorCode")).isEmpty();
        page.submit("/booking");
        assertThat(site.shown.getHome().getDoorCode()).isEqualTo("sesame");
        page.type("trip.home.doorCode", "changed").submit("/booking");
        assertThat(site.shown.getHome().getDoorCode()).isEqualTo("changed");
    }
}
