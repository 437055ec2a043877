package dev.typer.spring.internal.openapi;

import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.schema.ModelType;
import dev.typer.spring.ModelController;
import dev.typer.spring.ModelPatch;
import dev.typer.spring.internal.web.resource.ModelResources;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import java.lang.reflect.Method;
import java.util.List;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springframework.http.HttpStatus;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/** Documents the routes of model controllers, and the body of any handler that takes a {@link ModelPatch}. */
public final class RouteDocs implements GlobalOperationComponentsCustomizer {

    private final ModelSchemas schemas;
    private final ModelResources resources;

    public RouteDocs(ModelSchemas schemas, ModelResources resources) {
        this.schemas = schemas;
        this.resources = resources;
    }

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        return operation;
    }

    @Override
    public Operation customize(Operation operation, Components components, HandlerMethod handler) {
        ModelType<?> type = resources.typeOf(handler.getBeanType());
        Method method = handler.getMethod();
        Class<?> view = ModelSchemas.viewOf(handler.getMethodAnnotation(JsonView.class));
        if (type != null && ClassUtils.hasMethod(ModelController.class, method.getName(), method.getParameterTypes())) {
            describe(method.getName(), type, new RouteDoc(operation, components, schemas, type, view));
        } else if (List.of(method.getParameterTypes()).contains(ModelPatch.class)) {
            new RouteDoc(operation, components, schemas, null, view).takesPatch();
        }
        return operation;
    }

    private static void describe(String route, ModelType<?> type, RouteDoc doc) {
        doc.begin(route);
        switch (route) {
            case "list" -> {
                doc.summary("List " + type.name() + " records").takesFilters().takesPaging();
                doc.answersList();
            }
            case "events" ->
                doc.summary("Follow changes of " + type.name() + " records")
                        .takesFilters()
                        .answersEvents();
            case "create" -> doc.summary("Create one " + type.name()).takesNew().answersRecord(HttpStatus.CREATED);
            case "read" ->
                doc.summary("Read one " + type.name())
                        .takesId()
                        .takesIfNoneMatch()
                        .answersRecord(HttpStatus.OK);
            case "replace" ->
                doc.summary("Replace one " + type.name()).takesId().takesWhole().answersRecord(HttpStatus.OK);
            case "patch" ->
                doc.summary("Change one " + type.name()).takesId().takesPatch().answersRecord(HttpStatus.OK);
            default -> doc.summary("Delete one " + type.name()).takesId().answersDeleted();
        }
        doc.fails(HttpStatus.SERVICE_UNAVAILABLE).failsOtherwise();
    }
}
