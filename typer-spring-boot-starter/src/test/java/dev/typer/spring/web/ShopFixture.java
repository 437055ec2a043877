package dev.typer.spring.web;

import dev.typer.endpoints.MemoryEndpoint;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;

/** The shared server, with its endpoints emptied for each test. */
@OnShopServer
abstract class ShopFixture {

    @Autowired
    MemoryEndpoint orders;

    @Autowired
    MemoryEndpoint records;

    Http http;

    @BeforeEach
    void reset(@LocalServerPort int port) {
        http = new Http(port);
        seed(orders, "");
        seed(records, "");
        OwnController.KEPT.set(null);
    }

    static void seed(MemoryEndpoint endpoint, String records) {
        endpoint.seed(Http.quoted("[" + records + "]"));
        endpoint.reset();
    }

    JsonNode storedOrder() {
        return orders.records().get(0);
    }

    void assertStored(String expected) {
        Http.assertHolds(storedOrder(), expected);
    }
}
