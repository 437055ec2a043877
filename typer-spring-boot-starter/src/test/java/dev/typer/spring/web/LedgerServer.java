package dev.typer.spring.web;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.ModelController;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** A server whose controllers all serve one endpoint, so that a test can store any record and choose its model. */
@SpringBootTest(
        classes = LedgerServer.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
abstract class LedgerServer {
    @Autowired
    MemoryEndpoint records;

    Http http;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        http = new Http(port);
        ShopFixture.seed(records, "");
    }

    /** Stores a record exactly as it is given. */
    void store(JsonNode record) {
        records.create(record, IOContext.defaults());
    }

    void store(String record) {
        store(Http.json(record));
    }

    JsonNode stored() {
        return records.records().get(0);
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({
        Ledgers.class,
        QueryAgreementTest.Parts.class,
        QueryRoutesTest.Rooms.class,
        QueryRoutesTest.OldRooms.class,
        QueryRoutesTest.Books.class,
        RestClientTest.Birds.class,
        RestClientTest.Webhooks.class,
        StoredRecordsTest.Tickets.class,
        StoredRecordsTest.Trips.class,
        StoredRecordsTest.Tours.class,
        StoredRecordsTest.Accounts.class,
        StoredRecordsTest.Counted.class,
        StoredRecordsTest.OwnNotes.class
    })
    static class Application {
        @Bean
        MemoryEndpoint records() {
            return Endpoints.memory();
        }

        @Bean
        MemoryEndpoint orders() {
            return Endpoints.memory();
        }

        @Bean
        MemoryEndpoint customers() {
            return Endpoints.memory();
        }
    }

    @RestController
    @RequestMapping("/ledgers")
    static class Ledgers extends ModelController<Ledger> {
        Ledgers(@Qualifier("records") IOEndpoint records) {
            super(records);
        }
    }
}
