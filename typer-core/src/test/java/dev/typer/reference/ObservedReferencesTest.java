package dev.typer.reference;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.quiet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subscription;
import dev.typer.annotation.RefTo;
import dev.typer.reference.Shop.Shelf;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ObservedReferencesTest {
    abstract static class View extends Model {
        abstract ModelCollection<Shelf> getOwn();

        @RefTo
        abstract @Nullable Shelf getOne();

        abstract void setOne(@Nullable Shelf shelf);

        @RefTo
        abstract @Nullable ModelCollection<Shelf> getAll();

        abstract void setAll(@Nullable ModelCollection<Shelf> shelves);

        @RefTo(items = true)
        abstract ModelCollection<Shelf> getSome();
    }

    private final ModelCollection<Shelf> shelves = ModelCollection.from(Shelf.class, json("[{'id':1},{}]"));
    private final Shelf shelf = shelves.get(0);
    private final View view = Model.create(View.class);

    private int changesOf(Runnable action) {
        AtomicInteger changes = new AtomicInteger();
        Subscription subscription = view.onChanges(changes::incrementAndGet);
        action.run();
        subscription.close();
        return changes.get();
    }

    private void referToAll() {
        view.setOne(shelf);
        view.setAll(shelves);
        view.getSome().addAll(shelves);
    }

    @Test
    void eachKindIsObservedUntilItIsLetGo() {
        for (String name : List.of("one", "all", "some")) {
            view.set(
                    name,
                    Map.of("one", shelf, "all", shelves, "some", List.of(shelf)).get(name));
            assertThat(changesOf(() -> shelf.setName(name))).as(name).isOne();
            view.set(name, name.equals("some") ? List.of() : null);
            assertThat(changesOf(() -> shelf.setName(""))).as(name).isZero();
        }
    }

    @Test
    void oneChangeByManyRoutesFiresOnce() {
        referToAll();
        shelves.remove(shelf);
        view.getOwn().add(shelf);
        assertThat(changesOf(() -> shelf.setName("x"))).isOne();
    }

    @Test
    void targetsAreNotOwnedSavedCopiedValidatedOrDisposed() {
        referToAll();
        shelf.update(json("{'name':[]}"), quiet());
        View copy = view.copy();
        assertThat(copy.getOne()).isSameAs(shelf);
        assertThat(copy.getAll()).isSameAs(shelves);
        assertThat(copy.getSome()).isEqualTo(shelves).isNotSameAs(view.getSome());
        assertJson(view, "{'own':[]}");
        assertThat(List.of(view.isValid(), shelf.isValid())).containsExactly(true, false);
        view.dispose();
        assertThat(shelf.isDisposed()).isFalse();
        assertThat(shelf.collection()).isSameAs(shelves);
    }

    @Test
    void anObservedModelIsFoundBeforeAndAfterItGetsAnId() {
        IntStream.range(0, 20).forEach(i -> shelves.addJson("{}"));
        referToAll();
        Shelf draft = shelves.getLast();
        assertThat(view.getSome().add(draft)).isFalse();
        draft.setId(7L);
        assertThat(view.getSome().byId(7)).isSameAs(draft);
        assertThat(view.getSome().removeAll(shelves)).isTrue();
        assertThat(view.getSome()).isEmpty();
    }

    @Test
    void aTargetDoesNotKeepItsObserverAlive() {
        WeakReference<View> observer =
                new WeakReference<>(Model.from(View.class, Map.of("one", shelf, "some", List.of(shelf))));
        for (int i = 0; i < 20 && !observer.refersTo(null); i++) {
            System.gc();
        }
        assertThat(observer.get()).isNull();
        assertThat(shelf.isDisposed()).isFalse();
    }
}
