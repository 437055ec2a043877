package dev.typer.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.TyperException;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Reads 16 MB of each shape that is costly to hold, and prints what came of it. Runs in a JVM with a small heap. */
final class Shapes {
    private static final int SIZE = 16 << 20;

    record Shape(String name, String start, IntFunction<String> part, String end, Consumer<byte[]> reader) {}

    static final List<Shape> ALL = List.of(
            tree(
                    "ordinary records",
                    "items",
                    i -> "{\"id\":" + i + ",\"size\":7,\"any\":\"" + "text ".repeat(14) + "\"}"),
            tree("empty models", "items", i -> "{}"),
            tree("models with ids", "items", i -> "{\"id\":" + i + "}"),
            tree("models with type errors", "items", i -> "{\"size\":\"x\"}"),
            tree("untyped objects", "any", i -> "{\"a\":0}"),
            tree("untyped arrays", "any", i -> "[[[[[[[[]]]]]]]]"),
            tree("untyped decimals", "any", i -> "1e999"),
            tree("tree of objects", "json", i -> "{\"a\":0}"),
            tree("tree of arrays", "json", i -> "[[[[[[[[0]]]]]]]]"),
            new Shape(
                    "item with its id last",
                    "[{\"json\":[",
                    i -> "{\"a\":0}",
                    "],\"id\":1}]",
                    json -> ModelCollection.from(Tree.class, "[{\"id\":1}]").update(json)),
            new Shape(
                    "merge patch",
                    "{\"any\":[",
                    i -> "{\"a\":0}",
                    "]}",
                    json -> Model.create(Tree.class).applyMergePatch(json)),
            sample("one string", "{\"text\":\"東", i -> "text ".repeat(100), "\"}"),
            sample("one string, then a slip", "{\"text\":\"東", i -> "text ".repeat(100), "\",}"),
            sample("set of text", "{\"tags\":[", i -> "\"" + i + "\"", "]}"),
            sample("colliding keys", "{\"stock\":{", i -> "\"" + colliding(i) + "\":1", "}}"),
            sample("long keys", "{\"stock\":{", i -> "\"" + i + "k".repeat(49_000) + "\":1", "}}"));

    private Shapes() {}

    private static Shape tree(String name, String attribute, IntFunction<String> part) {
        return new Shape(
                name,
                "{\"" + attribute + "\":[",
                part,
                "]}",
                json -> Model.from(Tree.class, json, new Problems().options));
    }

    private static Shape sample(String name, String start, IntFunction<String> part, String end) {
        return new Shape(name, start, part, end, json -> Model.from(Sample.class, json, Options.strict()));
    }

    /** Text that differs for each number, and always has the same hash code. */
    static String colliding(int number) {
        StringBuilder text = new StringBuilder();
        for (int bit = 0; bit < 20; bit++) {
            text.append(((number >> bit) & 1) == 0 ? "Aa" : "BB");
        }
        return text.toString();
    }

    static byte[] bytes(Shape shape, int size) {
        ByteArrayOutputStream json = new ByteArrayOutputStream(size);
        json.writeBytes((shape.start() + shape.part().apply(0)).getBytes(UTF_8));
        for (int i = 1; json.size() < size - 50_000; i++) {
            json.writeBytes(("," + shape.part().apply(i)).getBytes(UTF_8));
        }
        json.writeBytes(shape.end().getBytes(UTF_8));
        return json.toByteArray();
    }

    public static void main(String[] arguments) {
        for (Shape shape : ALL) {
            try {
                shape.reader().accept(bytes(shape, SIZE));
                System.out.println(shape.name() + ": read");
            } catch (TyperException refusal) {
                System.out.println(shape.name() + ": refused: " + refusal.getMessage());
            }
        }
    }
}
