package dev.typer.conformance;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Subscription;
import dev.typer.Subset;
import dev.typer.ValidationError;
import dev.typer.conformance.Models.Directory;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Runs a scenario's steps on a directory, through the public API. */
final class Replay {
    final Directory directory;

    private final List<String> heard = new ArrayList<>();
    private final List<Subscription> subscriptions = new ArrayList<>();

    Replay(JsonNode initial) {
        Settings quiet = Settings.defaults().withProblemHandler(problem -> {});
        directory = Model.from(Directory.class, initial, Options.lenient().withSettings(quiet));
    }

    /** The events that a step fires. */
    List<String> hear(JsonNode step) {
        heard.clear();
        subscribe("$", directory);
        run(step);
        subscriptions.forEach(Subscription::close);
        subscriptions.clear();
        return heard;
    }

    private void subscribe(String path, Node node) {
        if (node instanceof Model model) {
            subscriptions.add(model.onChanges(() -> heard.add(path + " change")));
            for (String name : ModelType.of(model).attributeNames()) {
                subscriptions.add(model.onChange(name, (now, before) -> heard.add(path + " change:" + name)));
                if (model.get(name) instanceof Node child && child.owner() == model) {
                    subscribe(path + "." + name, child);
                }
            }
            return;
        }
        ModelCollection<?> list = (ModelCollection<?>) node;
        subscriptions.addAll(List.of(
                list.onAdd(model -> heard.add(path + " add " + model.id())),
                list.onRemove(model -> heard.add(path + " remove " + model.id())),
                list.onItemChange(model -> heard.add(path + " change " + model.id())),
                list.onUpdate(() -> heard.add(path + " update")),
                list.onReset(() -> heard.add(path + " reset")),
                list.onChanges(() -> heard.add(path + " changes"))));
        if (!(list instanceof Subset)) {
            list.forEach(model -> subscribe(path + "." + model.id(), model));
        }
    }

    private void run(JsonNode step) {
        String at = step.get("at").asString();
        Node node = at.equals("$") ? directory : (Node) directory.get(at.substring("$.".length()));
        JsonNode value = step.get("value");
        Options options = options(step.path("options"));
        switch (step.get("op").asString()) {
            case "assign" -> ((Model) node).set(step.get("attribute").asString(), value);
            case "set" -> node.update(value, options);
            case "add" -> ((ModelCollection<?>) node).addJson(value, options);
            case "remove" -> ((ModelCollection<?>) node).removeAllById(value.values(), options);
            case "reset" -> ((ModelCollection<?>) node).reset(value, options);
            case "toggle" -> ((Subset<?>) node).toggle(value);
            case "transaction" -> node.transaction(() -> step.get("steps").forEach(this::run));
            default -> throw new IllegalArgumentException("Unknown step " + step);
        }
    }

    private static Options options(JsonNode given) {
        Options options = Options.lenient().withRemove(given.path("remove").asBoolean(true));
        options = given.has("merge") ? options.withMerge(given.get("merge").asBoolean()) : options;
        options = given.has("at") ? options.at(given.get("at").asInt()) : options;
        return given.path("silent").asBoolean(false) ? options.silently() : options;
    }

    /** The sorted paths of the invalid attributes, with ids where pointers have indexes. */
    List<String> invalid() {
        return directory.validationErrors().stream().map(this::pathOf).sorted().toList();
    }

    private String pathOf(ValidationError error) {
        StringBuilder path = new StringBuilder("$");
        Object at = directory;
        for (String key : error.pointer().substring(1).split("/", -1)) {
            if (at instanceof ModelCollection<?> list) {
                at = list.get(Integer.parseInt(key));
                path.append('.').append(((Model) at).id());
            } else {
                at = ((Model) at).get(key);
                path.append('.').append(key);
            }
        }
        return path.toString();
    }
}
