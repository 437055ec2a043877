package dev.typer.benchmarks.growth;

import static dev.typer.benchmarks.growth.Data.place;
import static dev.typer.benchmarks.growth.Growth.use;

import dev.typer.benchmarks.growth.Data.Plain;
import dev.typer.benchmarks.growth.Row.Cost;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** The operations of the JDK's collections that Typer's are set beside, and the cost that goes with each. */
enum Peer {
    GET("`ArrayList.get`", Cost.CONSTANT),
    LOOK_UP("`HashMap.get`", Cost.CONSTANT),
    APPEND("`ArrayList.add`", Cost.CONSTANT),
    PUT("`LinkedHashMap.put`", Cost.CONSTANT),
    SWAP("`ArrayList.set`", Cost.CONSTANT),
    INSERT("`ArrayList.add(i)`", Cost.SHIFT),
    SORTED_INSERT("`binarySearch`, `add(i)`", Cost.SHIFT),
    SCAN("`ArrayList.forEach`", Cost.LINEAR),
    REFILL("`LinkedHashMap.putAll`", Cost.LINEAR),
    REVERSE("`ArrayList` reversed", Cost.LINEAR),
    SORT("`ArrayList.sort`", Cost.SORT),
    FILL_SORTED("`binarySearch`, `add(i)` of each", Cost.SHIFTS);

    private final String label;
    private final Cost cost;

    Peer(String label, Cost cost) {
        this.label = label;
        this.cost = cost;
    }

    Row row(String name, IntFunction<IntConsumer> typer) {
        return new Row(name, cost, typer, label, this::prepare);
    }

    private IntConsumer prepare(int size) {
        List<Plain> list = Data.plainList(size);
        Map<Integer, Plain> map = Data.plainMap(size);
        Plain extra = new Plain(-1, 0);
        return switch (this) {
            case GET -> call -> use(list.get(place(call, size)));
            case LOOK_UP -> call -> use(map.get(place(call, size)));
            case APPEND -> call -> use(list.add(extra) && list.remove(size) != null);
            case PUT -> call -> use(map.put(-1, extra) == null && map.remove(-1) != null);
            case SWAP -> call -> Collections.swap(list, place(call, size), place(call + 1, size));
            case INSERT -> call -> list.add(place(call, size), list.remove(place(call + 1, size)));
            case SORTED_INSERT -> {
                list.sort(Data.PLAIN_BY_RANK);
                yield call -> {
                    Plain moved = list.remove(place(call, size));
                    list.add(-1 - Collections.binarySearch(list, moved, Data.PLAIN_BY_RANK), moved);
                };
            }
            case SCAN -> call -> list.forEach(Growth::use);
            case REFILL -> call -> use(new LinkedHashMap<>(map));
            case REVERSE -> call -> Collections.reverse(list);
            case SORT -> call -> new ArrayList<>(list).sort(Data.PLAIN_BY_RANK);
            case FILL_SORTED ->
                call -> {
                    List<Plain> sorted = new ArrayList<>();
                    list.forEach(plain ->
                            sorted.add(-1 - Collections.binarySearch(sorted, plain, Data.PLAIN_BY_RANK), plain));
                };
        };
    }
}
