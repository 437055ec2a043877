package dev.typer.value;

import static dev.typer.model.Fixtures.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A model for each standard container and mutable value, and for some that are nested in each other. */
final class Containers {
    private Containers() {}

    /** The JSON that the attribute starts with, and the JSON of another value, with single quotes. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Holds {
        String json();

        String start();
    }

    enum Level {
        LOW,
        HIGH
    }

    enum Code {
        ALPHA,
        BETA;

        @JsonValue
        String code() {
            return name().substring(0, 1).toLowerCase(Locale.ROOT);
        }
    }

    record Sku(@JsonValue String text) {
        @JsonCreator
        Sku {}
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Order(List<String> tags, int[] sizes, Collection<String> notes) {}

    record Sorted(List<String> tags) {
        Sorted {
            Collections.sort(tags);
        }
    }

    record Defensive(List<String> tags) {
        Defensive {
            tags = new ArrayList<>(tags);
        }
    }

    record Branch(List<Branch> children) {}

    record Pair<T>(T first, T second) {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfCollectionString extends Box<Collection<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfIterableString extends Box<Iterable<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfQueueString extends Box<Queue<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfDequeString extends Box<Deque<String>> {}

    @Holds(json = "['a','b']", start = "[]")
    abstract static class OfSortedSetString extends Box<SortedSet<String>> {}

    @Holds(json = "[1,2]", start = "[]")
    abstract static class OfNavigableSetInteger extends Box<NavigableSet<Integer>> {}

    @Holds(json = "['LOW','HIGH']", start = "[]")
    abstract static class OfEnumSetLevel extends Box<EnumSet<Level>> {}

    @Holds(json = "['a','b']", start = "[]")
    abstract static class OfEnumSetCode extends Box<EnumSet<Code>> {}

    @Holds(json = "['b',null]", start = "[]")
    abstract static class OfArrayListString extends Box<ArrayList<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfLinkedListString extends Box<LinkedList<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfVectorString extends Box<Vector<String>> {}

    @Holds(json = "['b']", start = "[]")
    abstract static class OfAbstractListString extends Box<AbstractList<String>> {}

    @Holds(json = "['a','b']", start = "[]")
    abstract static class OfHashSetString extends Box<HashSet<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfLinkedHashSetString extends Box<LinkedHashSet<String>> {}

    @Holds(json = "['a','b']", start = "[]")
    abstract static class OfTreeSetString extends Box<TreeSet<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfArrayDequeString extends Box<ArrayDeque<String>> {}

    @Holds(json = "[1,3,2]", start = "[]")
    abstract static class OfPriorityQueueInteger extends Box<PriorityQueue<Integer>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfCopyOnWriteArrayListString extends Box<CopyOnWriteArrayList<String>> {}

    @Holds(json = "['a','b']", start = "[]")
    abstract static class OfConcurrentSkipListSetString extends Box<ConcurrentSkipListSet<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfLinkedBlockingQueueString extends Box<LinkedBlockingQueue<String>> {}

    @Holds(json = "['b','a']", start = "[]")
    abstract static class OfArrayBlockingQueueString extends Box<ArrayBlockingQueue<String>> {}

    @Holds(json = "{'a':1,'b':2}", start = "{}")
    abstract static class OfSortedMapStringInteger extends Box<SortedMap<String, Integer>> {}

    @Holds(json = "{'2':'a','10':'b'}", start = "{}")
    abstract static class OfNavigableMapIntegerString extends Box<NavigableMap<Integer, String>> {}

    @Holds(json = "{'LOW':['a']}", start = "{}")
    abstract static class OfEnumMapLevelListString extends Box<EnumMap<Level, List<String>>> {}

    @Holds(json = "{'a':{'b':[1,{'c':2}]}}", start = "{}")
    abstract static class OfHashMapStringObject extends Box<HashMap<String, Object>> {}

    @Holds(json = "{'b':1,'a':2}", start = "{}")
    abstract static class OfLinkedHashMapStringInteger extends Box<LinkedHashMap<String, Integer>> {}

    @Holds(json = "{'2031-04-03':[1]}", start = "{}")
    abstract static class OfTreeMapLocalDateIntArray extends Box<TreeMap<LocalDate, int[]>> {}

    @Holds(json = "{'a':1}", start = "{}")
    abstract static class OfConcurrentHashMapStringInteger extends Box<ConcurrentHashMap<String, Integer>> {}

    @Holds(json = "{'a':1}", start = "{}")
    abstract static class OfConcurrentMapStringInteger extends Box<ConcurrentMap<String, Integer>> {}

    @Holds(json = "{'a':1}", start = "{}")
    abstract static class OfConcurrentNavigableMapStringInteger extends Box<ConcurrentNavigableMap<String, Integer>> {}

    @Holds(json = "{'a':1}", start = "{}")
    abstract static class OfHashtableStringInteger extends Box<Hashtable<String, Integer>> {}

    @Holds(json = "{'a':'b'}", start = "{}")
    abstract static class OfProperties extends Box<Properties> {}

    @Holds(json = "{'a':2,'b':1}", start = "{}")
    abstract static class OfMapCodeInteger extends Box<Map<Code, Integer>> {}

    @Holds(json = "{'a':'2031-04-03T10:00:00Z'}", start = "{}")
    abstract static class OfMapCodeInstant extends Box<Map<Code, Instant>> {}

    @Holds(json = "{'HIGH':[1]}", start = "{}")
    abstract static class OfMapLevelIntArray extends Box<Map<Level, int[]>> {}

    @Holds(json = "{'7':'AQ=='}", start = "{}")
    abstract static class OfMapLongByteArray extends Box<Map<Long, byte[]>> {}

    @Holds(json = "{'00000000-0000-0000-0000-000000000001':[[1]]}", start = "{}")
    abstract static class OfMapUUIDListIntArray extends Box<Map<UUID, List<int[]>>> {}

    @Holds(json = "{'2031-04-03T10:00:00.000Z':'a'}", start = "{}")
    abstract static class OfMapDateString extends Box<Map<Date, String>> {}

    @Holds(json = "{'NOK':1.5}", start = "{}")
    abstract static class OfMapCurrencyBigDecimal extends Box<Map<Currency, BigDecimal>> {}

    @Holds(json = "{'x-1':['a']}", start = "{}")
    abstract static class OfMapSkuSetString extends Box<Map<Sku, Set<String>>> {}

    @Holds(json = "{'a':['b']}", start = "null")
    abstract static class OfMapEntryStringListString extends Box<Map.Entry<String, List<String>>> {}

    @Holds(json = "[1,2]", start = "[]")
    abstract static class OfIntArray extends Box<int[]> {}

    @Holds(json = "[[1.5],[]]", start = "[]")
    abstract static class OfDoubleArrayArray extends Box<double[][]> {}

    @Holds(json = "'AQI='", start = "''")
    abstract static class OfByteArray extends Box<byte[]> {}

    @Holds(json = "'ab'", start = "''")
    abstract static class OfCharArray extends Box<char[]> {}

    @Holds(json = "['2031-04-03T10:00:00.000Z']", start = "[]")
    abstract static class OfDateArray extends Box<Date[]> {}

    @Holds(json = "[['a']]", start = "[]")
    abstract static class OfListStringArray extends Box<List<String>[]> {}

    @Holds(json = "[[1],{'a':[]}]", start = "[]")
    abstract static class OfObjectArray extends Box<Object[]> {}

    @Holds(json = "['AQ==']", start = "[]")
    abstract static class OfListByteArray extends Box<List<byte[]>> {}

    @Holds(json = "[[1,2]]", start = "[]")
    abstract static class OfSetIntArray extends Box<Set<int[]>> {}

    @Holds(json = "['2031-04-03T10:00:00.000Z']", start = "[]")
    abstract static class OfListDate extends Box<List<Date>> {}

    @Holds(json = "[['a']]", start = "[]")
    abstract static class OfListArrayListString extends Box<List<ArrayList<String>>> {}

    @Holds(json = "['a',null]", start = "[]")
    abstract static class OfListOptionalString extends Box<List<Optional<String>>> {}

    @Holds(json = "['2031-04-03T10:00:00Z']", start = "[]")
    abstract static class OfArrayListInstant extends Box<ArrayList<Instant>> {}

    @Holds(json = "[{'a':1}]", start = "[]")
    abstract static class OfArrayListJsonNode extends Box<ArrayList<JsonNode>> {}

    @Holds(json = "[{'LOW':['a']}]", start = "[]")
    abstract static class OfDequeEnumMapLevelSortedSetString extends Box<Deque<EnumMap<Level, SortedSet<String>>>> {}

    @Holds(json = "'a'", start = "null")
    abstract static class OfOptionalString extends Box<Optional<String>> {}

    @Holds(json = "'2031-04-03T10:00:00Z'", start = "null")
    abstract static class OfOptionalInstant extends Box<Optional<Instant>> {}

    @Holds(json = "'AQ=='", start = "null")
    abstract static class OfOptionalByteArray extends Box<Optional<byte[]>> {}

    @Holds(json = "['a']", start = "null")
    abstract static class OfOptionalListString extends Box<Optional<List<String>>> {}

    @Holds(json = "1", start = "null")
    abstract static class OfOptionalInt extends Box<OptionalInt> {}

    @Holds(json = "1", start = "null")
    abstract static class OfOptionalLong extends Box<OptionalLong> {}

    @Holds(json = "1.5", start = "null")
    abstract static class OfOptionalDouble extends Box<OptionalDouble> {}

    @Holds(json = "1", start = "0")
    abstract static class OfAtomicInteger extends Box<AtomicInteger> {}

    @Holds(json = "1", start = "0")
    abstract static class OfAtomicLong extends Box<AtomicLong> {}

    @Holds(json = "true", start = "false")
    abstract static class OfAtomicBoolean extends Box<AtomicBoolean> {}

    @Holds(json = "['a']", start = "null")
    abstract static class OfAtomicReferenceListString extends Box<AtomicReference<List<String>>> {}

    @Holds(json = "'a'", start = "''")
    abstract static class OfStringBuilder extends Box<StringBuilder> {}

    @Holds(json = "'AQI='", start = "null")
    abstract static class OfByteBuffer extends Box<ByteBuffer> {}

    @Holds(json = "'2031-04-03T10:00:00.000Z'", start = "null")
    abstract static class OfCalendar extends Box<Calendar> {}

    @Holds(json = "'2031-04-03T10:00:00.000Z'", start = "null")
    abstract static class OfTimestamp extends Box<Timestamp> {}

    @Holds(json = "{'a':[1]}", start = "{}")
    abstract static class OfObjectNode extends Box<ObjectNode> {}

    @Holds(json = "{'tags':['a'],'sizes':[1],'notes':['b']}", start = "null")
    abstract static class OfOrder extends Box<Order> {}

    @Holds(json = "[{'tags':['a'],'sizes':[1],'notes':['b']}]", start = "[]")
    abstract static class OfListOrder extends Box<List<Order>> {}

    @Holds(json = "{'tags':['a','b']}", start = "null")
    abstract static class OfSorted extends Box<Sorted> {}

    @Holds(json = "{'tags':['a']}", start = "null")
    abstract static class OfDefensive extends Box<Defensive> {}

    @Holds(json = "[{'tags':['a']}]", start = "[]")
    abstract static class OfListDefensive extends Box<List<Defensive>> {}

    @Holds(json = "{'children':[{'children':[]}]}", start = "null")
    abstract static class OfBranch extends Box<Branch> {}

    @Holds(json = "{'first':['a'],'second':['b']}", start = "null")
    abstract static class OfPairSetString extends Box<Pair<Set<String>>> {}
}
