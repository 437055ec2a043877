package dev.typer.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.spring.ModelController;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** An application with Spring Security, and with other settings than the shared one. */
@SpringBootTest(
        classes = SecurityTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "spring.mvc.problemdetails.enabled=true",
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "springdoc.api-docs.version=openapi_3_0",
            "typer.web.lenient=true",
            "typer.endpoints.orders.type=memory",
            "typer.endpoints.customers.type=memory"
        })
class SecurityTest {

    private Http user;
    private Http admin;

    @BeforeEach
    void signIn(@LocalServerPort int port) {
        user = as("user", port);
        admin = as("admin", port);
    }

    private static Http as(String name, int port) {
        byte[] credentials = (name + ":" + name).getBytes(StandardCharsets.UTF_8);
        return new Http(port)
                .with("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    }

    @Test
    void aRuleOnAnOverriddenRouteGuardsThatRoute(@Autowired Orders controller) {
        String path = user.post("/orders", "{'title':'a'}").is(201).location();

        assertThat(AopUtils.isCglibProxy(controller)).isTrue();
        user.patch(path, "{'ship_to':'Oslo'}").is(200).has("{'ship_to':'Oslo'}");
        assertThat(user.get("/orders?ship_to=Oslo").json()).hasSize(1);
        user.delete(path).is(403);
        admin.delete(path).is(200);
    }

    @Test
    void aRuleOnABeanThatAuthorizeCallsGuardsEveryRoute() {
        assertThat(List.of(
                        user.get("/admin"),
                        user.get("/admin/1"),
                        user.send("HEAD", "/admin/events", null, ""),
                        user.post("/admin", "{}"),
                        user.put("/admin/1", "{}"),
                        user.patch("/admin/1", "{}"),
                        user.delete("/admin/1")))
                .map(Http.Reply::status)
                .containsOnly(403);
        admin.get("/admin").is(200);
    }

    @Test
    void eventsPassTheSecurityFilters() {
        try (Events events = new Events(user, "/orders/events")) {
            user.post("/orders", "{'title':'heard'}").is(201);

            assertThat(events.next()).contains("'title':'heard'");
        }
    }

    @Test
    void springsOwnAdviceKeepsTheStatusAndTheErrors() {
        assertThat(user.post("/orders", "{'qty':'many'}").pointers()).containsExactlyInAnyOrder("/title", "/qty");
        assertThat(user.post("/own/valid", "{'qty':-1}").pointers()).containsExactlyInAnyOrder("/title", "/qty");
        Http.assertHolds(user.post("/own/order", "{,").problem(400), "{'line':1,'column':2}");
        assertThat(user.send("PATCH", "/orders/1", "text/plain", "").is(415).header("Accept-Patch"))
                .contains(Http.MERGE_PATCH);
    }

    @Test
    void thePropertyRelaxesBodiesThatDoNotInsist() {
        user.post("/orders", "{'title':'a','other':1}").is(201);
        user.post("/own/order", "{'other':1}").is(200);

        assertThat(user.post("/own/strict", "{'title':'a','other':1}").pointers())
                .containsExactly("/other");
    }

    @Test
    void theOlderOpenApiDialectMarksNullsItsOwnWay() {
        user.get("/v3/api-docs").is(200).has("""
                {'/components/schemas/Order/properties/ship_to':{'type':'string','nullable':true},
                 '/paths/~1admin~1{id}/get/responses/200/content/application~1json/schema/$ref':'#/components/schemas/Order'}
                """);
    }

    @EnableAutoConfiguration
    @EnableWebSecurity
    @EnableMethodSecurity
    @Import({Orders.class, Admin.class, AdminRule.class, OwnController.class})
    static class Application {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .csrf(csrf -> csrf.disable())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name)
                    .password("{noop}" + name)
                    .roles(name.toUpperCase(Locale.ROOT))
                    .build();
        }
    }

    @RestController
    @RequestMapping("/orders")
    static class Orders extends ModelController<Shop.Order> {
        @Override
        @PreAuthorize("hasRole('ADMIN')")
        public ResponseEntity<Shop.Order> delete(String id, HttpServletRequest request) {
            return super.delete(id, request);
        }
    }

    @RestController
    @RequestMapping("/admin")
    static class Admin extends ModelController<Shop.Order> {
        @Autowired
        AdminRule rule;

        @Override
        protected void authorize(Action action, HttpServletRequest request) {
            rule.check();
        }
    }

    static class AdminRule {
        @PreAuthorize("hasRole('ADMIN')")
        void check() {}
    }
}
