package dev.typer.sample;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.annotation.Define;
import dev.typer.annotation.Required;
import java.util.UUID;

public abstract class ChecklistItem extends Model {
    public abstract String getId();

    @Required
    public abstract String getText();

    public abstract boolean isDone();

    @Define
    static void define(Definition<ChecklistItem> item) {
        item.attribute(ChecklistItem::getId).defaultFrom(() -> UUID.randomUUID().toString());
    }
}
