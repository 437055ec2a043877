package dev.typer.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.jpa.Shop.Address;
import dev.typer.jpa.Shop.Card;
import dev.typer.jpa.Shop.Customer;
import dev.typer.jpa.Shop.Layout;
import dev.typer.jpa.Shop.Partner;
import dev.typer.jpa.Shop.Profile;
import dev.typer.jpa.Shop.Shipping;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What a model in a JSON column does on any database. */
@SpringBootTest(
        properties = {
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "spring.jpa.hibernate.ddl-auto=create",
            "spring.jpa.properties.hibernate.generate_statistics=true",
            "spring.jpa.properties.hibernate.javax.cache.missing_cache_strategy=create",
            "spring.jpa.properties.jakarta.persistence.sharedCache.mode=ENABLE_SELECTIVE",
            "logging.level.org.hibernate=error"
        })
@AutoConfigureMockMvc
abstract class ColumnContract {
    private static final String CARD = """
            {"id":"a","label":"Visa","token":"t0","issuer":"Bank"}""";

    /** Has a secret, unknown keys, odd spellings and an unreadable item, and lacks an Instant. */
    private static final String PROFILE = """
            {"nick_name":"Ann","api_key":"s3cret","points":"7","level":"gold","address":{"postal_code":"0150"},
             "cards":[%s,5],"role":1,"legacy":{"price":12345678901234567890.10}}""".formatted(CARD);

    @Autowired
    EntityManager entities;

    @Autowired
    EntityManagerFactory factory;

    @Autowired
    TransactionTemplate transactions;

    @Autowired
    JdbcTemplate jdbc;

    @Autowired
    MockMvcTester http;

    /** The SQL for a parameter that is JSON text. */
    abstract String jsonParameter();

    @BeforeEach
    void storeACustomer() {
        List.of("customer_history", "customer", "partner").forEach(table -> jdbc.update("DELETE FROM " + table));
        factory.getCache().evictAll();
        jdbc.update("INSERT INTO customer (id, version) VALUES (1, 0)");
        store("profile", PROFILE);
    }

    private void store(String column, String json) {
        jdbc.update("UPDATE customer SET " + column + " = " + jsonParameter(), json);
    }

    private JsonNode stored(String column) {
        return parse(jdbc.queryForObject("SELECT " + column + " FROM customer WHERE id = 1", String.class));
    }

    private static ObjectNode object(String json) {
        return (ObjectNode) parse(json);
    }

    private static JsonNode parse(String json) {
        return JsonMapper.shared()
                .reader()
                .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readTree(json);
    }

    private long version() {
        return jdbc.queryForObject("SELECT version FROM customer WHERE id = 1", Long.class);
    }

    private void edit(Consumer<Customer> edit) {
        transactions.executeWithoutResult(status -> edit.accept(entities.find(Customer.class, 1L)));
    }

    @Test
    void readingWritesNothing() {
        edit(customer -> assertThat(customer.profile.getApiKey()).isEqualTo("s3cret"));
        edit(customer ->
                assertThat(customer.profile.getCards().byId("a").getToken()).isEqualTo("t0"));

        assertThat(version()).isZero();
        assertThat(stored("profile")).isEqualTo(parse(PROFILE));
    }

    @Test
    void aReaderDoesNotConflictWithAWriter() {
        edit(customer -> CompletableFuture.runAsync(() -> edit(other -> other.profile.setNickName("Bo")))
                .join());

        assertThat(stored("profile").path("nick_name").asString()).isEqualTo("Bo");
        assertThat(version()).isOne();
    }

    @Test
    void aChangeDeepInsideIsWrittenAndKeepsAllElse() {
        edit(customer -> customer.profile.getCards().byId("a").setLabel("Amex"));

        assertThat(stored("profile")).isEqualTo(parse(PROFILE.replace("Visa", "Amex")));
        assertThat(version()).isOne();
    }

    @Test
    void aChangeOfOnlyASecretIsWritten() {
        edit(customer -> customer.profile.setApiKey("other"));

        assertThat(stored("profile")).isEqualTo(object(PROFILE).put("api_key", "other"));
    }

    @Test
    void aChangeOfAnotherColumnKeepsTheModel() {
        edit(customer -> customer.name = "Ann");

        assertThat(stored("profile")).isEqualTo(parse(PROFILE));
    }

    @Test
    void aChangeThatIsTakenBackAndAnEqualCopyWriteNothing() {
        edit(customer -> {
            customer.profile.setNickName("Bo");
            customer.profile.setNickName("Ann");
        });
        edit(customer -> customer.profile = customer.profile.copy());

        assertThat(version()).isZero();
    }

    @Test
    void eachFlushWritesOnlyWhatChangedSinceTheLast() {
        edit(customer -> {
            customer.profile.setNickName("Bo");
            entities.flush();
            entities.flush();
            customer.profile.setNickName("Cy");
        });

        assertThat(version()).isEqualTo(2);
        assertThat(stored("profile").path("nick_name").asString()).isEqualTo("Cy");
    }

    @Test
    void aNewEntityIsInsertedOnceWithTheApplicationsNames() {
        jdbc.update("DELETE FROM customer");
        Customer customer = new Customer();
        customer.id = 1L;
        customer.profile = Model.from(Profile.class, Map.of("nickName", "Bo", "apiKey", "k"));

        transactions.executeWithoutResult(status -> entities.persist(customer));

        assertThat(stored("profile").path("api_key").asString()).isEqualTo("k");
        assertThat(version()).isZero();
        edit(found -> assertThat(found.profile.hasSameData(customer.profile)).isTrue());
    }

    @Test
    void mergingADetachedEntityWritesItOnlyIfItChanged() {
        Customer detached = transactions.execute(status -> entities.find(Customer.class, 1L));

        transactions.executeWithoutResult(status -> entities.merge(detached));
        assertThat(version()).isZero();

        detached.profile.setNickName("Bo");
        transactions.executeWithoutResult(status -> entities.merge(detached));
        assertThat(stored("profile")).isEqualTo(object(PROFILE).put("nick_name", "Bo"));
    }

    @Test
    void aModelHasTheApplicationsStoresAndMapper() {
        edit(customer -> {
            assertThat(customer.profile.getRole().getName()).isEqualTo("admin");
            assertThat(customer.profile.getAddress()).isEqualTo(new Address("0150"));
        });
    }

    @Test
    void nullStaysNull() {
        store("layout", "null");

        edit(customer -> {
            assertThat(customer.layout).isNull();
            assertThat(customer.cards).isNull();
            customer.profile = null;
        });

        assertThat(jdbc.queryForObject("SELECT profile FROM customer", String.class))
                .isNull();
    }

    static Stream<Arguments> places() {
        return Stream.of(
                place("cards", "[%s,7]", customer -> customer.cards.get(0)),
                place("card_list", "[%s]", customer -> customer.cardList.get(0)),
                place(
                        "card_set",
                        "[%s" + ",{\"id\":\"b\",\"label\":\"\",\"token\":\"\"}".repeat(9) + "]",
                        customer -> customer.cardSet.iterator().next()),
                place(
                        "card_hash_set",
                        "[%s" + ",{\"id\":\"b\",\"label\":\"\",\"token\":\"\"}".repeat(9) + "]",
                        customer -> customer.cardHashSet.iterator().next()),
                place("card_map", "{\"main\":%s}", customer -> customer.cardMap.get("main")),
                place("wallet", "{\"ownerName\":\"Ann\",\"mainCard\":%s}", customer -> customer.wallet.mainCard()),
                place("billed_card", "%s", customer -> customer.billing.billedCard),
                place("refunded_card", "%s", customer -> customer.refund.refundedCard()),
                place("extra", "%s", customer -> customer.extra));
    }

    private static Arguments place(String column, String json, Function<Customer, Card> card) {
        return Arguments.of(column, json.formatted(CARD), card);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("places")
    void aModelInAnyPlaceIsKeptWholeAndWrittenOnlyAfterAChange(
            String column, String json, Function<Customer, Card> card) {
        store(column, json);

        edit(customer -> assertThat(card.apply(customer).getToken()).isEqualTo("t0"));
        assertThat(version()).isZero();

        edit(customer -> card.apply(customer).setLabel("Amex"));
        assertThat(stored(column)).isEqualTo(parse(json.replace("Visa", "Amex")));
        assertThat(version()).isOne();
    }

    @Test
    void anElementCollectionOfModelsIsWrittenOnlyAfterAChange() {
        jdbc.update(
                "INSERT INTO customer_history (customer_id, history_order, history) VALUES (1, 0, " + jsonParameter()
                        + ")",
                CARD);

        edit(customer -> assertThat(customer.history).hasSize(1));
        assertThat(version()).isZero();

        edit(customer -> customer.history.get(0).setLabel("Amex"));
        assertThat(parse(jdbc.queryForObject("SELECT history FROM customer_history", String.class)))
                .isEqualTo(object(CARD).put("label", "Amex"));
    }

    @Test
    void otherJsonColumnsKeepHibernatesOwnFormat() {
        edit(customer -> {
            customer.shipping = new Shipping("0150", null);
            customer.tags = Map.of("someKey", 1);
        });
        edit(customer -> assertThat(customer.shipping.postalCode()).isEqualTo("0150"));

        assertThat(stored("shipping")).isEqualTo(parse("{\"postalCode\":\"0150\",\"firstDay\":null}"));
        assertThat(stored("tags")).isEqualTo(parse("{\"someKey\":1}"));
        assertThat(version()).isOne();
    }

    @Test
    void aColumnWithTheJavaNamesThatRelease010StoredOpensWhole() {
        store("profile", """
                {"nickName":"Ann","points":7,"level":"GOLD","seenAt":"2026-01-02T03:04:05Z","address":{"postalCode":"0150"},
                 "cards":[],"role":1,"other":1}""");

        edit(customer -> assertThat(customer.profile.getNickName()).isEqualTo("Ann"));
        assertThat(version()).isZero();

        edit(customer -> customer.profile.setApiKey("k"));
        assertThat(stored("profile")).isEqualTo(parse("""
                {"nick_name":"Ann","api_key":"k","points":7,"level":"GOLD","seen_at":"2026-01-02T03:04:05.000Z",
                 "address":{"postal_code":"0150"},"cards":[],"role":1,"other":1}"""));
    }

    @Test
    void migrationStepsRunOnceAndAreStoredWithTheNextChange() {
        store("layout", "{\"colour\":\"dark\"}");

        edit(customer -> assertThat(customer.layout.getTheme()).isEqualTo("dark theme"));
        assertThat(version()).isZero();

        edit(customer -> customer.name = "Ann");
        assertThat(stored("layout")).isEqualTo(parse("{\"theme\":\"dark theme\",\"_typerMigration\":1}"));

        edit(customer -> customer.layout = Model.from(Layout.class, Map.of("theme", "new")));
        edit(customer -> assertThat(customer.layout.getTheme()).isEqualTo("new"));
    }

    @Test
    void jsonFromALaterMigrationStepIsReadButNotWrittenOver() {
        String later = "{\"theme\":\"x\",\"_typerMigration\":2}";
        store("layout", later);

        edit(customer -> assertThat(customer.layout.getTheme()).isEqualTo("x"));
        assertThatThrownBy(() -> edit(customer -> customer.layout.setTheme("y")))
                .hasStackTraceContaining("has had the migration step 2");

        assertThat(stored("layout")).isEqualTo(parse(later));
    }

    @Test
    void jsonOfAnotherShapeIsRefusedAndStays() {
        store("profile", "[1]");

        assertThatThrownBy(() -> edit(customer -> customer.name = "Ann")).hasMessageContaining("does not fit Profile");

        assertThat(stored("profile")).isEqualTo(parse("[1]"));
    }

    @Test
    void aQueryTakesAndGivesAWholeModel() {
        transactions.executeWithoutResult(status -> {
            Profile profile = entities.createQuery("select c.profile from Customer c", Profile.class)
                    .getSingleResult();
            profile.setNickName("Bo");
            entities.createQuery("update Customer c set c.profile = :profile")
                    .setParameter("profile", profile)
                    .executeUpdate();
        });

        assertThat(stored("profile")).isEqualTo(object(PROFILE).put("nick_name", "Bo"));
    }

    @Test
    void theSecondLevelCacheGivesEachSessionItsOwnWholeModel() {
        jdbc.update("INSERT INTO partner (id, profile) VALUES (1, " + jsonParameter() + ")", PROFILE);
        Statistics statistics = factory.unwrap(SessionFactory.class).getStatistics();
        statistics.clear();

        transactions.execute(status -> entities.find(Partner.class, 1L)).profile.setApiKey("detached");
        Profile cached = transactions.execute(status -> entities.find(Partner.class, 1L)).profile;

        assertThat(statistics.getSecondLevelCacheHitCount()).isOne();
        assertThat(statistics.getEntityUpdateCount()).isZero();
        assertThat(cached.getApiKey()).isEqualTo("s3cret");
        assertThat(cached.getRole().getName()).isEqualTo("admin");
    }

    @Test
    void aPatchInATransactionalHandlerIsAClientsAndIsStored() {
        assertThat(http.patch()
                        .uri("/customers/1/profile")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("""
                        {"nick_name":"Bo","points":99,"cards":[{"id":"a","label":"Amex"}]}"""))
                .hasStatusOk()
                .bodyText()
                .contains("Amex")
                .doesNotContain("s3cret", "t0", "legacy");

        assertThat(stored("profile"))
                .isEqualTo(object(PROFILE.replace("Visa", "Amex")).put("nick_name", "Bo"));
    }

    @Test
    void aRefusedPatchWritesNothing() {
        assertThat(http.patch()
                        .uri("/customers/1/profile")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("""
                        {"nick_name":"","cards":[]}"""))
                .hasStatus(HttpStatus.UNPROCESSABLE_CONTENT);

        assertThat(version()).isZero();
    }
}
