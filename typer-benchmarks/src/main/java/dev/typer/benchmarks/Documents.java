package dev.typer.benchmarks;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The seeded input. */
final class Documents {
    static final int USERS = 10_000;

    private static final List<String> CITIES = List.of("Oslo", "Lisbon", "Montreal", "Nairobi", "Osaka", "Wellington");
    private static final List<String> VERBS = List.of("Review", "Write", "Ship", "Test", "Plan");

    private Documents() {}

    static List<ObjectNode> users(int count, boolean dated) {
        Random random = new Random(1);
        List<ObjectNode> users = new ArrayList<>();
        for (int id = 1; id <= count; id++) {
            ObjectNode user = JsonMapper.shared()
                    .createObjectNode()
                    .put("id", id)
                    .put("name", "User Number " + id)
                    .put("email", "user" + id + "@example.com")
                    .put("logins", random.nextInt(1_000))
                    .put("active", random.nextBoolean());
            Instant created = Instant.ofEpochSecond(1_500_000_000L + random.nextInt(200_000_000))
                    .plusMillis(1 + random.nextInt(999));
            if (dated) {
                user.put("created", created.toString());
            }
            user.putObject("address")
                    .put("city", CITIES.get(random.nextInt(CITIES.size())))
                    .put("zip", String.valueOf(10_000 + random.nextInt(90_000)))
                    .put("lat", (random.nextInt(1_800_000) - 900_000) / 10_000.0);
            ArrayNode tasks = user.putArray("tasks");
            for (int task = 0; task < 3; task++) {
                tasks.addObject()
                        .put("id", id * 3L + task)
                        .put("title", VERBS.get(random.nextInt(VERBS.size())) + " the item " + random.nextInt(10_000))
                        .put("done", random.nextBoolean());
            }
            users.add(user);
        }
        return users;
    }

    static byte[] bytes(List<ObjectNode> users) {
        return JsonMapper.shared().writeValueAsBytes(users);
    }

    static byte[] main(int count) {
        return bytes(users(count, true));
    }

    /** The main document with three values changed in every hundredth user. */
    static byte[] edited(int count) {
        List<ObjectNode> users = users(count, true);
        for (int i = 0; i < count; i += 100) {
            ObjectNode user = users.get(i);
            user.put("logins", user.get("logins").asInt() + 1).put("name", "Renamed " + i);
            ObjectNode task = (ObjectNode) user.get("tasks").get(1);
            task.put("done", !task.get("done").asBoolean());
        }
        return bytes(users);
    }

    static byte[] reversed(int count) {
        List<ObjectNode> users = users(count, true);
        Collections.reverse(users);
        return bytes(users);
    }
}
