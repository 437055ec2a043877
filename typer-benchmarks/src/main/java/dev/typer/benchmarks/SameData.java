package dev.typer.benchmarks;

import com.alibaba.fastjson2.JSON;
import dev.typer.ModelCollection;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Checks that all sides read, write and refuse the same, so that the timings compare like with like. */
final class SameData {
    private static final JsonMapper TREES = JsonMapper.shared();

    private SameData() {}

    static void check() {
        byte[] main = Documents.main(Documents.USERS);
        byte[] undated = Documents.bytes(Documents.users(Documents.USERS, false));
        ModelCollection<Models.DatedUser> models = ModelCollection.from(Models.DatedUser.class, main);
        same("Typer", main, models.toJsonBytes());
        same(
                "Typer without dates",
                undated,
                ModelCollection.from(Models.User.class, undated).toJsonBytes());
        for (JsonMapper mapper : List.of(Peers.jackson(false), Peers.jackson(true))) {
            same("Jackson", main, mapper.writeValueAsBytes(mapper.readValue(main, Plain.DatedUser[].class)));
            same(
                    "Jackson without dates",
                    undated,
                    mapper.writeValueAsBytes(mapper.readValue(undated, Plain.User[].class)));
        }
        same("fastjson2", main, JSON.toJSONBytes(JSON.parseArray(main, Plain.DatedUser.class)));
        for (byte[] other : List.of(Documents.edited(Documents.USERS), Documents.reversed(Documents.USERS))) {
            models.update(other);
            same("A merge", other, models.toJsonBytes());
        }
        sameFaults();
    }

    private static void sameFaults() {
        List<ObjectNode> users = Documents.users(100, true);
        users.get(1).put("name", "").put("logins", -1);
        ((ObjectNode) users.get(2).get("address")).put("city", "");
        ((ObjectNode) users.get(3).get("tasks").get(2)).put("title", "");
        byte[] faulty = Documents.bytes(users);
        int typer = ModelCollection.from(Models.DatedUser.class, faulty)
                .validationErrors()
                .size();
        int hibernate = Peers.hibernate()
                .validate(new Plain.Users(List.of(TREES.readValue(faulty, Plain.DatedUser[].class))))
                .size();
        if (typer != 4 || hibernate != 4) {
            throw new IllegalStateException(
                    "Of 4 faults Typer found " + typer + " and Hibernate Validator " + hibernate);
        }
    }

    private static void same(String side, byte[] expected, byte[] written) {
        if (!TREES.readTree(expected).equals(TREES.readTree(written))) {
            throw new IllegalStateException(side + " gives other data than its input");
        }
    }
}
