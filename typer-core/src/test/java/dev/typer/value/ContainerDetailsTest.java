package dev.typer.value;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static dev.typer.model.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Required;
import dev.typer.schema.ModelType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** What differs from one kind of container or mutable value to the next. */
class ContainerDetailsTest {
    public static class Note {
        public String text = "";

        @JsonIgnore
        public @Nullable Note next;
    }

    public static class Entity {
        public int id;
        public String name = "";

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Entity entity && entity.id == id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    record Wrapped(Note note) {}

    record Numbered(int serial, List<String> tags) {
        Numbered {
            serial++;
        }
    }

    abstract static class Misc extends Model {
        abstract List<Note> getNotes();

        abstract void setNotes(List<Note> notes);

        abstract Entity getEntity();

        abstract void setEntity(Entity entity);

        abstract Wrapped getWrapped();

        abstract Numbered getNumbered();

        abstract void setNumbered(Numbered numbered);

        abstract SortedSet<Note> getUnsortable();

        @DontSave
        abstract ConcurrentHashMap<String, Integer> getCache();

        @Override
        protected void initialize() {
            // Equal to the default, in a model that is not finished.
            setNotes(new ArrayList<>(getNotes()));
        }
    }

    abstract static class Needs extends Model {
        @Required
        abstract String[] getNames();

        @Required
        abstract EnumSet<Containers.Level> getLevels();

        abstract @Nullable Queue<String> getSpare();
    }

    abstract static class Counters extends Model {
        abstract BitSet getBits();

        abstract void setBits(BitSet bits);

        abstract Optional<BitSet> getMask();

        abstract AtomicIntegerArray getInts();

        abstract AtomicLongArray getLongs();

        abstract AtomicReferenceArray<LocalDate> getDays();

        abstract LongAdder getHits();

        abstract DoubleAdder getSum();
    }

    abstract static class Waiting extends Box<BlockingQueue<String>> {}

    abstract static class Extras extends Box<Map<String, Object>> {}

    abstract static class Flags extends Box<EnumSet<Containers.Level>> {}

    @Test
    void anInterfaceRefusesEditsAsAListDoes() {
        Deque<String> deque =
                read(Containers.OfDequeString.class, "{'value':['a','b']}").getValue();
        NavigableMap<Integer, String> map = read(Containers.OfNavigableMapIntegerString.class, "{'value':{'1':'a'}}")
                .getValue();
        Containers.Order order =
                read(Containers.OfOrder.class, "{'value':{'tags':['a']}}").getValue();

        assertThat(List.of(
                        deque.getFirst(),
                        deque.getLast(),
                        deque.descendingIterator().next()))
                .containsExactly("a", "b", "b");
        assertThat(List.<Runnable>of(deque::poll, () -> deque.push("c"), map::pollFirstEntry, order.tags()::clear))
                .allSatisfy(edit -> assertThatThrownBy(edit::run).isInstanceOf(UnsupportedOperationException.class));
        assertThat(Model.create(Containers.OfMapCodeInteger.class).getValue()).isEmpty();
    }

    @Test
    void aCopyIsEditedAndGivenToTheSetter() {
        Flags box = Model.create(Flags.class);
        List<@Nullable Object> heard = box.changes();

        List<String> careful = WarningLog.of(() -> {
            EnumSet<Containers.Level> levels = box.getValue();
            levels.add(Containers.Level.LOW);
            box.setValue(levels);
            assertJson(box, "{'value':['LOW']}");
        });
        List<String> careless = WarningLog.of(() -> {
            for (int i = 0; i < 2; i++) {
                box.getValue().add(Containers.Level.HIGH);
                assertJson(box, "{'value':['LOW']}");
            }
        });

        assertThat(heard).containsExactly(EnumSet.of(Containers.Level.LOW));
        assertThat(careful).isEmpty();
        assertThat(careless)
                .singleElement()
                .asString()
                .startsWith("Flags.value:")
                .endsWith("pass the copy to the setter");
    }

    @Test
    void aMutableValueInUntypedJsonIsCopiedToo() {
        Extras extras = Model.create(Extras.class);
        Map<String, Object> given =
                Map.of("a", List.of(new AtomicInteger(1), Optional.of(new ArrayList<>(List.of(2)))));
        extras.setValue(given);

        Tampering.with(given);
        Tampering.with(extras.getValue());

        assertJson(extras.copy(), "{'value':{'a':[1,[2]]}}");
    }

    @Test
    void anUnsavedContainerIsChangedInPlace() {
        Misc misc = Model.create(Misc.class);
        misc.getCache().put("a", 1);

        assertThat(misc.getCache()).containsKey("a");
        assertThat(Model.create(Misc.class).getCache()).isEmpty();
    }

    @Test
    void aCopyKeepsItsOrderCapacityAndDefaults() {
        var sorted = Model.create(Containers.OfSortedSetString.class);
        sorted.setValue(new TreeSet<>(Comparator.<String>reverseOrder()));
        SortedSet<String> next = new TreeSet<>(sorted.getValue());
        next.addAll(List.of("a", "b"));
        sorted.setValue(next);
        var queue = Model.create(Waiting.class);
        queue.setValue(new LinkedBlockingQueue<>(3));
        Properties defaults = new Properties();
        defaults.setProperty("a", "b");
        var properties = Model.create(Containers.OfProperties.class);
        properties.setValue(new Properties(defaults));

        assertJson(sorted.copy(), "{'value':['b','a']}");
        assertThat(queue.getValue().remainingCapacity()).isEqualTo(3);
        assertThat(properties.getValue().getProperty("a")).isEqualTo("b");
    }

    @Test
    void anotherOrderIsAChangeOnlyWhereTheTypeHasOne() {
        var linked = read(Containers.OfLinkedHashMapStringInteger.class, "{'value':{'a':1,'b':2}}");
        var hashed = read(Containers.OfHashSetString.class, "{'value':['Aa','BB']}");
        List<@Nullable Object> linkedChanges = linked.changes();
        List<@Nullable Object> hashedChanges = hashed.changes();

        linked.update(Box.holding("{'b':2,'a':1}"));
        hashed.setValue(new HashSet<>(List.of("BB", "Aa")));

        assertThat(linkedChanges).hasSize(1);
        assertThat(hashedChanges).isEmpty();
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void theSequencedTypesAreUnmodifiable() throws ClassNotFoundException {
        for (String name : List.of("Collection", "Set", "Map")) {
            Class<?> type = Class.forName("java.util.Sequenced" + name);
            String filled = Box.holding(name.equals("Map") ? "{'b':1,'a':[2]}" : "['b',['a']]");
            Model model =
                    ModelType.define(name, it -> it.attribute("value", type)).create();
            assertThat(model.toJson()).isEqualTo(Box.holding(name.equals("Map") ? "{}" : "[]"));

            model.update(filled, Options.strict());
            Tampering.with(model.get("value"));

            assertThat(model.get("value")).isInstanceOf(type);
            assertThat(model.toJson()).isEqualTo(filled);
        }
    }

    @Test
    void nullIsTheEmptyContainerWhereAnEarlierReleaseWroteIt() {
        Flags box = Model.from(Flags.class, Box.holding("null"), Options.strict());

        assertThat(box.getValue()).isEmpty();
        assertThat(read(Needs.class, "{'spare':null}").getSpare()).isNull();
        assertThat(refusal(() -> Model.from(Containers.OfArrayListString.class, Box.holding("null"), Options.strict())))
                .containsExactly("/value type");
    }

    @Test
    void aRequiredContainerMustNotBeEmpty() {
        assertThat(errors(Model.create(Needs.class))).hasSize(2);
        assertThat(errors(read(Needs.class, "{'names':['a'],'levels':['LOW']}")))
                .isEmpty();
    }

    private static List<String> placesOfErrors(Class<? extends Model> type, String value) {
        return refusal(() -> Model.from(type, Box.holding(value), Options.strict()));
    }

    @Test
    void eachFaultyElementAndKeyHasItsPointer() {
        assertThat(placesOfErrors(Containers.OfNavigableSetInteger.class, "['x',1,null,{}]"))
                .containsExactly("/value/0 type", "/value/2 type", "/value/3 type");
        assertThat(placesOfErrors(Containers.OfMapCodeInteger.class, "{'z':1,'a':'x','b':2}"))
                .containsExactly("/value/z type", "/value/a type");
        assertThat(placesOfErrors(Containers.OfTreeMapLocalDateIntArray.class, "{'a/b':[],'2031-04-03':[1,null,'x']}"))
                .containsExactly("/value/a~1b type", "/value/2031-04-03/1 type", "/value/2031-04-03/2 type");
        assertThat(placesOfErrors(Containers.OfDequeEnumMapLevelSortedSetString.class, "[{},{'LOW':['a',[]]},3]"))
                .containsExactly("/value/1/LOW/1 type", "/value/2 type");
        assertThat(placesOfErrors(Containers.OfConcurrentMapStringInteger.class, "{'a':null}"))
                .containsExactly("/value/a type");
        assertThat(placesOfErrors(Containers.OfOptionalListString.class, "['a',{}]"))
                .containsExactly("/value/1 type");
        assertThat(placesOfErrors(Containers.OfMapEntryStringListString.class, "{'a':[],'b':[]}"))
                .containsExactly("/value type");
        assertThat(placesOfErrors(Containers.OfQueueString.class, "{}")).containsExactly("/value type");
        assertThat(refusal(() -> Model.from(Misc.class, json("{'unsortable':[{}],'notes':[3]}"), Options.strict())))
                .containsExactly("/unsortable type", "/notes/0 type");
    }

    private static Note note(String text) {
        Note note = new Note();
        note.text = text;
        note.next = note;
        return note;
    }

    @Test
    void anEqualObjectWithNoEqualsMethodIsNoChangeAndIsStillHeld() {
        Misc misc = Model.create(Misc.class);
        misc.setNotes(List.of(note("a")));
        List<String> events = new ArrayList<>();
        misc.onChanges(() -> events.add("change"));
        Note equal = note("a");

        misc.setNotes(List.of(equal));
        assertThat(events).isEmpty();
        assertThat(misc.getNotes().get(0)).isSameAs(equal);

        misc.setNotes(List.of(note("b")));
        assertThat(events).hasSize(1);
    }

    @Test
    void anObjectThatIsEqualOnlyByItsIdIsAChange() {
        Misc misc = read(Misc.class, "{'entity':{'id':1,'name':'a'}}");
        List<String> names = new ArrayList<>();
        misc.onChange(Misc::getEntity, (now, before) -> names.add(now.name));
        Entity renamed = new Entity();
        renamed.id = 1;
        renamed.name = "c";

        misc.update(json("{'entity':{'id':1,'name':'b'}}"));
        misc.setEntity(renamed);

        assertThat(names).containsExactly("b", "c");
    }

    @Test
    void aCopySharesNoObjectInsideARecord() {
        Misc misc = read(Misc.class, "{'wrapped':{'note':{'text':'a'}}}");
        misc.<Misc>copy().getWrapped().note().text = "b";

        assertThat(misc.getWrapped().note().text).isEqualTo("a");
    }

    @Test
    void aRecordComesBackEqualWhateverItsConstructorDoes() {
        Misc misc = Model.create(Misc.class);
        Numbered numbered = new Numbered(1, List.of("a"));
        misc.setNumbered(numbered);
        var order = Model.create(Containers.OfOrder.class);
        order.setValue(new Containers.Order(List.of(), new int[0], Set.of("a")));

        assertThat(misc.<Misc>copy().getNumbered()).isEqualTo(numbered);
        assertThat(order.getValue().notes()).isEqualTo(Set.of("a"));
    }

    @Test
    void whatJacksonCannotWriteAndReadBackIsNotLost() {
        String filled =
                json("{'bits':'CQ==','mask':'AQ==','ints':[1],'longs':[2],'days':['2031-04-03'],'hits':3,'sum':1.5}");
        Counters counters = Model.from(Counters.class, filled, Options.strict());
        List<String> events = new ArrayList<>();
        counters.onChanges(() -> events.add("change"));

        counters.getBits().clear();
        counters.getMask().orElseThrow().clear();
        counters.getInts().set(0, 9);
        counters.getLongs().set(0, 9);
        counters.getDays().set(0, null);
        counters.getHits().increment();
        counters.getSum().add(1);
        counters.assignFrom(counters.copy());

        assertThat(counters.getBits().stream()).containsExactly(0, 3);
        assertThat(counters.copy().toJson()).isEqualTo(filled);
        assertThat(events).isEmpty();
        assertThat(read(Counters.class, "{'bits':{'empty':true}}").getBits()).isEqualTo(new BitSet());
    }

    @Test
    void aMappersOwnSerializerStillWritesABitSet() {
        JsonMapper mapper = JsonMapper.builder()
                .addModule(new SimpleModule().addSerializer(BitSet.class, ToStringSerializer.instance))
                .build();
        Counters counters = Model.create(
                Counters.class,
                Options.lenient().withSettings(Settings.defaults().withMapper(mapper)));
        counters.setBits(BitSet.valueOf(new long[] {1}));

        assertThat(counters.toJson()).contains(json("'bits':'{0}'"));
    }
}
