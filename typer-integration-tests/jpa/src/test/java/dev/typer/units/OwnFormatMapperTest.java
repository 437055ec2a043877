package dev.typer.units;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.annotation.Secret;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.lang.reflect.Type;
import java.util.Map;
import javax.sql.DataSource;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.format.AbstractJsonFormatMapper;
import org.hibernate.type.format.FormatMapper;
import org.junit.jupiter.api.Test;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** An application that has set Hibernate up in its own way. */
class OwnFormatMapperTest {
    abstract static class Login extends Model {
        public abstract String getUserName();

        @Secret
        public abstract String getPassword();
    }

    record Pair(String siteName, Login someLogin) {}

    record Site(String siteName) {}

    @Entity(name = "Vault")
    static class Vault {
        @Id
        Long id = 1L;

        @JdbcTypeCode(SqlTypes.JSON)
        Login login = Model.from(Login.class, Map.of("userName", "ann", "password", "p"));

        @JdbcTypeCode(SqlTypes.JSON)
        Pair pair = new Pair("a", login.copy());

        @JdbcTypeCode(SqlTypes.JSON)
        Site site = new Site("b");
    }

    @Entity(name = "Plain")
    static class Plain {
        @Id
        Long id = 1L;

        @JdbcTypeCode(SqlTypes.JSON)
        Site site;
    }

    static class KebabMapper extends AbstractJsonFormatMapper {
        private final JsonMapper mapper = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)
                .build();

        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals")
        protected <T> T fromString(CharSequence text, Type type) {
            return mapper.readValue(text.toString(), mapper.constructType(type));
        }

        @Override
        protected <T> String toString(T value, Type type) {
            return mapper.writeValueAsString(value);
        }
    }

    private final FormatMapper own = new KebabMapper();
    private final HibernatePropertiesCustomizer useOwn =
            properties -> properties.put("hibernate.type.json_format_mapper", own);

    @Test
    void itsMapperStillWritesAllButTheModels() {
        Units.of(Vault.class)
                .withBean(HibernatePropertiesCustomizer.class, () -> useOwn)
                .run(context -> {
                    Units.inTransaction(context, entities -> entities.persist(new Vault()));

                    assertThat(Units.column(context, "SELECT login FROM vault"))
                            .isEqualTo("{\"userName\":\"ann\",\"password\":\"p\"}");
                    assertThat(Units.column(context, "SELECT site FROM vault")).isEqualTo("{\"site-name\":\"b\"}");
                    assertThat(Units.column(context, "SELECT pair FROM vault"))
                            .isEqualTo(
                                    "{\"site-name\":\"a\",\"some-login\":{\"userName\":\"ann\",\"password\":\"p\"}}");
                    Units.inTransaction(
                            context,
                            entities -> assertThat(entities.find(Vault.class, 1L)
                                            .pair
                                            .someLogin()
                                            .getPassword())
                                    .isEqualTo("p"));
                });
    }

    @Test
    void aUnitWithNoModelKeepsItsMapper() {
        Units.of(Plain.class)
                .withBean(HibernatePropertiesCustomizer.class, () -> useOwn)
                .run(context -> assertThat(mapperOf(context)).isSameAs(own));
    }

    static FormatMapper mapperOf(ApplicationContext context) {
        return context.getBean(EntityManagerFactory.class)
                .unwrap(org.hibernate.engine.spi.SessionFactoryImplementor.class)
                .getSessionFactoryOptions()
                .getJsonFormatMapper();
    }

    static class OwnFactory {
        @Bean
        LocalContainerEntityManagerFactoryBean entityManagerFactory(DataSource source, PersistenceManagedTypes types) {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(source);
            factory.setManagedTypes(types);
            factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            factory.setJpaPropertyMap(
                    Map.of("hibernate.hbm2ddl.auto", "create", "hibernate.type.json_format_mapper", new KebabMapper()));
            return factory;
        }
    }

    @Test
    void aFactoryOfItsOwnHasTheApplicationsSettings() {
        Units.of(Vault.class)
                .withUserConfiguration(OwnFactory.class)
                .withPropertyValues("spring.jackson.property-naming-strategy=SNAKE_CASE")
                .run(context -> {
                    Units.inTransaction(context, entities -> entities.persist(new Vault()));

                    assertThat(Units.column(context, "SELECT login FROM vault"))
                            .isEqualTo("{\"user_name\":\"ann\",\"password\":\"p\"}");
                });
    }
}
