package dev.typer.spring.scopes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.typer.Event;
import dev.typer.EventSource;
import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.Subscription;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.spring.scopes.ShopApplication.Cart;
import dev.typer.spring.scopes.ShopApplication.Catalog;
import dev.typer.spring.scopes.ShopApplication.Trail;
import dev.typer.spring.scopes.ShopApplication.Visit;
import dev.typer.spring.scopes.ShopApplication.Wish;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "springdoc.api-docs.enabled=false"})
class ScopedProxyTest {
    @Autowired
    Visit visit;

    @Autowired
    Cart cart;

    @Autowired
    Trail trail;

    @Autowired
    Catalog catalog;

    @Autowired
    ShopApplication application;

    private static <T> T inRequest(MockHttpSession session, Callable<T> body) throws Exception {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setSession(session);
        ServletRequestAttributes attributes = new ServletRequestAttributes(request);
        RequestContextHolder.setRequestAttributes(attributes);
        try {
            return body.call();
        } finally {
            attributes.requestCompleted();
            RequestContextHolder.resetRequestAttributes();
        }
    }

    private Visit target() {
        return (Visit) ((ScopedObject) visit).getTargetObject();
    }

    @Test
    void everyPublicMethodActsAsOnTheStoreItself() throws Exception {
        List<Method> methods = Arrays.stream(Visit.class.getMethods())
                .filter(method ->
                        !Modifier.isStatic(method.getModifiers()) && method.getDeclaringClass() != Object.class)
                .toList();
        assertThat(methods).hasSizeGreaterThan(70).noneMatch(method -> Modifier.isFinal(method.getModifiers()));

        for (Method method : methods) {
            assertThat(inRequest(new MockHttpSession(), () -> outcome(method, visit)))
                    .as(method.toString())
                    .doesNotContain("NullPointerException", "ClassCastException", "is not ready")
                    .isEqualTo(inRequest(new MockHttpSession(), () -> outcome(method, target())));
        }
    }

    private String outcome(Method method, Visit receiver) throws Exception {
        MemoryEndpoint endpoint = Endpoints.memory().seed("[{\"id\":1,\"visitor\":\"stored\"}]");
        target().update("{\"id\":1,\"visitor\":\"v\",\"offers\":[{\"id\":1}],\"best\":1}");
        target().endpoint(endpoint);
        Object[] arguments = Arrays.stream(method.getParameterTypes())
                .map(type -> argument(method.getName(), type))
                .toArray();
        Object result;
        try {
            method.setAccessible(true);
            result = method.invoke(receiver, arguments);
        } catch (InvocationTargetException thrown) {
            result = thrown.getCause();
        }
        if (result instanceof CompletableFuture<?> future) {
            result = future.handle((done, failure) -> String.valueOf(failure)).join();
        } else if (result instanceof Subscription || method.getName().equals("clientId")) {
            result = result instanceof Subscription || result.equals(target().clientId());
        } else if (result instanceof byte[] bytes) {
            result = Arrays.toString(bytes);
        }
        return result + " " + target().toJson() + target().isDisposed() + endpoint.records();
    }

    private Object argument(String method, Class<?> type) {
        Function<Visit, Object> getter = switch (method) {
            case "editList" -> Visit::getTags;
            case "editSet" -> Visit::getFlags;
            case "editMap" -> Visit::getNotes;
            case "referenceId" -> Visit::getBest;
            case "onReplace" -> Visit::getOffers;
            default -> Visit::getVisitor;
        };
        Map<Class<?>, Object> arguments = Map.ofEntries(
                entry(Function.class, getter),
                entry(String.class, method.equals("referenceId") ? "best" : "visitor"),
                entry(String[].class, new String[] {"offers"}),
                entry(Object.class, method.equals("applyPatch") ? "[]" : "{\"visitor\":\"w\"}"),
                entry(Options.class, Options.strict()),
                entry(Query.class, Query.all()),
                entry(Class.class, Catalog.class),
                entry(Store[].class, new Store[] {cart}),
                entry(Node.class, Model.create(Visit.class)),
                entry(EventSource.class, cart),
                entry(Event.class, Event.CHANGES),
                entry(IOEndpoint.class, Endpoints.memory()),
                entry(Executor.class, (Executor) Runnable::run),
                entry(Runnable.class, (Runnable) () -> {}),
                entry(Subscription.class, (Subscription) () -> {}),
                entry(Consumer.class, (Consumer<Object>) value -> {}),
                entry(BiConsumer.class, (BiConsumer<Object, Object>) (now, before) -> {}));
        return Objects.requireNonNull(arguments.get(type), type::getName);
    }

    @Test
    void aProxyServesAsAnArgument() throws Exception {
        inRequest(new MockHttpSession(), () -> {
            visit.update("{\"visitor\":\"v\",\"offers\":[{\"id\":1,\"name\":\"bound\"}]}");
            Visit other = Model.create(Visit.class);
            AtomicInteger heard = new AtomicInteger();

            other.assignFrom(visit);
            assertThat(other.diff(visit)).isEmpty();
            assertThat(Model.from(Visit.class, visit).getVisitor()).isEqualTo("v");
            assertThat(Model.from(Wish.class, "{\"offer\":1}", Options.lenient().withStores(visit))
                            .get("offer.name"))
                    .isEqualTo("bound");
            other.listenTo(visit, Event.CHANGES, changed -> heard.incrementAndGet());
            visit.setVisitor("w");
            return assertThat(heard).hasValue(1);
        });
    }

    @Test
    void aStoreDoesNotSeeThoseThatLiveLessLong() throws Exception {
        inRequest(new MockHttpSession(), () -> {
            assertThat(visit.store(Cart.class)).isNotNull();
            assertThat(cart.store(Catalog.class)).isSameAs(catalog);
            assertThat(cart.store(Visit.class)).isNull();
            assertThat(trail.store(Visit.class)).isNull();
            assertThat(catalog.store(Cart.class)).isNull();
            return null;
        });
    }

    @Test
    void sessionStoresSurviveSerialization() throws Exception {
        MockHttpSession session = new MockHttpSession();
        String json = inRequest(session, () -> {
            cart.update("{\"picks\":[{\"id\":5,\"cost\":\"c\"}],\"favourite\":1,\"coupon\":\"secret\"}");
            trail.setSteps(7);
            return cart.toJson();
        });
        application.cartPatches.clear();

        // The middle session is never used, as when a server is restarted twice.
        MockHttpSession restored = throughBytes(throughBytes(session));

        Store store = inRequest(restored, () -> {
            assertThat(cart.toJson()).isEqualTo(json).contains("secret");
            assertThat(cart.getFavourite().getName()).isEqualTo("tea");
            assertThat(trail.getSteps()).isEqualTo(7);
            assertThat(application.cartPatches).isEmpty();
            cart.set("coupon", "new");
            return (Store) cart.getPicks().owner();
        });
        assertThat(application.cartPatches).hasSize(1);
        restored.invalidate();
        assertThat(store.isDisposed()).isTrue();
    }

    @Test
    void aSessionKeepsWhatItsModelsCouldNotUseOfTheirRecords() throws Exception {
        MemoryEndpoint picks = Endpoints.memory().seed("[{\"id\":5,\"addedByANewerRelease\":true}]");
        MockHttpSession session = new MockHttpSession();
        inRequest(session, () -> {
            cart.getPicks().endpoint(picks);
            cart.getPicks().fetch();
            return null;
        });

        inRequest(throughBytes(session), () -> {
            cart.getPicks().endpoint(picks);
            cart.getPicks().byId(5).set("cost", "c");
            cart.getPicks().byId(5).save();
            return null;
        });

        assertThat(picks.records().get(0).toString()).contains("addedByANewerRelease", "\"cost\":\"c\"");
    }

    private static MockHttpSession throughBytes(MockHttpSession session) throws Exception {
        HashMap<String, Object> attributes = new HashMap<>();
        Collections.list(session.getAttributeNames()).forEach(name -> attributes.put(name, session.getAttribute(name)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(attributes);
        }
        MockHttpSession restored = new MockHttpSession();
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            ((Map<?, ?>) in.readObject()).forEach((name, value) -> restored.setAttribute((String) name, value));
        }
        return restored;
    }
}
