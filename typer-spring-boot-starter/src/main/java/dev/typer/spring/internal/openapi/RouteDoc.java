package dev.typer.spring.internal.openapi;

import dev.typer.endpoints.internal.rest.UnreadableHeaders;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.record.QueryKeys;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.web.body.JsonBody;
import io.swagger.v3.core.converter.ModelConverterContextImpl;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Writes the parts of one operation. A summary or id that the user's annotations gave stays. */
final class RouteDoc {

    private static final String JSON = MediaType.APPLICATION_JSON_VALUE;

    private final Operation operation;
    private final Components components;
    private final ModelSchemas schemas;
    private final JsonSchemas json;

    /** Null for a handler of the user's own. */
    private final @Nullable ModelType<?> type;

    /** The {@code @JsonView} of the replies, or null. */
    private final @Nullable Class<?> view;

    RouteDoc(
            Operation operation,
            Components components,
            ModelSchemas schemas,
            @Nullable ModelType<?> type,
            @Nullable Class<?> view) {
        this.type = type;
        this.view = view;
        this.operation = operation;
        this.components = components;
        this.schemas = schemas;
        json = schemas.json;
    }

    void begin(String route) {
        if (operation.getOperationId() == null || operation.getOperationId().matches(route + "(_\\d+)?")) {
            operation.setOperationId(route + type().name());
        }
        responses().remove("200");
    }

    RouteDoc summary(String text) {
        operation.setSummary(Objects.requireNonNullElse(operation.getSummary(), text));
        return this;
    }

    RouteDoc takesId() {
        parameter("path", "id", described(false, describer -> describer.id(TypeDescription.of(type()))), null)
                .setRequired(true);
        parameter("header", HttpHeaders.IF_MATCH, json.of("string"), "Proceed only if the record has this ETag");
        return fails(HttpStatus.NOT_FOUND, HttpStatus.PRECONDITION_FAILED);
    }

    RouteDoc takesIfNoneMatch() {
        parameter("header", HttpHeaders.IF_NONE_MATCH, json.of("string"), "Answer 304 if the record has this ETag");
        respond(HttpStatus.NOT_MODIFIED, null);
        return this;
    }

    RouteDoc takesFilters() {
        listParameters().filters();
        return fails(HttpStatus.BAD_REQUEST);
    }

    void takesPaging() {
        listParameters().paging(schemas.settings.limits().maxPageSize());
    }

    private ListParameters listParameters() {
        return new ListParameters(
                QueryKeys.forClients(type(), schemas.settings),
                json,
                key -> described(false, describer -> describer.queryValue(key)),
                (name, schema, description) -> parameter("query", name, schema, description));
    }

    RouteDoc takesWhole() {
        return takes(content(new Content(), JSON, model(false)));
    }

    /** The model's own schema cannot require a secret, since replies lack it and a replacement may. */
    RouteDoc takesNew() {
        List<String> secrets = TypeDescription.of(type()).writtenAttributes(schemas.settings).stream()
                .filter(attribute -> attribute.isSecret()
                        && Annotations.isShown(attribute)
                        && AttributeSchema.isNeededToCreate(attribute))
                .map(attribute -> attribute.jsonName(schemas.settings))
                .toList();
        Schema<?> whole = model(false);
        Schema<?> withSecrets =
                json.any().addAllOfItem(whole).addAllOfItem(json.of("object").required(secrets));
        return takes(content(new Content(), JSON, secrets.isEmpty() ? whole : withSecrets));
    }

    RouteDoc takesPatch() {
        if (type != null) {
            parameter(
                    "query",
                    JsonBody.REMOVE,
                    json.of("boolean"),
                    "With false, a deep update keeps the list items that it does not name");
        }
        Schema<?> changes = type == null ? json.of("object") : model(true);
        Schema<Object> step = json.object("string", "path", "from");
        step.addProperty("op", json.oneText(List.of("add", "remove", "replace", "move", "copy", "test")));
        step.addProperty("value", json.any());
        step.setRequired(List.of("op", "path"));
        Content formats = content(content(new Content(), JSON, changes), JsonBody.MERGE_PATCH.toString(), changes);
        return takes(content(
                formats, JsonBody.JSON_PATCH.toString(), json.array(component(ComponentNames.PATCH_OPERATION, step))));
    }

    private RouteDoc takes(Content content) {
        operation.setRequestBody(new RequestBody().required(true).content(content));
        return fails(
                HttpStatus.BAD_REQUEST,
                HttpStatus.CONFLICT,
                HttpStatus.CONTENT_TOO_LARGE,
                HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                HttpStatus.UNPROCESSABLE_CONTENT);
    }

    void answersRecord(HttpStatus status) {
        ApiResponse response = respond(status, content(new Content(), JSON, reply()));
        response.addHeaderObject(HttpHeaders.ETAG, new Header().schema(json.of("string")));
        if (status == HttpStatus.CREATED) {
            response.addHeaderObject(HttpHeaders.LOCATION, new Header().schema(json.of("string")));
        }
    }

    void answersDeleted() {
        respond(HttpStatus.OK, content(new Content(), JSON, reply()));
        fails(HttpStatus.CONFLICT);
        respond(HttpStatus.NO_CONTENT, null).description("The record could not be read, and was deleted");
    }

    void answersList() {
        respond(HttpStatus.OK, content(new Content(), JSON, json.array(reply())))
                .addHeaderObject(
                        "X-Total-Count",
                        new Header()
                                .schema(json.of("integer"))
                                .description("How many records match; absent on a page by cursor"))
                .addHeaderObject(
                        HttpHeaders.LINK,
                        new Header().schema(json.of("string")).description("The next and previous pages"))
                .addHeaderObject(
                        UnreadableHeaders.COUNT,
                        new Header()
                                .schema(json.of("integer"))
                                .description(
                                        "How many stored records were left out because they cannot be read, if any"))
                .addHeaderObject(
                        UnreadableHeaders.IDS,
                        new Header()
                                .schema(json.of("string"))
                                .description("Ids of those records, percent-encoded and separated by commas"));
    }

    void answersEvents() {
        respond(HttpStatus.OK, content(new Content(), MediaType.TEXT_EVENT_STREAM_VALUE, json.of("string")))
                .description("The events ready, saved (with the record), destroyed (with its id) and resync");
    }

    RouteDoc fails(HttpStatus... statuses) {
        for (HttpStatus status : statuses) {
            failsWith(Integer.toString(status.value()), status.getReasonPhrase());
        }
        return this;
    }

    void failsOtherwise() {
        failsWith(ApiResponses.DEFAULT, "Another problem, such as a hook's refusal");
    }

    private void failsWith(String status, String description) {
        Schema<Object> problem = json.object("string", "type", "title", "detail", "instance", "parameter");
        Stream.of("status", "line", "column").forEach(key -> problem.addProperty(key, json.of("integer")));
        problem.addProperty("errors", json.array(json.object("string", "pointer", "detail", "code")));
        Content content = content(
                new Content(), MediaType.APPLICATION_PROBLEM_JSON_VALUE, component(ComponentNames.PROBLEM, problem));
        responses()
                .putIfAbsent(status, new ApiResponse().description(description).content(content));
    }

    private ApiResponse respond(HttpStatus status, @Nullable Content content) {
        ApiResponse response =
                new ApiResponse().description(status.getReasonPhrase()).content(content);
        responses().addApiResponse(Integer.toString(status.value()), response);
        return response;
    }

    private ApiResponses responses() {
        operation.setResponses(Objects.requireNonNullElseGet(operation.getResponses(), ApiResponses::new));
        return operation.getResponses();
    }

    private Parameter parameter(String place, String name, Schema<?> schema, @Nullable String description) {
        if (operation.getParameters() != null) {
            operation.getParameters().removeIf(known -> name.equals(known.getName()) && place.equals(known.getIn()));
        }
        Parameter parameter =
                new Parameter().in(place).name(name).schema(schema).description(description);
        operation.addParametersItem(parameter);
        return parameter;
    }

    private static Content content(Content content, String mediaType, Schema<?> schema) {
        return content.addMediaType(mediaType, new io.swagger.v3.oas.models.media.MediaType().schema(schema));
    }

    private Schema<?> component(String name, Schema<?> schema) {
        components.addSchemas(name, schema);
        return json.ref(name);
    }

    private ModelType<?> type() {
        return Objects.requireNonNull(type);
    }

    private Schema<?> model(boolean partial) {
        return described(partial, describer -> describer.reference(TypeDescription.of(type())));
    }

    private Schema<?> reply() {
        return described(false, view, describer -> describer.reference(TypeDescription.of(type())));
    }

    private Schema<?> described(boolean partial, Function<ModelDescriber, Schema<?>> part) {
        return described(partial, null, part);
    }

    private Schema<?> described(boolean partial, @Nullable Class<?> inView, Function<ModelDescriber, Schema<?>> part) {
        ModelConverterContextImpl context = new ModelConverterContextImpl(
                ModelConverters.getInstance(json.openApi31()).getConverters());
        Schema<?> schema = part.apply(new ModelDescriber(schemas, context, partial, inView));
        context.getDefinedModels().forEach(components::addSchemas);
        return schema;
    }
}
