package dev.typer.transaction;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.PlanFixture.abort;
import static dev.typer.transaction.Races.meet;
import static dev.typer.transaction.Races.run;
import static dev.typer.transaction.Races.start;
import static dev.typer.transaction.Races.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.ValidationException;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.Required;
import dev.typer.transaction.Races.Item;
import dev.typer.transaction.Races.Running;
import dev.typer.transaction.Races.Wallet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What one thread may see of another's transaction, and who waits for whom. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class IsolationTest {
    private final Wallet shop = Model.from(Wallet.class, json("{'items':[{'id':1,'price':5}],'favourite':1}"));
    private final Item item = shop.getItems().getFirst();

    abstract static class Profile extends Store {
        public abstract String getRole();

        @Required
        public abstract String getName();
    }

    abstract static class Library extends Store {
        volatile Runnable whileWritten = () -> {};

        public abstract ModelCollection<Item> getItems();

        public int getShelves() {
            whileWritten.run();
            return 1;
        }
    }

    abstract static class Basket extends Model {
        @MemberOf("store.items")
        public abstract @Nullable Item getItem();

        public abstract ModelCollection<Item> getOwn();
    }

    @Test
    void twoPaymentsThatReadTheSameStoreBothCount() {
        Wallet ann = Model.create(Wallet.class);
        Wallet bob = Model.create(Wallet.class);

        payWhileAnotherDoes(ann, bob);

        assertThat(List.of(ann.getBalance(), bob.getBalance(), shop.getBalance()))
                .containsExactly(100, 100, 120);
    }

    @Test
    void aTransactionOfAPlainModelLocksTheStoresThatItReads() {
        payWhileAnotherDoes(Model.create(Item.class), Model.create(Item.class));

        assertThat(shop.getBalance()).isEqualTo(120);
    }

    /** The second payment gets as far as it can between the first one's read and its write. */
    private void payWhileAnotherDoes(Model first, Model second) {
        List<Running<Boolean>> other = new ArrayList<>();
        first.transaction(() -> {
            int balance = shop.getBalance();
            other.add(run(() -> second.transaction(() -> shop.pay(10))).settled());
            shop.setBalance(balance + 10);
        });
        assertThat(other).singleElement().extracting(Running::join).isEqualTo(true);
    }

    @Test
    void aGetterNeverGivesTheValueOfARefusedUpdate() {
        Profile profile = Model.from(Profile.class, json("{'role':'user','name':'Ann'}"));
        AtomicBoolean done = new AtomicBoolean();

        together(
                () -> {
                    for (int i = 0; i < 3_000; i++) {
                        assertThatThrownBy(() -> profile.update(json("{'role':'admin','name':''}"), Options.strict()))
                                .isInstanceOf(ValidationException.class);
                    }
                    done.set(true);
                },
                () -> {
                    while (!done.get()) {
                        assertThat(profile.getRole()).isEqualTo("user");
                    }
                });
    }

    @Test
    void aGetterNeverGivesAValueThatItsTransactionOverwrites() {
        AtomicBoolean done = new AtomicBoolean();

        together(
                () -> {
                    for (int i = 0; i < 100_000; i++) {
                        shop.transaction(() -> {
                            item.setPrice(-1);
                            item.setPrice(5);
                        });
                    }
                    done.set(true);
                },
                () -> {
                    while (!done.get()) {
                        assertThat(item.getPrice()).isEqualTo(5);
                    }
                });
    }

    @Test
    void noWayOfReadingShowsAWriteThatIsUndone() {
        List<Supplier<Object>> reads = List.of(
                shop::getBalance,
                () -> shop.get("balance"),
                shop::getFavourite,
                () -> shop.referenceId("favourite"),
                () -> shop.previous("balance"),
                () -> shop.getItems().size(),
                item::getPrice,
                item::id,
                item::owner,
                item::collection,
                item::toString);
        List<Object> before = reads.stream().map(Supplier::get).toList();
        List<Running<Object>> during = new ArrayList<>();

        abort(shop, () -> {
            shop.setBalance(0);
            shop.setFavourite(null);
            item.setPrice(0);
            item.setId(2);
            shop.getItems().clear();
            reads.forEach(read -> during.add(start(read).settled()));
        });

        assertThat(during).extracting(Running::join).isEqualTo(before);
    }

    @Test
    void aModelThatIsMovingToAPlainTreeStaysLockedUntilTheCommit() {
        Basket basket = Model.create(Basket.class);
        List<Running<Object>> during = new ArrayList<>();

        abort(shop, () -> {
            basket.getOwn().add(shop.getItems().removeFirst());
            item.setPrice(0);
            during.add(Races.<Object>start(item::getPrice).settled());
            during.add(Races.<Object>start(item::owner).settled());
        });

        assertThat(during).extracting(Running::join).containsExactly(5, shop);
        assertThat(basket.store(Wallet.class)).isNull();
        shop.transaction(() -> assertThat(start(basket::toJson).join()).contains("own"));
    }

    @Test
    void aReferenceKeepsItsModelWhenAnEqualAssignmentIsUndone() {
        Basket basket = Model.create(Basket.class);
        Item first = Model.from(Item.class, json("{'id':7}"));
        basket.set("item", first);

        abort(basket, () -> basket.set("item", first.copy()));

        assertThat(basket.getItem()).isSameAs(first);
    }

    @Test
    void readersDoNotWaitForEachOther() {
        Library library = Model.from(Library.class, json("{'items':[{'id':1}]}"));
        List<Object> seen = new ArrayList<>();
        library.whileWritten = () -> seen.addAll(start(() -> List.<Object>of(
                        library.getItems().byId(1).getId(),
                        library.getItems().size(),
                        library.isValid(),
                        library.<Library>copy().getItems().size(),
                        library.toJson().length() > 2,
                        Model.from(
                                        Basket.class,
                                        json("{'item':1}"),
                                        Options.strict().withStores(library).checkingReferences())
                                .getItem()
                                .getId()))
                .join());

        library.toJson(Options.lenient().withComputed());

        assertThat(seen).containsExactly(1, 1, true, 1, true, 1);
    }

    @Test
    void aWriterWaitsForAReaderAndGoesBeforeLaterReaders() {
        Library library = Model.create(Library.class);
        List<Running<Integer>> waiting = new ArrayList<>();
        library.whileWritten = () -> {
            waiting.add(start(() -> library.getItems().addJson("{}").size()).settled());
            waiting.add(start(() -> library.getItems().size()).settled());
        };

        assertThat(library.toJson(Options.lenient().withComputed())).contains("\"items\":[]");

        assertThat(waiting).extracting(Running::join).containsExactly(1, 1);
    }

    @Test
    void checkingThePlainModelsReferencesDoesNotWaitForAReader() {
        Library library = Model.from(Library.class, json("{'items':[{'id':1}]}"));
        Basket basket = Model.create(Basket.class, Options.lenient().withStores(library));
        library.whileWritten = () -> run(() ->
                        basket.update(json("{'item':1}"), Options.strict().checkingReferences()))
                .join();

        library.toJson(Options.lenient().withComputed());

        assertThat(basket.referenceId("item")).isEqualTo(1);
    }

    @Test
    void aGetterDoesNotWaitForATransactionThatLeavesItsModelAlone() {
        AtomicInteger seen = new AtomicInteger();

        shop.transaction(() -> {
            shop.setBalance(0);
            seen.set(start(item::getPrice).join());
        });

        assertThat(seen).hasValue(5);
    }

    @Test
    void twoReadersWhoseGettersWriteBothFinish() {
        Library library = Model.from(Library.class, json("{'items':[{'id':1}]}"));
        Item counter = library.getItems().getFirst();
        CountDownLatch bothReading = new CountDownLatch(2);
        library.whileWritten = () -> {
            meet(bothReading);
            counter.transaction(() -> counter.setPrice(counter.getPrice() + 1));
        };
        Runnable reader = () -> library.toJson(Options.lenient().withComputed());

        together(reader, reader);

        assertThat(counter.getPrice()).isEqualTo(2);
    }
}
