package dev.typer.jpa;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.spring.ModelPatch;
import dev.typer.spring.StoreBean;
import jakarta.persistence.Cacheable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** An application that has JPA already, and puts models in its JSON columns. */
@SpringBootApplication
class Shop {
    enum Level {
        BASIC,
        GOLD
    }

    record Address(String postalCode) {}

    abstract static class Role extends Model {
        public abstract Long getId();

        public abstract String getName();
    }

    @StoreBean
    abstract static class Directory extends Store {
        @Default("[{\"id\":1,\"name\":\"admin\"}]")
        public abstract ModelCollection<Role> getRoles();
    }

    abstract static class Card extends Model {
        public abstract String getId();

        public abstract String getLabel();

        public abstract void setLabel(String label);

        @Secret
        public abstract String getToken();
    }

    abstract static class Profile extends Model {
        @Required
        public abstract String getNickName();

        public abstract void setNickName(String name);

        @Secret
        public abstract String getApiKey();

        public abstract void setApiKey(String key);

        @ReadOnly
        public abstract int getPoints();

        public abstract Level getLevel();

        public abstract Instant getSeenAt();

        public abstract @Nullable Address getAddress();

        public abstract ModelCollection<Card> getCards();

        @MemberOf("store.roles")
        public abstract @Nullable Role getRole();
    }

    abstract static class Layout extends Model {
        public abstract String getTheme();

        public abstract void setTheme(String theme);

        @Define
        static void define(Definition<Layout> layout) {
            layout.migration(
                    1,
                    json -> json.put("theme", json.path("colour").asString("") + " theme")
                            .remove("colour"));
        }
    }

    record Wallet(String ownerName, Card mainCard) {}

    /** Holds no model. */
    record Shipping(String postalCode, LocalDate firstDay) {}

    @Embeddable
    static class Billing {
        @JdbcTypeCode(SqlTypes.JSON)
        Card billedCard;
    }

    @Embeddable
    record Refund(
            String reason, @JdbcTypeCode(SqlTypes.JSON) Card refundedCard) {}

    @MappedSuperclass
    static class Row<T> {
        @Id
        Long id;

        @Version
        long version;

        @JdbcTypeCode(SqlTypes.JSON)
        T extra;
    }

    @Entity(name = "Customer")
    static class Customer extends Row<Card> {
        String name;

        @JdbcTypeCode(SqlTypes.JSON)
        Profile profile;

        @JdbcTypeCode(SqlTypes.JSON)
        Layout layout;

        @JdbcTypeCode(SqlTypes.JSON)
        ModelCollection<Card> cards;

        @JdbcTypeCode(SqlTypes.JSON)
        List<Card> cardList;

        @JdbcTypeCode(SqlTypes.JSON)
        Set<Card> cardSet;

        @JdbcTypeCode(SqlTypes.JSON)
        @SuppressWarnings("NonApiType")
        HashSet<Card> cardHashSet;

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, Card> cardMap;

        @JdbcTypeCode(SqlTypes.JSON)
        Wallet wallet;

        @JdbcTypeCode(SqlTypes.JSON)
        Shipping shipping;

        @JdbcTypeCode(SqlTypes.JSON)
        Map<String, Object> tags;

        @Embedded
        Billing billing;

        @Embedded
        Refund refund;

        @ElementCollection
        @OrderColumn
        @JdbcTypeCode(SqlTypes.JSON)
        List<Card> history = new ArrayList<>();
    }

    @Entity(name = "Partner")
    @Cacheable
    static class Partner {
        @Id
        Long id;

        @JdbcTypeCode(SqlTypes.JSON)
        Profile profile;
    }

    @RestController
    static class Customers {
        private final EntityManager entities;

        Customers(EntityManager entities) {
            this.entities = entities;
        }

        @PatchMapping("/customers/{id}/profile")
        @Transactional
        public Profile patch(@PathVariable long id, ModelPatch patch) {
            Profile profile = entities.find(Customer.class, id).profile;
            patch.applyTo(profile);
            return profile;
        }
    }
}
