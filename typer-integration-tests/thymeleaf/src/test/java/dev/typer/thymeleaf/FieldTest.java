package dev.typer.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code th:field} shows of a model, and what comes back. */
class FieldTest extends OnTripSite {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            title           | 'title':'<a, b>'                                    | <a, b>
            day             | 'day':'1985-03-04'                                  | 1985-03-04
            day             | 'day':null                                          | ``
            time            | 'time':'17:05:09'                                   | 17:05:09
            start           | 'start':'2026-03-04T17:05:00'                       | 2026-03-04T17:05
            created         | 'created':'2026-03-04T17:05:09.123456Z'             | 2026-03-04T17:05:09.123456Z
            epoch           | 'epoch':1600000000                                  | 1600000000
            offset          | 'offset':'2026-03-04T17:05:09+05:30'                | 2026-03-04T17:05:09+05:30
            offsetTime      | 'offsetTime':'17:05:09+05:30'                       | 17:05:09+05:30
            zoned           | 'zoned':'2026-03-04T17:05+01:00[Europe/Oslo]'       | 2026-03-04T17:05+01:00[Europe/Oslo]
            year            | 'year':'2026'                                       | 2026
            month           | 'month':'2026-03'                                   | 2026-03
            anniversary     | 'anniversary':'--03-04'                             | --03-04
            length          | 'length':'PT1H30M'                                  | PT1H30M
            period          | 'period':'P1Y2D'                                    | P1Y2D
            zone            | 'zone':'Europe/Oslo'                                | Europe/Oslo
            legacy          | 'legacy':'2026-03-04T17:05:09.123Z'                 | 2026-03-04T17:05:09.123Z
            key             | 'key':'123e4567-e89b-12d3-a456-426614174000'        | 123e4567-e89b-12d3-a456-426614174000
            link            | 'link':'https://example.org/a?b=c'                  | https://example.org/a?b=c
            language        | 'language':'de-CH'                                  | de-CH
            currency        | 'currency':'EUR'                                    | EUR
            photo           | 'photo':'AQID'                                      | AQID
            price           | 'price':1234.50                                     | 1234.50
            distance        | 'distance':1.125                                    | 1.125
            paid            | 'paid':true                                         | true
            back            | 'back':'2026-03-04'                                 | 2026-03-04
            back            | 'back':null                                         | ``
            rooms           | 'rooms':2                                           | 2
            rooms           | 'rooms':null                                        | ``
            stage           | 'stage':'under-way'                                 | UNDER_WAY
            stage           | 'stage':null                                        | ``
            seat            | 'seat':'W'                                          | WINDOW
            seat            | 'seat':null                                         | ``
            nextStage       | 'nextStage':'under-way'                             | UNDER_WAY
            nextStage       | 'nextStage':null                                    | ``
            stages          | 'stages':['PLANNED','under-way']                    | PLANNED,UNDER_WAY
            tags            | 'tags':['a','b']                                    | a,b
            tags            | 'tags':[]                                           | ``
            days            | 'days':['2026-03-04','2026-03-05']                  | 2026-03-04,2026-03-05
            days[0]         | 'days':['2026-03-04']                               | 2026-03-04
            scores          | 'scores':[1,2]                                      | 1,2
            deadlines[visa] | 'deadlines':{'visa':'2026-03-04'}                   | 2026-03-04
            home.day        | 'home':{'day':'2026-03-04'}                         | 2026-03-04
            detour.day      | 'detour':{'day':'2026-03-04'}                       | 2026-03-04
            detour.day      | 'detour':null                                       | ``
            stops[0].day    | 'stops':[{'day':'2026-03-04'}]                      | 2026-03-04
            extras[spa].day | 'extras':{'spa':{'day':'2026-03-04'}}               | 2026-03-04
            guide           | 'guide':2                                           | 2
            guide           | 'guide':null                                        | ``
            guide.id        | 'guide':2                                           | 2
            guide.id        | 'guide':null                                        | ``
            helpers         | 'helpers':[2,1]                                     | 2,1
            slashed         | 'slashed':'2026/03/04'                              | 2026/03/04
            dotted          | 'dotted':'2026/03/04'                               | 04.03.2026
            dotted          | 'dotted':null                                       | ``
            dottedDays      | 'dottedDays':['2026-03-04','2026-03-05']            | 04.03.2026,05.03.2026
            pause           | 'pause':'PT1H30M'                                   | 1h30m
            """)
    void aTextFieldRoundTripsInAnyLocale(String field, String json, String text) {
        for (Locale each : new Locale[] {Locale.US, Locale.GERMANY}) {
            locale = each;
            FormPage page = open("{" + json + "}", inputs(field) + ERRORS);

            assertThat(page.value(field)).isEqualTo(text);
            assertRoundTrips(page);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", """
            {'paid':true,'stage':'under-way','seat':'W','nextStage':'under-way','stages':['under-way'],'seatWishes':['W'],
             'places':['Paris, Texas'],'days':['2026-03-05'],'guide':2,'helpers':[1,3],'home':{'booked':true}}"""})
    void boxesButtonsAndSelectsRoundTrip(String json) {
        assertRoundTrips(open(json, """
                <input type=checkbox th:field="*{paid}"> <input type=checkbox th:field="*{home.booked}">
                <th:block th:with="stages=${T(dev.typer.thymeleaf.Trip.Stage).values()},
                                   seats=${T(dev.typer.thymeleaf.Trip.Seat).values()}">
                  <select th:field="*{stage}"><option value=""></option>
                    <option th:each="s : ${stages}" th:value="${s}"></option></select>
                  <input type=radio th:field="*{seat}" th:each="s : ${seats}" th:value="${s}">
                  <input type=checkbox th:field="*{stages}" th:each="s : ${stages}" th:value="${s}">
                </th:block>
                <select th:field="*{nextStage}"><option value=""></option><option value="under-way"></option></select>
                <input type=checkbox th:field="*{seatWishes}" value=A><input type=checkbox th:field="*{seatWishes}" value=W>
                <input type=checkbox th:field="*{places}" value="Paris, Texas">
                <input type=checkbox th:field="*{days}" th:each="d : ${ {4, 5} }" th:value="|2026-03-0${d}|">
                <select th:field="*{guide}"><option value=""></option>
                  <option th:each="id : ${ {1, 2, 3} }" th:value="${id}"></option></select>
                <input type=checkbox th:field="*{helpers}" th:each="id : ${ {1, 2, 3} }" th:value="${id}">
                """ + ERRORS));
    }

    @Test
    void untickedBoxesClearTheirAttributes() {
        open("{'paid':true,'insured':true,'helpers':[1],'fare':{'amount':5,'refundable':true}}", """
                        <input type=checkbox th:field="*{paid}"> <input type=checkbox th:field="*{insured}">
                        <input type=checkbox th:field="*{helpers}" value=1>
                        <input type=checkbox th:field="*{fare.refundable}">""")
                .untickAll()
                .submit("/trip?edit=1");

        assertThat(site.shown.isPaid()).isFalse();
        assertThat(site.shown.getInsured()).contains(false);
        assertThat(site.shown.getHelpers().ids()).isEmpty();
        assertThat(site.shown.getFare()).isEqualTo(new Trip.Fare(new BigDecimal(5), null, false));
    }

    @Test
    void aRecordRoundTripsByItsJavaNamesAndFormats() {
        FormPage page = open(
                "{'fare':{'amount':5.50,'valid_until':'2026-03-04','refundable':true}}",
                inputs("fare.amount", "fare.until", "fare.refundable") + ERRORS);

        assertThat(page.value("fare.until")).isEqualTo("04.03.2026");
        assertRoundTrips(page);
    }

    @Test
    void editingOneKeyOfAMapKeepsTheOthers() {
        open("{'deadlines':{'visa':'2026-03-04','tax':'2026-05-06'}}", inputs("deadlines[visa]"))
                .type("deadlines[visa]", "2026-03-09")
                .submit("/trip?edit=1");

        assertThat(site.shown.getDeadlines())
                .isEqualTo(Map.of("visa", LocalDate.of(2026, 3, 9), "tax", LocalDate.of(2026, 5, 6)));
    }

    @Test
    void aMarkerReplacesAMapWhole() {
        open(
                        "{'deadlines':{'visa':'2026-03-04','tax':'2026-05-06'}}",
                        inputs("deadlines[visa]") + "<input name=_deadlines>")
                .submit("/trip?edit=1");

        assertThat(site.shown.getDeadlines()).containsOnlyKeys("visa");
    }

    @Test
    void aNumberFormatFollowsTheLocale() {
        locale = Locale.GERMANY;
        FormPage page = open("{'budget':1234.50,'steps':12000}", inputs("budget", "steps") + ERRORS);

        assertThat(page.value("budget")).isEqualTo("1.234,50");
        assertThat(page.value("steps")).isEqualTo("12.000");
        assertRoundTrips(page);
        assertThat(page.type("steps", "2,7").submit("/trip").errors()).contains("2.7");
    }

    @Test
    void thePointOfANumberInputIsNoGermanThousandsSeparator() {
        locale = Locale.GERMANY;

        assertRoundTrips(open("{'budget':1234.50}", "<input type=number th:field='*{budget}'>" + ERRORS));
    }

    @Test
    void aDateInputMaySendIsoWhateverTheFormat() {
        open("{}", inputs("dottedDays")).type("dottedDays", "2026-03-04").submit("/trip");

        assertThat(site.received.getDottedDays()).containsExactly(LocalDate.of(2026, 3, 4));
    }

    @Test
    void aFieldThatComesBackUntouchedKeepsWhatItCouldNotShow() {
        FormPage page = open(
                "{'start':'2026-03-04T17:05:09.123456','budget':0.125,'note':null,'tags':['a, b']}",
                inputs("start", "budget", "note", "tags"));
        String before = site.shown.toJson();

        assertThat(page.value("start"))
                .as("what a datetime-local input accepts")
                .isEqualTo("2026-03-04T17:05:09.123");
        page.submit("/trip?edit=1");
        assertThat(site.received.toJson()).isEqualTo(before);
    }

    @Test
    void aSpareRowIsBlankAndAddsNothingUntilItIsSent() {
        FormPage page = open("{}", inputs("stops[0].day", "tags[0]", "extras[spa].day", "fare.amount", "eve"));

        assertThat(page.form().select("input").eachAttr("value")).containsOnly("");
        assertThat(site.shown.getStops()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/trip", "/trip?edit=1"})
    void aRefusedFormShowsWhatWasTypedBesideEachError(String path) {
        Map<String, String> wrong = Map.of(
                "day",
                "soon",
                "dotted",
                "31.02.x",
                "seats",
                "10",
                "scores",
                "1,x",
                "guide",
                "9",
                "stops[0].nights",
                "many",
                "deadlines[visa]",
                "never",
                "fare.amount",
                "free",
                "days[1]",
                "late");
        Map<String, String> right =
                Map.of("time", "17:05", "budget", "1,234.50", "fare.until", "04.03.2026", "days[0]", "2026-03-04");
        StringBuilder markup = new StringBuilder();
        for (Map<String, String> fields : List.of(wrong, right)) {
            fields.keySet()
                    .forEach(field -> markup.append(inputs(field))
                            .append("<p title='%s' th:errors='*{%s}'></p>".formatted(field, field)));
        }
        FormPage page = open("{}", markup.toString());
        wrong.forEach(page::type);
        right.forEach(page::type);

        FormPage reply = page.submit(path);

        wrong.forEach((field, text) -> assertThat(reply.value(field)).isEqualTo(text));
        right.forEach((field, text) -> assertThat(reply.value(field)).isEqualTo(text));
        assertThat(reply.form().select("p").eachAttr("title")).containsExactlyInAnyOrderElementsOf(wrong.keySet());
    }

    @Test
    void anErrorFollowsItsRowWhenAGapIsClosed() {
        FormPage reply = open("{}", """
                        <input th:if="*{stops.isEmpty()}" name="stops[5].nights" value=many>
                        <th:block th:each="stop, row : *{stops}">
                          <input th:field="*{stops[__${row.index}__].nights}">
                          <p th:errors="*{stops[__${row.index}__].nights}"></p>
                        </th:block>""").submit("/trip");

        assertThat(reply.value("stops[0].nights")).isEqualTo("many");
        assertThat(reply.errors()).contains("many");
    }

    @Test
    void aHandlersOwnErrorAndAChecksMessageKeyAreShown() {
        FormPage page = open("{'day':'2026-03-04'}", inputs("title", "day") + ERRORS);

        FormPage taken = page.type("title", "Taken").submit("/trip");
        assertThat(taken.errors()).isEqualTo("is taken");
        assertThat(taken.value("day")).isEqualTo("2026-03-04");
        assertThat(page.type("title", "Mars").submit("/trip").errors()).isEqualTo("Too far away");
    }

    @Test
    void aSecretIsNeverShownAndABlankFieldKeepsIt() {
        FormPage page = open(
                "{'password':'hunter2','pin':4711,'stops':[{'doorCode':'sesame'}]}",
                inputs("password", "stops[0].doorCode", "stops", "seats") + "<input type=number th:field='*{pin}'>");

        assertThat(page.form().html()).doesNotContain("hunter2", "4711", "sesame");
        page.submit("/trip?edit=1");
        assertThat(site.received.toJson()).contains("hunter2", "4711", "sesame");

        page.type("password", "changed").type("pin", "47x").type("seats", "many");
        assertThat(page.submit("/trip?edit=1").form().html()).doesNotContain("changed", "47x", "sesame");
        page.type("pin", "").type("seats", "1").submit("/trip?edit=1");
        assertThat(site.shown.getPassword()).isEqualTo("changed");
    }
}
