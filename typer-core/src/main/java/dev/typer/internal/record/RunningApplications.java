package dev.typer.internal.record;

import dev.typer.Settings;
import dev.typer.Subscription;
import dev.typer.internal.config.Fronts;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The settings of the Spring applications in this JVM. Java serialization has no other way to give a model its settings back. */
public final class RunningApplications {
    private static final String NO_APPLICATION = "";

    /** The latest first. */
    private static final Deque<Application> RUNNING = new ConcurrentLinkedDeque<>();

    private record Application(String id, Supplier<Settings> settings) {}

    private RunningApplications() {}

    /** Lists an application until the result is closed. */
    public static Subscription add(Supplier<Settings> settings) {
        Application application = new Application(UUID.randomUUID().toString(), settings);
        RUNNING.addFirst(application);
        return () -> RUNNING.remove(application);
    }

    /** Names the application that has those settings, or the ones that they were derived from. */
    @SuppressWarnings("ReferenceEquality")
    static String idOf(Settings settings) {
        Object endpoints = Fronts.inner(settings).knownTypes;
        return RUNNING.stream()
                .filter(application -> Fronts.inner(application.settings().get()).knownTypes == endpoints)
                .map(Application::id)
                .findFirst()
                .orElse(NO_APPLICATION);
    }

    /** The settings of that application if it runs here, else of the one that started last; null if none runs. */
    static @Nullable Settings find(String id) {
        return RUNNING.stream()
                .filter(application -> application.id().equals(id))
                .findFirst()
                .or(() -> RUNNING.stream().findFirst())
                .map(application -> application.settings().get())
                .orElse(null);
    }
}
