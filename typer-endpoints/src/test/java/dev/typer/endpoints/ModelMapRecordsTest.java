package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.io.Query;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Records that have maps of owned models. */
class ModelMapRecordsTest extends OnEveryStorage {
    @Endpoint("guides")
    abstract static class Guide extends Model {
        public abstract Long getId();
    }

    abstract static class Stop extends Model {
        public abstract String getCity();

        public abstract void setCity(String city);

        public abstract int getNights();

        public abstract void setNights(int nights);

        @MemberOf(onDelete = OnDelete.CASCADE)
        public abstract Guide getGuide();

        @Define
        static void define(Definition<Stop> stop) {
            stop.attribute(Stop::getGuide).omitNull();
        }
    }

    @Endpoint("trips")
    abstract static class Trip extends Model {
        public abstract Long getId();

        public abstract String getName();

        public abstract void setName(String name);

        public abstract Map<Integer, Stop> getDays();
    }

    private static final String TWO_DAYS =
            "{'id':1,'name':'','days':{'1':{'city':'Oslo','nights':1},'2':{'city':'Moss','nights':1}}}";

    private Trip fetched() {
        Trip trip = Model.from(Trip.class, Map.of("id", 1), Options.lenient().withSettings(settings));
        trip.fetch();
        return trip;
    }

    private ModelRepository<Trip> trips() {
        return ModelRepository.of(Trip.class, settings);
    }

    @Test
    void aWriteKeepsWhatTheMapCouldNotTake() {
        String days = "{'01':{'city':'Oslo','nights':'2','note':'x'},'2':5,'3':null,'last':{'city':'Moss'}}";
        store("trips", "{'id':1,'name':'','days':" + days + "}");
        Trip trip = fetched();
        assertThat(trip.getDays()).containsOnlyKeys(1);
        assertThat(trip.hasUnsavedChanges()).isFalse();
        trip.setName("Saved");
        trip.save();
        trips().modify(
                        1,
                        it -> it.update(
                                it.toJson(), Options.strict().forClient().replacing()));
        assertThat(stored("trips", 1).get("days")).isEqualTo(json(days));

        trips().modify(1, it -> {
            it.getDays().put(2, Model.create(Stop.class));
            it.getDays().remove(3);
        });
        assertThat(stored("trips", 1).get("days").propertyNames()).containsExactlyInAnyOrder("01", "2", "last");
        assertThat(stored("trips", 1).at("/days/2")).isEqualTo(json("{'city':'','nights':0}"));
    }

    @Test
    void aFetchKeepsInstancesAndDropsTheKeysThatAreGone() {
        store("trips", TWO_DAYS);
        Trip trip = fetched();
        Stop first = trip.getDays().get(1);
        trips().modify(1, it -> it.update(json("{'days':{'1':{'nights':4},'3':{'city':'Ski'}}}")));
        trip.fetch();
        assertThat(trip.getDays()).containsOnlyKeys(1, 3).containsEntry(1, first);
        assertThat(first.getNights()).isEqualTo(4);
    }

    @Test
    void aLiveUpdateIsMergedWithUnsavedEditsKeyByKey() throws Exception {
        store("trips", TWO_DAYS);
        ModelCollection<Trip> live =
                ModelCollection.from(Trip.class, "[]", Options.lenient().withSettings(settings));
        BlockingQueue<Runnable> updates = new LinkedBlockingQueue<>();
        live.liveUpdates(Query.all(), updates::add);
        Map<Integer, Stop> days = live.byId(1).getDays();
        days.get(1).setCity("Mine");
        days.remove(2);
        trips().modify(1, it -> it.update(json("{'days':{'1':{'nights':4},'2':{},'3':{'city':'Theirs'}}}")));
        while (!days.containsKey(3)) {
            updates.take().run();
        }
        assertThat(live.byId(1).toJsonNode().get("days"))
                .isEqualTo(json("{'1':{'city':'Mine','nights':4},'3':{'city':'Theirs','nights':0}}"));
        live.dispose();
    }

    @Test
    void saveChangesRemovesAKeyAndLeavesOtherAttributesAlone() {
        store("trips", TWO_DAYS);
        Trip trip = fetched();
        trips().modify(1, it -> it.setName("Theirs"));
        trip.getDays().remove(2);
        trip.saveChanges();
        assertThat(stored("trips", 1))
                .isEqualTo(json("{'id':1,'name':'Theirs','days':{'1':{'city':'Oslo','nights':1}}}"));
    }

    @Test
    void aLargeModelKnowsWhetherItsMapDiffers() {
        trips().create(Map.of(
                "days", IntStream.range(0, 1_000).boxed().collect(Collectors.toMap(day -> day, day -> Map.of()))));
        Trip trip = fetched();
        trip.getDays().put(-1, Model.create(Stop.class));
        assertThat(trip.hasUnsavedChanges()).isTrue();
        trip.getDays().remove(-1);
        assertThat(trip.hasUnsavedChanges()).isFalse();
        trip.getDays().put(5, Model.from(Stop.class, Map.of("nights", 2)));
        assertThat(trip.hasUnsavedChanges()).isTrue();
        trip.getDays().get(5).setNights(0);
        assertThat(trip.hasUnsavedChanges()).isFalse();
    }

    @Test
    void aQueryLooksUnderOneKey() {
        store("trips", TWO_DAYS, "{'id':2,'days':{'1':{'city':'Moss','nights':10}}}");
        assertThat(trips().query().where("days.1.city").is("Moss").list().pluck(Trip::getId))
                .containsExactly(2L);
        assertThat(trips().query().sortByDescending("days.1.nights").list().pluck(Trip::getId))
                .containsExactly(2L, 1L);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trips().query().where("days.1.cty").is("Moss").list())
                .withMessageContaining("did you mean \"days.1.city\"");
    }

    @Test
    void aCascadeRemovesTheKeyAndAnUnknownTargetIsRefused() {
        store("guides", "{'id':7}");
        trips().create(json("{'days':{'1':{'guide':7},'2':{}}}"));
        assertThatThrownBy(() -> trips().create(json("{'days':{'4':{'guide':8}}}")))
                .hasMessageContaining("/days/4/guide");
        assertThat(trips().get(1).getDays().get(1).getGuide().getId()).isEqualTo(7);
        ModelRepository.of(Guide.class, settings).delete(7);
        assertThat(trips().get(1).getDays()).containsOnlyKeys(2);
    }

    abstract static class Room extends Model {
        public abstract int getBeds();

        @Define
        static void define(Definition<Room> room) {
            room.migration(1, json -> json.set("beds", json.remove("sleeps")));
        }
    }

    @Endpoint("hotels")
    abstract static class Hotel extends Model {
        public abstract Map<String, Room> getRooms();
    }

    @Test
    void theModelsInAMapGetTheirMigrationSteps() {
        store("hotels", "{'id':1,'rooms':{'suite':{'sleeps':4}}}");
        ModelRepository<Hotel> hotels = ModelRepository.of(Hotel.class, settings);
        hotels.migrate();
        assertThat(stored("hotels", 1).get("rooms")).isEqualTo(json("{'suite':{'beds':4,'_typerMigration':1}}"));
    }
}
