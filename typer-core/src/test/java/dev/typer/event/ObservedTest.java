package dev.typer.event;

import static dev.typer.plan.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.typer.Definition;
import dev.typer.Event;
import dev.typer.Messenger;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Define;
import dev.typer.annotation.RefTo;
import dev.typer.plan.PlanFixture;
import dev.typer.plan.Task;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ObservedTest extends PlanFixture {
    private static final Event<String> TICK = Event.named("tick");

    abstract static class Peer extends Model {
        public abstract int getN();

        public abstract void setN(int n);

        @RefTo
        public abstract @Nullable Peer getOther();

        public abstract void setOther(@Nullable Peer other);

        public abstract ModelCollection<Peer> getKids();

        public abstract @Nullable Messenger getClock();

        public abstract void setClock(Messenger clock);

        @Define
        static void define(Definition<Peer> peer) {
            peer.attribute(Peer::getClock).dontSave().changeEvents(TICK);
        }
    }

    private final Peer a = peer("a");
    private final Peer b = peer("b");

    private Peer peer(String name) {
        Peer peer = Model.create(Peer.class);
        peer.onChanges(() -> heard.add(name));
        return peer;
    }

    private List<String> heardDuring(Runnable change) {
        heard.clear();
        change.run();
        return heard;
    }

    @Test
    void aTargetsChangeIsTheObserversUntilItLetsGo() {
        a.setOther(b);
        assertThat(heardDuring(() -> b.setN(1))).containsExactly("b", "a");
        a.setOther(null);
        assertThat(heardDuring(() -> b.setN(2))).containsExactly("b");
    }

    @Test
    void anOwnerThatAlsoObservesFiresOneChange() {
        a.getKids().add(b);
        a.setOther(b);
        assertThat(heardDuring(() -> b.setN(1))).containsExactly("b", "a");
    }

    @Test
    void anUpdateThatReachesAnOwnerByTwoRoutesFiresOneChange() {
        Peer root = peer("root");
        Peer middle = peer("middle");
        root.getKids().add(middle);
        middle.getKids().addAll(List.of(a, b));
        middle.set("id", 1);
        a.set("id", 2);
        b.set("id", 3);
        a.setOther(b);
        assertThat(heardDuring(() -> root.update(json("{'kids':[{'id':1,'kids':[{'id':2},{'id':3,'n':1}]}]}"))))
                .containsExactly("b", "a", "middle", "root");
    }

    @Test
    void aCycleEndsThoughItsListenersWriteElsewhere() {
        a.setOther(b);
        b.setOther(a);
        a.onChanges(() -> first.setHours(first.getHours() + 1));
        b.onChanges(() -> second.setHours(second.getHours() + 1));
        assertThat(heardDuring(() -> a.setN(1))).containsExactly("a", "b");
    }

    @Test
    void aCycleOfListenersThatNeverSettlesIsRefused() {
        a.setOther(b);
        b.setOther(a);
        b.onChanges(() -> a.setN(a.getN() + 1));
        assertThatIllegalStateException().isThrownBy(() -> a.setN(1)).withMessageContaining("Endless loop");
        assertThat(a.getN()).isZero();
    }

    @Test
    void eachChangeEventOfAValueReachesObservers() {
        Messenger clock = new Messenger();
        b.setClock(clock);
        a.setOther(b);
        for (int i = 0; i < 2; i++) {
            assertThat(heardDuring(() -> clock.trigger(TICK, ""))).containsExactly("b", "a");
        }
    }

    @Test
    void aRollbackRestoresWhatIsObserved() {
        a.setOther(b);
        abort(a, () -> a.setOther(null));
        assertThat(heardDuring(() -> b.setN(1))).containsExactly("b", "a");
    }

    @Test
    void aCollectionOfReferencesHearsModelsThatItDoesNotOwn() {
        ModelCollection<Task> picked = ModelCollection.ofRefsTo(Task.class);
        picked.add(first);
        hear("picked", picked);
        assertThat(heardDuring(() -> first.setHours(1))).containsExactly("picked change 1", "picked");
        assertThat((Object) first.collection()).isSameAs(todo);
    }

    @Test
    void aTargetKeepsNoObserverAlive() throws InterruptedException {
        WeakReference<Peer> observer = observerOf(b);
        for (int i = 0; i < 100 && !observer.refersTo(null); i++) {
            System.gc();
            Thread.sleep(10);
        }
        assertThat(observer.get()).isNull();
        assertThat(heardDuring(() -> b.setN(2))).containsExactly("b");
    }

    private WeakReference<Peer> observerOf(Peer target) {
        Peer observer = peer("observer");
        observer.setOther(target);
        target.setN(1);
        return new WeakReference<>(observer);
    }
}
