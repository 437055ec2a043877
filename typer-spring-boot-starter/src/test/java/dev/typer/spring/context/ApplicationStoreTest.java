package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.annotation.MemberOf;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.StoreBean;
import dev.typer.spring.StoreChangedEvent;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.context.event.EventListener;
import tools.jackson.databind.json.JsonMapper;

class ApplicationStoreTest {
    private final ApplicationContextRunner runner = Contexts.PLAIN
            .withUserConfiguration(Directory.class)
            .withPropertyValues("typer.endpoints.roles.type=memory");

    abstract static class Role extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();
    }

    abstract static class User extends Model {
        @MemberOf("store.roles")
        public abstract @Nullable Role getRole();
    }

    @StoreBean
    abstract static class Directory extends Store {
        @Endpoint("roles")
        @FetchOnAccess(live = true)
        public abstract ModelCollection<Role> getRoles();

        public abstract String getMotto();

        public abstract void setMotto(String motto);
    }

    @StoreBean(name = "spare")
    abstract static class Other extends Store {
        public abstract int getCount();

        public abstract void setCount(int count);
    }

    @StoreBean
    @Profile("night")
    abstract static class Nightly extends Store {}

    static class ByMethod {
        @Bean
        Directory handMade() {
            return Model.from(Directory.class, "{\"motto\":\"mine\"}");
        }
    }

    static class Audit {
        final List<String> patches = new CopyOnWriteArrayList<>();

        @EventListener
        void changed(StoreChangedEvent<Directory> event) {
            // Another thread gets the lock only if this one has let go of it.
            CompletableFuture.supplyAsync(event.store()::toJson)
                    .orTimeout(10, TimeUnit.SECONDS)
                    .join();
            patches.add(event.patch().toString());
        }
    }

    private static void addRole(ApplicationContext context, String name) {
        context.getBean("roles", IOEndpoint.class)
                .create(JsonMapper.shared().createObjectNode().put("name", name), IOContext.defaults());
    }

    @Test
    void followsItsEndpointAndIsDisposedWithTheContext() {
        AtomicReference<Directory> store = new AtomicReference<>();
        runner.run(context -> {
            store.set(context.getBean("directory", Directory.class));
            addRole(context, "admin");
            assertThat(store.get().getRoles()).hasSize(1);
            addRole(context, "guest");
            await().until(() -> store.get().getRoles().size() == 2);
        });
        assertThat(store.get().isDisposed()).isTrue();
    }

    @Test
    void aBeanMethodTakesThePlaceOfTheClassAndGetsTheSettings() {
        AtomicReference<Directory> store = new AtomicReference<>();
        runner.withUserConfiguration(ByMethod.class).run(context -> {
            store.set(context.getBean(Directory.class));
            addRole(context, "admin");
            assertThat(store.get().getMotto()).isEqualTo("mine");
            assertThat(store.get().getRoles()).hasSize(1);
        });
        assertThat(store.get().isDisposed()).isTrue();
    }

    @Test
    void respectsProfiles() {
        ApplicationContextRunner nightly = runner.withUserConfiguration(Nightly.class);
        nightly.run(context -> assertThat(context).doesNotHaveBean(Nightly.class));
        nightly.withPropertyValues("spring.profiles.active=night")
                .run(context -> assertThat(context).hasSingleBean(Nightly.class));
    }

    @Test
    void refusesANameThatIsTaken() {
        runner.withBean("spare", String.class, () -> "taken")
                .withUserConfiguration(Other.class)
                .run(context ->
                        assertThat(context).getFailure().hasMessageContaining("another bean is named \"spare\""));
    }

    @Test
    void twoContextsShareNothing() {
        runner.run(first -> runner.run(second -> {
            addRole(first, "first");
            addRole(second, "second");

            assertThat(Stream.of(first, second)
                            .map(context -> context.getBean(JsonMapper.class)
                                    .readValue("{\"role\":1}", User.class)
                                    .getRole()
                                    .getName()))
                    .containsExactly("first", "second");
            assertThat(Model.from(User.class, "{\"role\":1}").getRole()).isNull();
        }));
    }

    @Test
    void neverUsesTheGlobalStore() {
        Store.setGlobal(Model.create(Other.class));
        try {
            runner.run(context -> assertThat(
                            Model.create(User.class, Contexts.of(context)).store(Other.class))
                    .isNull());
        } finally {
            Store.setGlobal(null);
        }
    }

    @Test
    void aChildContextSeesItsParentsStores() {
        runner.run(parent -> Contexts.PLAIN
                .withParent(parent)
                .withUserConfiguration(Other.class)
                .run(child -> assertThat(child.getBean(Other.class).store(Directory.class))
                        .isSameAs(parent.getBean(Directory.class))));
    }

    @Test
    void publishesEachCommitOfTheStoreThatIsListenedTo() {
        runner.withUserConfiguration(Other.class, Audit.class).run(context -> {
            Directory directory = context.getBean(Directory.class);

            directory.transaction(() -> {
                directory.setMotto("a");
                directory.setMotto("b");
            });
            assertThatThrownBy(() -> directory.transaction(() -> {
                        directory.setMotto("c");
                        throw new IllegalStateException("undo");
                    }))
                    .hasMessage("undo");
            context.getBean("spare", Other.class).setCount(1);

            assertThat(context.getBean(Audit.class).patches)
                    .containsExactly("[{\"op\":\"replace\",\"path\":\"/motto\",\"value\":\"b\"}]");
        });
    }

    @Test
    void recordsNothingForAStoreThatNobodyListensTo() {
        runner.withUserConfiguration(Other.class, Audit.class)
                .withInitializer(context -> context.addApplicationListener((ApplicationEvent any) -> {}))
                .run(context -> {
                    assertThat(Nodes.side(context.getBean(Other.class)).isRecorded())
                            .isFalse();
                    assertThat(Nodes.side(context.getBean(Directory.class)).isRecorded())
                            .isTrue();
                });
    }
}
