package dev.typer.map;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.annotation.Required;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.json.JsonMapper;

/** The event catalogue of miloyip/nativejson-benchmark, which keeps its events in an object by id. */
@EnabledIfSystemProperty(
        named = "typer.documents",
        matches = ".+",
        disabledReason = "Set -Dtyper.documents to the directory of citm_catalog.json")
class CatalogTest {
    abstract static class Show extends Model {
        public abstract Long getId();

        @Required
        public abstract String getName();

        public abstract void setName(String name);

        public abstract List<Long> getTopicIds();

        @com.fasterxml.jackson.annotation.JsonAnyGetter
        public abstract Map<String, Object> getRest();
    }

    abstract static class Catalog extends Model {
        public abstract Map<Long, String> getAreaNames();

        public abstract Map<Long, Show> getEvents();

        public abstract Map<String, List<Long>> getTopicSubTopics();

        @com.fasterxml.jackson.annotation.JsonAnyGetter
        public abstract Map<String, Object> getRest();
    }

    @Test
    void itIsReadWholeAndMergedByKey() {
        Path file = Path.of(System.getProperty("typer.documents"), "citm_catalog.json");
        Catalog catalog = Model.from(Catalog.class, file, Options.strict());
        assertThat(catalog.toJsonNode()).isEqualTo(JsonMapper.shared().readTree(file));

        Show show = catalog.getEvents().get(138586341L);
        List<String> paths = new ArrayList<>();
        show.setName("Renamed");
        catalog.onPatch(patch -> paths.addAll(patch.findValuesAsString("path")));
        catalog.update(file, Options.strict());
        assertThat(paths).containsExactly("/events/138586341/name");
        assertThat(catalog.getEvents()).hasSize(184).containsEntry(138586341L, show);
    }
}
