package dev.typer.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import tools.jackson.databind.json.JsonMapper;

/** Runs every measurement once in each round, with the sides next to each other, so that noise hits them alike. */
public final class Main {
    private static final int ROUNDS = 3;
    private static final int LARGE = 100_000;
    private static final List<String> SCALED = List.of("read", "merge", "mergeReversed", "remove");

    /** Touching the heap ahead keeps page faults out of the timings, and huge pages make that quick. */
    private static final List<String> JVM = List.of(
            "-Xms1536m",
            "-Xmx1536m",
            "-XX:+AlwaysPreTouch",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages");

    /** A benchmark method, and after a plus what it is varied by. */
    private static final List<String> ORDER = List.of(
            "jacksonRead",
            "read",
            "jacksonRead+blackbird",
            "merge",
            "read+large",
            "merge+large",
            "jacksonReadNoDates",
            "readNoDates",
            "jacksonReadNoDates+blackbird",
            "jacksonWrite",
            "write",
            "jacksonWrite+blackbird",
            "javafxSet",
            "set",
            "setDeep",
            "get",
            "getDeep",
            "validate",
            "hibernateValidate",
            "revalidate",
            "mergeReversed",
            "mergeReversed+large",
            "remove",
            "remove+large",
            "fastjsonRead",
            "fastjsonWrite",
            "jacksonTokens");

    private final Figures figures = new Figures();

    private Main() {}

    /** Takes the directory to write {@code ratios.json} and {@code figures.txt} to. */
    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        SameData.check();
        Main run = new Main();
        run.figures.add("memory", Memory.ofModels() / 1e6, "MB");
        run.figures.add("plainMemory", Memory.ofPlainObjects() / 1e6, "MB");
        for (int round = 1; round <= ROUNDS; round++) {
            System.out.println("Round " + round + " of " + ROUNDS);
            run.round(round % 2 == 0);
        }
        double[] rates = inNewJvm(WebLoad.class, "");
        for (int i = 0; i < rates.length; i++) {
            run.figures.add(WebLoad.LOADS.get(i % WebLoad.LOADS.size()), rates[i], "req/s");
        }
        String ratios = JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(run.ratios()) + "\n";
        Files.writeString(Path.of(arguments[0], "ratios.json"), ratios);
        Files.writeString(Path.of(arguments[0], "figures.txt"), run.figures.table());
        System.out.print(run.figures.table() + ratios);
    }

    private void round(boolean backwards) throws IOException, InterruptedException, RunnerException {
        List<String> order = new ArrayList<>(ORDER);
        if (backwards) {
            Collections.reverse(order);
        }
        for (String name : order) {
            fork(name);
        }
        for (String side : List.of("typer", "jackson")) {
            double[] millis = inNewJvm(FirstUse.class, side);
            figures.add("firstUse+" + side, millis[0], "ms");
            figures.add("nextClass+" + side, millis[1], "ms");
        }
    }

    private void fork(String name) throws RunnerException {
        boolean tiny = name.toLowerCase(Locale.ROOT).matches(".*[gs]et.*");
        var options = new OptionsBuilder()
                .include("Benchmarks\\." + name.replaceAll("\\+.*", "") + "$")
                .param("users", String.valueOf(name.endsWith("+large") ? LARGE : Documents.USERS))
                .param("blackbird", String.valueOf(name.endsWith("+blackbird")))
                .mode(Mode.AverageTime)
                .timeUnit(tiny ? TimeUnit.NANOSECONDS : TimeUnit.MILLISECONDS)
                .forks(1)
                .jvmArgs(JVM.toArray(String[]::new))
                .warmupIterations(tiny ? 1 : 3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(4)
                .measurementTime(TimeValue.milliseconds(tiny ? 250 : 500))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        figures.add(name, new Runner(options).runSingle().getPrimaryResult().getScore(), tiny ? "ns" : "ms");
    }

    /** The numbers on the last line that a program prints. */
    private static double[] inNewJvm(Class<?> program, String argument) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), program.getName(), argument)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(program.getSimpleName() + " failed: " + lines);
        }
        return Pattern.compile(" ")
                .splitAsStream(lines.get(lines.size() - 1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private double jackson(String work) {
        return Math.min(figures.of("jackson" + work), figures.of("jackson" + work + "+blackbird"));
    }

    private Map<String, BigDecimal> ratios() {
        Map<String, BigDecimal> ratios = new LinkedHashMap<>();
        BiConsumer<String, Double> against = (key, peer) -> ratios.put(key, rounded(figures.of(key) / peer));
        against.accept("read", jackson("Read"));
        against.accept("readNoDates", jackson("ReadNoDates"));
        against.accept("write", jackson("Write"));
        against.accept("merge", jackson("Read"));
        against.accept("set", figures.of("javafxSet"));
        against.accept("validate", figures.of("hibernateValidate"));
        against.accept("revalidate", figures.of("hibernateValidate"));
        against.accept("memory", figures.of("plainMemory"));
        double worst = SCALED.stream()
                .mapToDouble(work -> figures.of(work + "+large") / LARGE / (figures.of(work) / Documents.USERS))
                .max()
                .orElseThrow();
        ratios.put("scale", rounded(worst));
        return ratios;
    }

    private static BigDecimal rounded(double ratio) {
        return BigDecimal.valueOf(ratio).round(new java.math.MathContext(3));
    }
}
