package dev.typer.spring.autoconfigure;

import dev.typer.Settings;
import dev.typer.spring.ModelPatch;
import dev.typer.spring.internal.openapi.ModelSchemas;
import dev.typer.spring.internal.openapi.RouteDocs;
import dev.typer.spring.internal.web.resource.ModelResources;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import tools.jackson.databind.json.JsonMapper;

/** With springdoc, describes models as their JSON is, and documents the routes of model controllers. */
@AutoConfiguration(
        after = TyperWebAutoConfiguration.class,
        afterName = "org.springdoc.core.properties.SpringDocConfigProperties")
@ConditionalOnClass(SpringDocUtils.class)
@ConditionalOnBean({ModelResources.class, SpringDocConfigProperties.class})
public final class TyperOpenApiAutoConfiguration {

    TyperOpenApiAutoConfiguration() {}

    /** The first to be registered is the last to be asked, when the others have unwrapped a response's type. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    @ConditionalOnMissingBean
    ModelSchemas typerModelSchemas(
            Settings settings,
            ObjectProvider<JsonMapper> mapper,
            ModelResources resources,
            SpringDocConfigProperties springdoc) {
        return new ModelSchemas(
                settings, mapper.getIfAvailable(JsonMapper::shared), resources, springdoc.isOpenapi31());
    }

    @Bean
    @ConditionalOnMissingBean
    RouteDocs typerRouteDocs(ModelSchemas schemas, ModelResources resources) {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(ModelPatch.class);
        return new RouteDocs(schemas, resources);
    }
}
