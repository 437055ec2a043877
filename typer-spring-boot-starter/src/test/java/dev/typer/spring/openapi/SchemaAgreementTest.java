package dev.typer.spring.openapi;

import static dev.typer.spring.openapi.DescribedServer.JSON;
import static dev.typer.spring.openapi.DescribedServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Settings;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Real requests and replies pass a JSON Schema validator against the generated OpenAPI. {@link Specimen} has the cases. */
@ParameterizedClass
@CsvSource({"openapi_3_1, LOWER_CAMEL_CASE", "openapi_3_0, SNAKE_CASE"})
class SchemaAgreementTest {
    private static final String SPECIMENS = "/specimens";
    private static final String MERGE_PATCH = "application/merge-patch+json";
    private static final String JSON_PATCH = "application/json-patch+json";

    /** By the attribute's name in JSON. */
    private static final Map<String, Samples> SAMPLES = new LinkedHashMap<>();

    private static ConfigurableApplicationContext application;
    private static DescribedServer server;

    @Parameter(0)
    String version;

    @Parameter(1)
    String naming;

    @BeforeParameterizedClassInvocation
    static void start(String version, String naming) {
        application = SpringApplication.run(
                SpecimenApplication.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--springdoc.api-docs.version=" + version,
                "--spring.jackson.property-naming-strategy=" + naming);
        server = new DescribedServer(application.getEnvironment().getRequiredProperty("local.server.port", int.class));
        Settings settings = application.getBean(Settings.class);
        SAMPLES.clear();
        for (AttributeDescription attribute : TypeDescription.of(Specimen.class).writtenAttributes(settings)) {
            Samples samples = attribute.getter().getAnnotation(Samples.class);
            assertThat(samples).as("the @Samples of %s", attribute.name()).isNotNull();
            SAMPLES.put(attribute.jsonName(settings), samples);
        }
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        application.close();
    }

    private static ObjectNode least() {
        return (ObjectNode) json("{'title':'a','password':'hush'}");
    }

    /** Each attribute's sample of that number, or its last. */
    private static ObjectNode filled(int round) {
        ObjectNode body = least();
        SAMPLES.forEach((key, samples) -> {
            if (samples.value().length > 0) {
                body.set(key, json(samples.value()[Math.min(round, samples.value().length - 1)]));
            }
        });
        return body;
    }

    private static String create(JsonNode body) {
        return SPECIMENS + "/" + server.send("POST", SPECIMENS, JSON, body, 201).get("id");
    }

    /** Takes a record through every route. */
    private static void useEveryRoute(String list, JsonNode body) {
        String path = list + "/" + server.send("POST", list, JSON, body, 201).get("id");
        server.get(path);
        assertThat(server.get(list)).isNotEmpty();
        server.send("PUT", path, JSON, body, 200);
        server.send("PATCH", path, JSON, body, 200);
        server.send("PATCH", path, MERGE_PATCH, json("{}"), 200);
        server.send("DELETE", path, JSON, null, 200);
    }

    @Test
    void theDocumentHasTheVersionThatWasAskedFor() {
        assertThat(server.document.get("openapi").asString()).startsWith(version.endsWith("1") ? "3.1" : "3.0");
    }

    @Test
    void defaultsFit() {
        useEveryRoute(SPECIMENS, least());
    }

    @Test
    void everySampleFits() {
        int rounds = SAMPLES.values().stream()
                .mapToInt(samples -> samples.value().length)
                .max()
                .orElseThrow();
        for (int round = 0; round < rounds; round++) {
            useEveryRoute(SPECIMENS, filled(round));
        }
    }

    @Test
    void aReplyCanBeSentBack() {
        String path = create(filled(0));

        server.send("PUT", path, JSON, server.get(path), 200);
    }

    @Test
    void aMergePatchMayResetAnyAttributeAndRemoveAKey() {
        String path = create(filled(1));
        ObjectNode resets = (ObjectNode) json("{}");
        SAMPLES.keySet().stream().filter(key -> !least().has(key)).forEach(resets::putNull);

        server.send("PATCH", path, MERGE_PATCH, json("{'scores':{'a':null}}"), 200);
        server.send("PATCH", path, MERGE_PATCH, resets, 200);
        server.send("PATCH", path, JSON_PATCH, json("[{'op':'replace','path':'/price','value':null}]"), 200);
    }

    @Test
    void theSchemaRefusesWhatDoesNotFit() {
        SoftAssertions.assertSoftly(softly -> SAMPLES.forEach((key, samples) -> {
            for (String value : samples.refused()) {
                softly.assertThat(server.requestErrors("POST", SPECIMENS, JSON, least().set(key, json(value))))
                        .as("%s: %s", key, value)
                        .isNotEmpty();
            }
        }));
    }

    @Test
    void aRequiredSecretIsRequiredOnlyToCreate() {
        JsonNode withoutPassword = least().without("password");

        assertThat(server.requestErrors("POST", SPECIMENS, JSON, withoutPassword))
                .singleElement()
                .asString()
                .contains("password");
        server.send("PUT", create(least()), JSON, withoutPassword, 200);
    }

    @Test
    void theSchemaHasEveryKeyOfAReplyAndNoOtherButTheSecrets() {
        JsonNode reply = server.get(create(filled(1)));
        ObjectNode properties = (ObjectNode)
                server.document.at("/components/schemas/Specimen/properties").deepCopy();

        assertThat(properties.without(List.of("password", "hint")).propertyNames())
                .containsExactlyInAnyOrderElementsOf(reply.propertyNames());
    }

    @Test
    void typesOfOneNameEachHaveTheirOwnSchema() {
        useEveryRoute("/stock", json("{'count':1}"));
        useEveryRoute("/menu", json("{'count':'two'}"));
        server.send("POST", "/echo/menu", JSON, json("{'count':'two'}"), 200);
        server.send("POST", "/echo/receipt", JSON, json("{'first':{'name':true},'rest':[{'name':false}]}"), 200);

        assertThat(server.document.at("/components/schemas").propertyNames())
                .contains("StockItem", "MenuItem", "MenuItemPatch", "Branch", "ReceiptBranch")
                .doesNotContain("Item");
    }

    @Test
    void subtypesFitAsRecords() {
        for (String vehicle : List.of("{'kind':'bicycle','gears':3}", "{'kind':'car'}", "{'kind':'van','load':null}")) {
            useEveryRoute("/vehicles", json(vehicle));
        }
    }

    @Test
    void aReplyInAViewFitsAndADescriptionShows() {
        assertThat(server.send("POST", "/echo/viewed", JSON, least(), 200)).isEmpty();
        assertThat(server.document
                        .at("/components/schemas/Specimen/properties/formatted/description")
                        .asString())
                .isEqualTo("The day, as Norwegians write it");
    }

    @Test
    void problemsFit() {
        String path = create(least());

        server.send("GET", SPECIMENS + "?limit=x", JSON, null, 400);
        server.send("POST", SPECIMENS, JSON, null, 400);
        server.send("POST", SPECIMENS, JSON, least().put("title", "forbidden"), 403);
        server.send("GET", SPECIMENS + "/404404", JSON, null, 404);
        server.send("PATCH", path, JSON, json("{'version':99}"), 409);
        server.send("PATCH", path, JSON_PATCH, json("[{'op':'test','path':'/title','value':'b'}]"), 409);
        server.send("PUT", path, "text/plain", least(), 415);
        server.send("POST", SPECIMENS, JSON, json("{'count':'many','unknown':1}"), 422);
    }

    @Test
    void everyReferenceResolves() {
        assertThat(server.document.findValuesAsString("$ref"))
                .isNotEmpty()
                .allMatch(
                        reference -> server.document.at(reference.substring(1)).isObject());
    }
}
