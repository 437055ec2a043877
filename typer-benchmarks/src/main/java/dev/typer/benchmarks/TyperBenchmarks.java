package dev.typer.benchmarks;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.benchmarks.Models.DatedUser;
import dev.typer.benchmarks.Models.User;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Typer's side of each comparison. */
public class TyperBenchmarks {
    @State(Scope.Benchmark)
    public static class Input {
        @Param("10000")
        public int users;

        byte[] main;

        @Setup
        public void generate() {
            OtherTypes.throughTyper();
            main = Documents.main(users);
        }

        ModelCollection<DatedUser> read() {
            ModelCollection<DatedUser> list = ModelCollection.from(DatedUser.class, main);
            Objects.requireNonNull(list.byId(1L));
            return list;
        }
    }

    @State(Scope.Benchmark)
    public static class Undated {
        byte[] json;

        @Setup
        public void generate() {
            OtherTypes.throughTyper();
            json = Documents.bytes(Documents.users(Documents.USERS, false));
        }
    }

    /** A loaded collection with a listener. Each merge goes back to the other of two documents. */
    @State(Scope.Benchmark)
    public static class Loaded {
        ModelCollection<DatedUser> list;
        int changes;

        @Setup
        public void load(Input input) {
            list = input.read();
            list.onChanges(() -> changes++);
        }

        int merge(byte[] main, byte[] other) {
            int before = changes;
            list.update(before % 2 == 0 ? other : main);
            if (changes != before + 1) {
                throw new IllegalStateException("The merge did not fire one event");
            }
            return changes;
        }
    }

    @State(Scope.Benchmark)
    public static class Edited {
        byte[] json;

        @Setup
        public void generate(Input input) {
            json = Documents.edited(input.users);
        }
    }

    @State(Scope.Benchmark)
    public static class Reversed {
        byte[] json;

        @Setup
        public void generate(Input input) {
            json = Documents.reversed(input.users);
        }
    }

    @State(Scope.Benchmark)
    public static class Fresh {
        ModelCollection<DatedUser> list;

        @Setup(Level.Invocation)
        public void read(Input input) {
            list = input.read();
        }
    }

    /** Every other user, who is put back before each removal. */
    @State(Scope.Benchmark)
    public static class Half {
        List<DatedUser> all = List.of();
        List<DatedUser> users = List.of();

        @Setup(Level.Invocation)
        public void restore(Loaded loaded) {
            if (all.isEmpty()) {
                all = List.copyOf(loaded.list);
                users = IntStream.range(0, all.size() / 2)
                        .mapToObj(i -> all.get(2 * i))
                        .toList();
            }
            loaded.list.clear();
            loaded.list.addAll(all);
            Objects.requireNonNull(loaded.list.byId(1L));
        }
    }

    @State(Scope.Benchmark)
    public static class Watched {
        User root;
        Models.Task deep;
        int value;
        int heard;

        @Setup
        public void listen() {
            OtherTypes.throughTyper();
            root = Model.create(User.class);
            root.onChanges(() -> heard++);
            Models.Directory store = Model.create(Models.Directory.class);
            store.getUsers().update(Documents.main(100));
            store.onChanges(() -> heard++);
            deep = store.getUsers().get(50).getTasks().get(1);
        }
    }

    @Benchmark
    public Object read(Input input) {
        return input.read();
    }

    @Benchmark
    public Object readNoDates(Undated input) {
        ModelCollection<User> list = ModelCollection.from(User.class, input.json);
        Objects.requireNonNull(list.byId(1L));
        return list;
    }

    @Benchmark
    public byte[] write(Loaded loaded) {
        return loaded.list.toJsonBytes();
    }

    @Benchmark
    public int merge(Loaded loaded, Input input, Edited edited) {
        return loaded.merge(input.main, edited.json);
    }

    @Benchmark
    public int mergeReversed(Loaded loaded, Input input, Reversed reversed) {
        return loaded.merge(input.main, reversed.json);
    }

    @Benchmark
    public Object remove(Loaded loaded, Half half) {
        loaded.list.removeAll(half.users);
        return Objects.requireNonNull(loaded.list.byId(2L));
    }

    @Benchmark
    public int get(Watched watched) {
        return watched.root.getLogins();
    }

    @Benchmark
    public boolean getDeep(Watched watched) {
        return watched.deep.isDone();
    }

    @Benchmark
    public int set(Watched watched) {
        watched.root.setLogins(++watched.value);
        return watched.heard;
    }

    @Benchmark
    public int setDeep(Watched watched) {
        watched.deep.setDone(!watched.deep.isDone());
        return watched.heard;
    }

    @Benchmark
    public Object validate(Fresh fresh) {
        return fresh.list.validationErrors();
    }

    @Benchmark
    public Object revalidate(Loaded loaded) {
        User user = loaded.list.get(loaded.changes * 31 % Documents.USERS);
        user.setLogins(user.getLogins() + 1);
        return loaded.list.validationErrors();
    }
}
