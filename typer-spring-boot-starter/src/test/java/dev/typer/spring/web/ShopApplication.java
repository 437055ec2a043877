package dev.typer.spring.web;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.spring.Lenient;
import dev.typer.spring.ModelController;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.validation.Validator;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** One application for nearly all web tests, so that they share a server. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({
    Shop.Directory.class,
    ShopApplication.Orders.class,
    ShopApplication.LenientOrders.class,
    ShopApplication.Memos.class,
    ShopApplication.Items.class,
    ShopApplication.Payments.class,
    OwnController.class
})
public class ShopApplication {

    public static void main(String[] arguments) {
        SpringApplication.run(ShopApplication.class, arguments);
    }

    @Bean
    MemoryEndpoint orders() {
        return Endpoints.memory();
    }

    @Bean
    MemoryEndpoint customers() {
        return Endpoints.memory().seed("[{\"id\":1,\"name\":\"Ann\"},{\"id\":2,\"name\":\"Bob\"}]");
    }

    @Bean
    MemoryEndpoint records() {
        return Endpoints.memory();
    }

    @Bean
    Validator lineValidator() {
        return Validator.forInstanceOf(Shop.Line.class, (line, errors) -> {
            if (line.getSku().equals("banned")) {
                errors.rejectValue("sku", "banned", "is not for sale");
            }
        });
    }

    @Bean
    MessageSource messageSource() {
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessage("typer.required.order.title", Locale.GERMAN, "Der Titel fehlt");
        messages.addMessage("banned", Locale.GERMAN, "Nicht im Angebot");
        messages.addMessage("type", Locale.GERMAN, "Art");
        return messages;
    }

    @RestController
    @RequestMapping("/orders")
    static class Orders extends ModelController<Shop.Order> {}

    @Lenient
    @RestController
    @RequestMapping("/lenient-orders")
    static class LenientOrders extends ModelController<Shop.Order> {}

    @RestController
    @RequestMapping("/items")
    static class Items extends ModelController<Shop.Item> {
        Items(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    @RestController
    @RequestMapping("/payments")
    static class Payments extends ModelController<Shop.Payment> {
        Payments(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }

    /** The header X-User stands in for a login. */
    @RestController
    @RequestMapping("/memos")
    static class Memos extends ModelController<Shop.Memo> {
        Memos(@Qualifier("records") IOEndpoint records) {
            super(records);
        }

        @Override
        protected void authorize(Action action, HttpServletRequest request) {
            if (request.getHeader("X-User") == null) {
                throw new ResponseStatusException(HttpStatus.FORBIDDEN, "Sign in to " + action);
            }
        }

        @Override
        protected Query scope(HttpServletRequest request) {
            return Query.all().where("owner", request.getHeader("X-User"));
        }

        @Override
        protected @Nullable Predicate<Shop.Memo> visibility(HttpServletRequest request) {
            return request.getParameter("trash") == null
                    ? memo -> !memo.getFolder().equals("trash")
                    : null;
        }

        @Override
        protected Set<String> ownParameters() {
            return Set.of("trash");
        }

        @Override
        protected boolean acceptsClientIds() {
            return true;
        }

        @Override
        protected void beforeSave(Shop.Memo memo, Shop.@Nullable Memo stored, HttpServletRequest request) {
            if (stored == null) {
                memo.setOwner(request.getHeader("X-User"));
            } else if (stored.isLocked()) {
                throw new ValidationException("Memo", List.of(new ValidationError("/locked", "the memo is locked")));
            }
        }

        @Override
        protected void beforeDelete(Shop.Memo stored, HttpServletRequest request) {
            if (stored.isLocked()) {
                throw new ResponseStatusException(HttpStatus.CONFLICT, "The memo is locked");
            }
        }
    }
}
