package dev.typer.spring.scopes;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;
import dev.typer.spring.StoreBean;
import dev.typer.spring.StoreChangedEvent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.web.context.annotation.SessionScope;

/** An application with a store in every scope. */
@SpringBootApplication
class ShopApplication {
    abstract static class Item extends Model {
        public abstract @Nullable Long getId();

        public abstract String getName();

        @ReadOnly
        public abstract int getStock();

        @Secret
        public abstract String getCost();
    }

    abstract static class Wish extends Model {
        @MemberOf("store.offers")
        public abstract @Nullable Item getOffer();

        @MemberOf("store.picks")
        public abstract @Nullable Item getPick();

        @MemberOf("store.items")
        public abstract @Nullable Item getItem();
    }

    @StoreBean
    abstract static class Catalog extends Store {
        public abstract ModelCollection<Item> getItems();

        public abstract ModelCollection<Item> getOffers();
    }

    @StoreBean(scope = StoreBean.Scope.REQUEST)
    abstract static class Visit extends Store {
        public abstract String getVisitor();

        public abstract void setVisitor(String visitor);

        public abstract ModelCollection<Item> getOffers();

        public abstract List<String> getTags();

        public abstract Set<String> getFlags();

        public abstract Map<String, String> getNotes();

        @MemberOf("offers")
        public abstract @Nullable Item getBest();
    }

    @StoreBean(scope = StoreBean.Scope.SESSION)
    abstract static class Cart extends Store {
        public abstract ModelCollection<Item> getPicks();

        @MemberOf("store.items")
        public abstract @Nullable Item getFavourite();

        @Secret
        public abstract String getCoupon();
    }

    abstract static class Trail extends Store {
        public abstract int getSteps();

        public abstract void setSteps(int steps);
    }

    final List<String> cartPatches = new CopyOnWriteArrayList<>();

    @Bean
    @SessionScope
    Trail trail() {
        return Model.from(Trail.class, "{\"steps\":100}");
    }

    @EventListener
    void changed(StoreChangedEvent<Cart> event) {
        cartPatches.add(event.patch().toString());
    }
}
