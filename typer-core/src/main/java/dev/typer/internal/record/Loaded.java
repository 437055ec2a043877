package dev.typer.internal.record;

import dev.typer.Model;
import tools.jackson.databind.JsonNode;

/** A record, and the model that was read from it. */
public record Loaded<M extends Model>(JsonNode json, M model) {}
