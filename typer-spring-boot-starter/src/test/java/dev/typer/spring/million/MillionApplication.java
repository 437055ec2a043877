package dev.typer.spring.million;

import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.spring.ModelController;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Serves every tenth of a million records, from an endpoint that makes them up and pages only by offset. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import(MillionApplication.Readings.class)
public class MillionApplication {
    private static final long COUNT = 1_000_000;

    public abstract static class Reading extends Model {
        public abstract @Nullable Long getId();
    }

    private static final class Numbers extends EqualityEndpoint {
        Numbers() {
            super(Endpoints.memory());
        }

        @Override
        public Page list(Query query, IOContext context) {
            return new Page(
                    LongStream.rangeClosed(query.offset() + 1, Math.min(COUNT, query.offset() + query.limit()))
                            .<JsonNode>mapToObj(
                                    id -> JsonNodeFactory.instance.objectNode().put("id", id))
                            .toList(),
                    COUNT);
        }

        @Override
        public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
            return () -> {};
        }
    }

    @RestController
    @RequestMapping("/readings")
    static class Readings extends ModelController<Reading> {
        Readings() {
            super(new Numbers());
        }

        @Override
        protected Predicate<Reading> visibility(HttpServletRequest request) {
            return reading -> reading.getId() % 10 == 0;
        }
    }

    public static void main(String[] arguments) {
        SpringApplication.run(MillionApplication.class, arguments);
    }
}
