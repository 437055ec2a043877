package dev.typer.plan;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.annotation.Define;
import tools.jackson.databind.json.JsonMapper;

/** A model that writes and reads its own JSON, under a key that needs escaping in a pointer. */
public abstract class Note extends Model {
    public abstract String getText();

    public abstract void setText(String text);

    @Define
    static void define(Definition<Note> note) {
        note.serialize((model, json) -> json.objectNode().put("a/b~c", model.getText()));
        note.parse(json -> JsonMapper.shared()
                .createObjectNode()
                .put("text", json.path("a/b~c").asString("")));
    }
}
