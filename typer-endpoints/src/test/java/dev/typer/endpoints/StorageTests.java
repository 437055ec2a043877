package dev.typer.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Limits;
import dev.typer.internal.text.JsonText;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Words shared by the tests of the storing endpoints. */
final class StorageTests {
    static final IOContext CONTEXT = IOContext.defaults().withVersion("version");
    static final Query ALL = Query.all();

    private StorageTests() {}

    /** Parses JSON that is written with single quotes. */
    static ObjectNode json(String text) {
        return (ObjectNode) JsonText.parse(text.replace('\'', '"'), Limits.defaults());
    }

    static String idOf(JsonNode record) {
        return CONTEXT.idOf(record);
    }

    static List<String> ids(IOEndpoint endpoint, Query query) {
        return endpoint.list(query, CONTEXT).records().stream()
                .map(CONTEXT::idOf)
                .toList();
    }

    static JsonNode increment(JsonNode record) {
        return ((ObjectNode) record).put("count", record.path("count").asInt() + 1);
    }

    static void await(Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("time spent waiting")
                    .isLessThan(Duration.ofSeconds(30));
            Thread.sleep(5);
        }
    }

    /** Runs the tasks at once, each on its own thread. */
    static <T> List<T> together(List<Callable<T>> tasks) throws Exception {
        CyclicBarrier start = new CyclicBarrier(tasks.size());
        List<FutureTask<T>> running = new ArrayList<>();
        for (Callable<T> task : tasks) {
            FutureTask<T> future = new FutureTask<>(() -> {
                start.await();
                return task.call();
            });
            new Thread(future).start();
            running.add(future);
        }
        List<T> results = new ArrayList<>();
        for (FutureTask<T> future : running) {
            results.add(future.get(100, TimeUnit.SECONDS));
        }
        return results;
    }

    /** Starts a call, interrupts it once it is {@code waiting}, and checks that it gives up as the contract says. */
    static void assertGivesUpWhenInterrupted(Runnable call, Callable<Boolean> waiting) throws Exception {
        FutureTask<Boolean> stillInterrupted = new FutureTask<>(() -> {
            assertThatThrownBy(call::run).isInstanceOf(UnavailableException.class);
            return Thread.currentThread().isInterrupted();
        });
        Thread caller = new Thread(stillInterrupted);
        caller.start();
        await(waiting);
        caller.interrupt();
        assertThat(stillInterrupted.get(30, TimeUnit.SECONDS)).isTrue();
    }

    /** Starts another JVM, whose errors come with its output. */
    static Process java(String classPath, Class<?> main, String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(
                List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath, main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** The class path without the dependencies that are optional, or only for tests, but for those named. */
    static String bareClassPath(String... artifacts) {
        Pattern needed = Pattern.compile(Stream.of(artifacts)
                .map(artifact -> "|" + artifact + "-.*")
                .collect(Collectors.joining("", "classes|test-classes|(typer|jackson|asm|jspecify)-.*", "")));
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> needed.matcher(new File(entry).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
