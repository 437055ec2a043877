package dev.typer.jpa;

import dev.typer.endpoints.testing.TestPostgres;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

class PostgresColumnTest extends ColumnContract {
    @DynamicPropertySource
    static void database(DynamicPropertyRegistry properties) {
        TestPostgres.Database database = TestPostgres.newDatabase();
        properties.add("spring.datasource.url", database::url);
        properties.add("spring.datasource.username", database::username);
        properties.add("spring.datasource.password", database::password);
    }

    @Override
    String jsonParameter() {
        return "?::jsonb";
    }
}
