package dev.typer.spring.scopes;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.spring.internal.store.StoreBeans;
import dev.typer.spring.scopes.ShopApplication.Cart;
import dev.typer.spring.scopes.ShopApplication.Catalog;
import dev.typer.spring.scopes.ShopApplication.Item;
import dev.typer.spring.scopes.ShopApplication.Trail;
import dev.typer.spring.scopes.ShopApplication.Visit;
import dev.typer.spring.scopes.ShopApplication.Wish;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.web.PagedModel;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ShopController {
    static final int CROWD = 8;

    final CyclicBarrier together = new CyclicBarrier(CROWD);
    volatile Store lastStore;
    volatile Wish lastWish;

    private final Catalog catalog;
    private final Visit visit;
    private final Cart cart;
    private final Trail trail;
    private final StoreBeans stores;

    record Shelf(Item first, List<Item> all, Map<String, Object> more, PagedModel<Item> page) {}

    ShopController(Catalog catalog, Visit visit, Cart cart, Trail trail, StoreBeans stores) {
        this.catalog = catalog;
        this.visit = visit;
        this.cart = cart;
        this.trail = trail;
        this.stores = stores;
        catalog.update("{\"items\":[{\"id\":1,\"name\":\"tea\",\"stock\":9,\"cost\":\"hush\"}],"
                + "\"offers\":[{\"id\":1,\"name\":\"for all\"}]}");
    }

    @GetMapping("/visit/{name}")
    Visit visit(@PathVariable String name) throws Exception {
        visit.setVisitor(visit.getVisitor() + name);
        together.await(30, TimeUnit.SECONDS);
        return visit;
    }

    @PostMapping("/wish")
    String wish(@RequestBody String body, @RequestParam(defaultValue = "offer") String read) {
        visit.getOffers().update("[{\"id\":1,\"name\":\"for you\"}]");
        lastStore = (Store) visit.getOffers().owner();
        lastWish = Model.from(Wish.class, body, stores.bind(Options.strict()));
        return String.valueOf(lastWish.get(read + ".name"));
    }

    @PostMapping("/pick")
    int pick() {
        cart.getPicks().update("[{\"id\":1,\"name\":\"mine\"}]");
        lastStore = (Store) cart.getPicks().owner();
        trail.setSteps(trail.getSteps() + 1);
        return trail.getSteps();
    }

    @PostMapping("/leave")
    void leave(HttpSession session) {
        session.invalidate();
    }

    @GetMapping("/items")
    ModelCollection<Item> items() {
        return catalog.getItems();
    }

    @GetMapping("/shelf")
    ResponseEntity<Shelf> shelf() {
        List<Item> items = catalog.getItems();
        return ResponseEntity.ok(
                new Shelf(items.get(0), items, Map.of("store", catalog), new PagedModel<>(new PageImpl<>(items))));
    }

    @GetMapping(path = "/upstream", produces = "application/json")
    String upstream() {
        return "{\"id\":\"2\",\"stock\":4,\"cost\":\"theirs\",\"addedLater\":true}";
    }

    @PostMapping("/echo")
    String echo(@RequestBody String body) {
        return body;
    }
}
