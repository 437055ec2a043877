package dev.typer.endpoints;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.ModelRepository;
import dev.typer.io.IOEndpoint;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Another node of the {@link Blog}. It answers each line of its input, which is a command and a number, with one line. */
public final class BlogProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    BlogProcess(String... place) throws IOException {
        process = StorageTests.java(System.getProperty("java.class.path"), BlogProcess.class, place);
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    String ask(String command, long number) throws IOException {
        process.getOutputStream().write((command + " " + number + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        List<String> others = new ArrayList<>();
        for (String line = answers.readLine(); line != null; line = answers.readLine()) {
            if (line.startsWith("> ")) {
                return line.substring(2);
            }
            others.add(line);
        }
        throw new IllegalStateException("The process has ended: " + others);
    }

    /** Kills it, with no chance to clean up. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** A directory, or the URL, user and password of a database. */
    static Function<String, IOEndpoint> opener(String... place) {
        if (place.length == 1) {
            return name -> Endpoints.file(Path.of(place[0], name));
        }
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(place[0]);
        pool.setUsername(place[1]);
        pool.setPassword(place[2]);
        pool.setMinimumIdle(0);
        return name -> Endpoints.postgres(pool, name);
    }

    static long signUps(Blog blog, long round) throws Exception {
        Callable<Boolean> attempt =
                () -> Blog.succeeds(() -> blog.writers.create(Map.of("email", round + "@example.com")));
        return StorageTests.together(Collections.nCopies(8, attempt)).stream()
                .filter(won -> won)
                .count();
    }

    public static void main(String[] place) throws Exception {
        AtomicLong writesLeft = new AtomicLong(-1);
        Function<String, IOEndpoint> open = opener(place);
        Blog blog = new Blog(Blog.opening(name -> pausing(open.apply(name), writesLeft)));
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = commands.readLine(); line != null; line = commands.readLine()) {
            String[] words = line.split(" ", -1);
            long number = Long.parseLong(words[1]);
            Object answer = switch (words[0]) {
                case "signUp" -> signUps(blog, number);
                case "delete" -> Blog.succeeds(() -> blog.writers.delete(number));
                case "pauseAfter" -> writesLeft.getAndSet(number);
                default ->
                    ModelRepository.of(MigrationTest.Order.class, blog.settings).migrate();
            };
            System.out.println("> " + answer);
        }
    }

    /** Stops for good after a number of changes and deletes, so that the kill comes in the middle of the work. */
    private static IOEndpoint pausing(IOEndpoint endpoint, AtomicLong writesLeft) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().matches("modify|destroy") && writesLeft.getAndDecrement() == 0) {
                System.out.println("> paused");
                Thread.sleep(Long.MAX_VALUE);
            }
            try {
                return method.getName().equals("wrapped") ? Optional.of(endpoint) : method.invoke(endpoint, arguments);
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        };
        return (IOEndpoint)
                Proxy.newProxyInstance(BlogProcess.class.getClassLoader(), new Class<?>[] {IOEndpoint.class}, handler);
    }
}
