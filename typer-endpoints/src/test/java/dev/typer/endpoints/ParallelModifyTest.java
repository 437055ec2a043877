package dev.typer.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.annotation.Version;
import dev.typer.io.IOEndpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A repository's {@code modify} loses no write, on each storing endpoint. */
class ParallelModifyTest extends PostgresFixture {
    private static final int WRITERS = 16;

    @TempDir
    Path directory;

    public abstract static class Counter extends Model {
        public abstract int getCount();

        public abstract void setCount(int count);
    }

    public abstract static class VersionedCounter extends Counter {
        @Version
        public abstract long getVersion();
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "file", "postgres"})
    void allWritersSucceed(String kind) throws Exception {
        try (IOEndpoint first = switch (kind) {
            case "memory" -> Endpoints.memory();
            case "file" -> Endpoints.file(directory);
            default -> open(pool(4), "counters");
        }) {
            // On PostgreSQL half of the writers are on a second node.
            IOEndpoint second = kind.equals("postgres") ? open(pool(4), "counters") : first;
            race(ModelRepository.of(Counter.class, first), ModelRepository.of(Counter.class, second));
            race(ModelRepository.of(VersionedCounter.class, first), ModelRepository.of(VersionedCounter.class, second));
        }
    }

    private static <M extends Counter> void race(ModelRepository<M> first, ModelRepository<M> second) throws Exception {
        Object id = first.create(Map.of()).id();
        CyclicBarrier start = new CyclicBarrier(WRITERS);
        List<Callable<Integer>> writers = IntStream.range(0, WRITERS)
                .<Callable<Integer>>mapToObj(i -> () -> {
                    start.await();
                    return (i % 2 == 0 ? first : second)
                            .modify(id, counter -> counter.setCount(counter.getCount() + 1))
                            .getCount();
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(WRITERS);
        List<Integer> seen = new ArrayList<>();
        try {
            for (Future<Integer> result : threads.invokeAll(writers)) {
                seen.add(result.get());
            }
        } finally {
            threads.shutdownNow();
        }

        assertThat(seen)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, WRITERS).boxed().toList());
        assertThat(first.get(id).getCount()).isEqualTo(WRITERS);
    }
}
