package dev.typer.map;

import static org.assertj.core.api.Assertions.entry;

import dev.typer.Model;
import dev.typer.Options;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** A random tree of regions, and random edits of it. */
final class RandomRegions {
    private static final List<String> KEYS = List.of("", "0", "1", "-", "a", "b/c", "~0", "name");

    final Region root;
    private final Random random;

    RandomRegions(long seed) {
        random = new Random(seed);
        root = other();
    }

    Region other() {
        return Model.from(Region.class, json(3));
    }

    private <T> T pick(Collection<T> choices) {
        return List.copyOf(choices).get(random.nextInt(choices.size()));
    }

    private Map<String, Object> json(int depth) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", pick(KEYS));
        if (depth > 0) {
            json.put("parts", parts(depth - 1));
            json.put(
                    "towns",
                    Stream.generate(() -> json(depth - 1))
                            .limit(random.nextInt(3))
                            .toList());
        }
        return json;
    }

    /** Now and then a map is large enough to keep track of its invalid models. */
    private Map<String, Object> parts(int depth) {
        Map<String, Object> parts = new LinkedHashMap<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            parts.put(pick(KEYS), json(depth));
        }
        for (int i = depth == 2 && random.nextInt(4) == 0 ? 40 : 0; i > 0; i--) {
            parts.put("k" + i, Map.of("name", "valid"));
        }
        return parts;
    }

    /** Every region, by its pointer. */
    private Map<String, Region> regions() {
        Map<String, Region> regions = new LinkedHashMap<>();
        collect("", root, regions);
        return regions;
    }

    private static void collect(String pointer, Region region, Map<String, Region> regions) {
        regions.put(pointer, region);
        region.getParts().forEach((key, part) -> collect(entry(pointer, key), part, regions));
        for (int i = 0; i < region.getTowns().size(); i++) {
            collect(pointer + "/towns/" + i, region.getTowns().get(i), regions);
        }
        if (region.getCapital() != null) {
            collect(pointer + "/capital", region.getCapital(), regions);
        }
    }

    private static String entry(String region, String key) {
        return region + "/parts/" + key.replace("~", "~0").replace("/", "~1");
    }

    /** One operation that fits the tree as it is. */
    List<Map<String, Object>> patch() {
        Set<String> places = regions().keySet();
        String from = pick(places);
        String to = pick(places);
        String path = pick(List.of(entry(to, pick(KEYS)), to + "/towns/0", to + "/capital"));
        // Removing an item shifts its neighbours, and nothing can move into itself.
        boolean canMove = !to.startsWith(from) && !from.startsWith(path) && !(from + to).matches(".*towns.*towns.*");
        int kind = from.isEmpty() ? 0 : random.nextInt(canMove ? 8 : 5);
        return List.of(
                switch (kind) {
                    case 0 -> Map.of("op", "add", "path", path, "value", json(1));
                    case 1 -> Map.of("op", "remove", "path", from + pick(List.of("", "/parts")));
                    case 2 -> Map.of("op", "replace", "path", from + "/parts", "value", parts(1));
                    case 3 -> Map.of("op", "replace", "path", from + "/name", "value", pick(KEYS));
                    case 4 -> Map.of("op", "copy", "from", from, "path", path);
                    case 5 -> Map.of("op", "move", "from", from + "/parts", "path", to + "/parts");
                    default -> Map.of("op", "move", "from", from, "path", path);
                });
    }

    void transaction() {
        root.transaction(() -> {
            for (int i = random.nextInt(4); i >= 0; i--) {
                edit(random.nextInt(3) == 0 ? root : pick(regions().values()));
                root.isValid();
            }
        });
    }

    private void edit(Region region) {
        Map<String, Region> parts = region.getParts();
        switch (random.nextInt(12)) {
            case 0 -> region.setName(pick(KEYS));
            case 1 -> parts.put(pick(KEYS), Model.from(Region.class, json(1)));
            case 2 -> parts.remove(pick(KEYS));
            case 3 -> parts.values().removeIf(part -> random.nextInt(3) == 0);
            case 4 -> region.update(Map.of("parts", parts(1)), Options.lenient().withRemove(random.nextBoolean()));
            case 5 -> region.editMap(Region::getParts, this::shuffle);
            case 6 -> region.assignFrom(Model.from(Region.class, json(2)));
            case 7 ->
                region.applyMergePatch(
                        Map.of("parts", Collections.singletonMap(pick(KEYS), random.nextBoolean() ? null : json(1))),
                        Options.lenient());
            case 8 -> root.applyPatch(patch(), Options.lenient());
            default -> travel(region);
        }
    }

    private void shuffle(Map<String, Region> parts) {
        List<Region> models = new ArrayList<>(parts.values());
        Collections.shuffle(models, random);
        Iterator<Region> next = models.iterator();
        parts.replaceAll((key, part) -> next.next());
    }

    /** Takes a region through a few places, and edits it on the way. */
    private void travel(Region region) {
        for (int i = random.nextInt(3); i >= 0 && region != root; i--) {
            Region owner = (Region) region.owner();
            if (owner.getCapital() == region) {
                owner.setCapital(null);
            } else if (!owner.getTowns().remove(region)) {
                owner.getParts().values().remove(region);
            }
            Region target = pick(regions().values());
            switch (random.nextInt(3)) {
                case 0 -> target.getParts().put(pick(KEYS), region);
                case 1 -> target.getTowns().add(region);
                default -> target.setCapital(region);
            }
            region.setName(pick(KEYS));
        }
    }
}
