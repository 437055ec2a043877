package dev.typer.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.spring.ModelPatch;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Runs the recipes of {@code docs/jpa.md}. */
@SpringBootTest(properties = "spring.jpa.properties.hibernate.cache.use_second_level_cache=false")
@AutoConfigureMockMvc
class PatchRecipeTest {
    @Entity
    static class Product {
        @Id
        Long id;

        String name;
        BigDecimal price;
        BigDecimal cost;
    }

    abstract static class ProductEdit extends Model {
        @Required
        public abstract String getName();

        public abstract void setName(String name);

        public abstract @Nullable BigDecimal getPrice();

        public abstract void setPrice(@Nullable BigDecimal price);
    }

    @RestController
    static class ProductController {
        private final EntityManager entities;

        ProductController(EntityManager entities) {
            this.entities = entities;
        }

        @PatchMapping("/products/{id}")
        @Transactional
        public ProductEdit patch(@PathVariable long id, ModelPatch patch) {
            Product product = entities.find(Product.class, id);
            ProductEdit edit = Model.create(ProductEdit.class);
            edit.setName(product.name);
            edit.setPrice(product.price);

            patch.applyTo(edit);

            product.name = edit.getName();
            product.price = edit.getPrice();
            return edit;
        }
    }

    record Plan(String name, int seats, String billingKey) {}

    abstract static class PlanEdit extends Model {
        @Required
        public abstract String getName();

        @ReadOnly
        public abstract int getSeats();

        @Secret
        public abstract String getBillingKey();
    }

    record PlanPatcher(JsonMapper mapper, Settings settings) {
        public Plan apply(ModelPatch patch, Plan plan) {
            PlanEdit edit = Model.from(
                    PlanEdit.class, mapper.valueToTree(plan), Options.strict().withSettings(settings));
            patch.applyTo(edit);
            return mapper.treeToValue(edit.toJsonNode(), Plan.class);
        }
    }

    @RestController
    record PlanController(PlanPatcher patcher) {
        @PatchMapping("/plan")
        String patch(ModelPatch patch) {
            return patcher.apply(patch, new Plan("Team", 5, "key")).toString();
        }
    }

    @SpringBootApplication
    @Import({ProductController.class, PlanController.class, PlanPatcher.class})
    static class App {}

    @Autowired
    MockMvcTester http;

    @Autowired
    JdbcTemplate jdbc;

    @BeforeEach
    void storeAProduct() {
        jdbc.update("DELETE FROM patch_recipe_test$product");
        jdbc.update("INSERT INTO patch_recipe_test$product (id, name, price, cost) VALUES (1, 'Tea', 4, 2)");
    }

    private String row() {
        return jdbc.queryForObject(
                "SELECT concat_ws(' ', name, price, cost) FROM patch_recipe_test$product", String.class);
    }

    private MockMvcTester.MockMvcRequestBuilder patch(String url, String type, String body) {
        return http.patch().uri(url).contentType("application/" + type).content(body.replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            json             | {'price':5}                                  | 200 | Tea 5.00 2.00
            merge-patch+json | {'price':null}                               | 200 | Tea 2.00
            json-patch+json  | [{'op':'replace','path':'/name','value':'X'}] | 200 | X 4.00 2.00
            json             | {'name':'','price':5}                        | 422 | Tea 4.00 2.00
            json             | {'cost':0}                                   | 422 | Tea 4.00 2.00
            """)
    void anEntityTakesOnlyAValidPatchOfWhatTheModelNames(String type, String body, int status, String row) {
        assertThat(patch("/products/1", type, body)).hasStatus(status);

        assertThat(row()).isEqualTo(row);
    }

    @Test
    void aRecordKeepsItsSecretAndItsReadOnlyValue() {
        assertThat(patch("/plan", "json", "{'name':'Solo','seats':99}"))
                .hasBodyTextEqualTo("Plan[name=Solo, seats=5, billingKey=key]");
    }

    @Test
    void thePageShowsTheCodeThatRunsHere() throws IOException {
        String page = Files.readString(Path.of("../../docs/jpa.md"));
        String source = Files.readString(Path.of("src/test/java/dev/typer/recipe/PatchRecipeTest.java"));

        assertThat(Pattern.compile("(?s)```java(.*?)```")
                        .matcher(page)
                        .results()
                        .skip(1)
                        .map(block -> bare(block.group(1))))
                .hasSize(2)
                .allSatisfy(block -> assertThat(bare(source)).contains(block));
    }

    private static String bare(String code) {
        return code.replaceAll("\\bpublic\\b|\\bstatic\\b|\\s", "");
    }
}
