package dev.typer.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.jpa.Shop.Partner;
import dev.typer.jpa.Shop.Profile;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.jpa.test.autoconfigure.TestEntityManager;
import org.springframework.jdbc.core.JdbcTemplate;

@DataJpaTest(
        showSql = false,
        properties = {
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "spring.jpa.properties.hibernate.cache.use_second_level_cache=false"
        })
class DataJpaSliceTest {
    @Autowired
    TestEntityManager entities;

    @Autowired
    JdbcTemplate jdbc;

    @Test
    void theSliceStoresWhatTheApplicationWould() {
        Partner partner = new Partner();
        partner.id = 1L;
        partner.profile = Model.from(Profile.class, Map.of("nickName", "Ann", "apiKey", "k"));

        assertThat(entities.persistFlushFind(partner).profile.hasSameData(partner.profile))
                .isTrue();
        assertThat(jdbc.queryForObject("SELECT profile FROM partner", String.class))
                .contains("\"api_key\":\"k\"");
    }
}
