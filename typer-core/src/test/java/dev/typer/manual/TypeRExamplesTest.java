package dev.typer.manual;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.errors;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.quiet;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subset;
import dev.typer.annotation.Default;
import dev.typer.annotation.Define;
import dev.typer.annotation.Id;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.SubsetOf;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The examples of Type-R's manuals on models and collections, in Java. */
class TypeRExamplesTest {
    @Test
    void inlineDefinitions() {
        ModelType<Model> role = ModelType.define("Role", it -> {
            it.attribute("createdAt", Instant.class).dontSave();
            it.attribute("name", String.class);
        });
        ModelType<Model> permissions = ModelType.define("Permissions", it -> {
            it.attribute("canDoA", boolean.class);
            it.attribute("canDoB", AttributeType.value(true));
        });
        Model user = ModelType.define("User", it -> {
                    it.attribute("name", String.class).defaultValue("change me");
                    it.attribute("roles", AttributeType.collectionOf(role));
                    it.attribute("permissions", AttributeType.of(permissions));
                })
                .from(json("{'roles':[{'name':'admin'}]}"));
        user.set("permissions.canDoA", true);
        assertJson(user, "{'name':'change me','roles':[{'name':'admin'}],'permissions':{'canDoA':true,'canDoB':true}}");
    }

    @Test
    void reusableAttributeTypes() {
        AttributeType<String> email =
                AttributeType.of(String.class).check(text -> text.contains("@"), "Must be an email");
        AttributeType<String> word = AttributeType.value("a").check(text -> !text.contains(" "), "No spaces allowed");
        AttributeType<Integer> age = AttributeType.of(int.class)
                .check(n -> n >= 0, "I guess you are a bit older")
                .check(n -> n < 200, "No way man can be that old");
        Model person = ModelType.define("Person", it -> {
                    it.attribute("email", email.required());
                    it.attribute("firstName", word);
                    it.attribute("lastName", word);
                    it.attribute("age", age);
                    it.attribute("phone", String.class).nullable();
                    it.attribute("createdAt", Instant.class).nullable().dontSave();
                })
                .from(json("{'lastName':'van Halen','age':200,'createdAt':0}"));
        assertThat(errors(person))
                .containsExactly(
                        "/email: Required", "/lastName: No spaces allowed", "/age: No way man can be that old");
        assertThat(person.get("createdAt")).isEqualTo(Instant.EPOCH);
        assertJson(person, "{'email':'','firstName':'a','lastName':'van Halen','age':200,'phone':null}");
    }

    abstract static class Meal extends Model {
        @Id
        @JsonProperty("_id")
        abstract int getKey();

        abstract String getName();
    }

    @Test
    void anotherIdAttribute() {
        assertThat(read(Meal.class, "{'_id':1,'name':'Cake'}").id()).isEqualTo(1);
    }

    abstract static class User extends Model {
        abstract Long getId();

        abstract String getName();

        abstract void setName(String name);

        abstract boolean isAdmin();

        abstract void setAdmin(boolean admin);

        @Default("[\"admin\"]")
        abstract List<String> getRoles();

        @Default("{\"admin\":true}")
        abstract Map<String, Boolean> getFlags();

        abstract Runnable getOnLogin();

        void onNameChange(String name) {
            setAdmin(name.contains("Admin"));
        }

        @Define
        static void define(Definition<User> user) {
            user.attribute(User::getName).watcher(User::onNameChange);
        }
    }

    @Test
    void watchersAndChanges() {
        ModelCollection<User> users = ModelCollection.from(User.class, json("[{'name':'Admin'}]"));
        assertThat(users.getFirst().isAdmin()).isFalse();
        AtomicInteger changes = new AtomicInteger();
        users.onChanges(changes::incrementAndGet);
        users.getFirst().setName("Admin Ann");
        assertThat(users.getFirst().isAdmin()).isTrue();
        assertThat(changes).hasValue(1);
    }

    @Test
    void listsAndMapsAreReplacedByEditedCopies() {
        User user = Model.create(User.class);
        user.editList(User::getRoles, roles -> roles.add("user"));
        user.editMap(User::getFlags, flags -> flags.put("user", false));
        assertThat(user.getRoles()).containsExactly("admin", "user").isUnmodifiable();
        assertThat(user.getFlags())
                .isEqualTo(Map.of("admin", true, "user", false))
                .isUnmodifiable();
        assertThat(Model.create(User.class).getRoles()).containsExactly("admin");
    }

    @Test
    void aFunctionStartsEmptyAndIsNeverSaved() {
        User user = Model.create(User.class);
        user.getOnLogin().run();
        user.set("onLogin", (Runnable) () -> user.setName("in"));
        user.update(json("{'onLogin':1}"), quiet());
        user.getOnLogin().run();
        assertThat(user.getName()).isEqualTo("in");
        assertThat(user.toJson()).doesNotContain("onLogin");
    }

    @Test
    void aBooleanWrittenAsANumber() {
        Model model = ModelType.define(
                        "Weird",
                        it -> it.attribute("on", boolean.class)
                                .parse(number -> number.asInt() == 1)
                                .toJson(on -> on ? 1 : 0))
                .from(json("{'on':1}"));
        assertThat(model.get("on")).isEqualTo(true);
        assertJson(model, "{'on':1}");
    }

    abstract static class Picker extends Model {
        abstract ModelCollection<User> getUsers();

        @MemberOf("users")
        abstract @Nullable User getSelectedUser();

        @SubsetOf("users")
        abstract Subset<User> getSelectedUsers();
    }

    @Test
    void referencesIntoANestedCollection() {
        Picker picker = read(Picker.class, "{'users':[{'id':1},{'id':2}],'selectedUser':2,'selectedUsers':[2]}");
        assertThat(picker.getSelectedUsers())
                .containsExactly(picker.getSelectedUser())
                .containsExactly(picker.getUsers().byId(2));
    }

    @Test
    void aSmartUpdateWithModels() {
        List<User> band = Stream.of("eddie", "alex", "stone", "roth", "hagar")
                .map(name -> Model.from(User.class, Map.of("name", name)))
                .toList();
        ModelCollection<User> vanHalen = ModelCollection.from(User.class, band.subList(0, 4));
        List<String> heard = new ArrayList<>();
        vanHalen.onAdd(man -> heard.add("add " + man.getName()));
        vanHalen.onRemove(man -> heard.add("remove " + man.getName()));
        vanHalen.update(List.of(band.get(0), band.get(1), band.get(2), band.get(4)));
        assertThat(heard).containsExactly("add hagar", "remove roth");
        assertThat(vanHalen.pluck("name")).containsExactly("eddie", "alex", "stone", "hagar");
    }

    abstract static class Chapter extends Model {
        abstract int getPage();

        abstract String getTitle();
    }

    @Test
    void chaptersAddedBackwards() {
        ModelCollection<Chapter> chapters = ModelCollection.of(Chapter.class);
        chapters.keepSortedBy("page");
        chapters.addJson(Map.of("page", 9, "title", "The End"));
        chapters.addJson(Map.of("page", 5, "title", "The Middle"));
        chapters.addJson(Map.of("page", 1, "title", "The Beginning"));
        assertThat(chapters.pluck(Chapter::getTitle)).containsExactly("The Beginning", "The Middle", "The End");
    }

    @Test
    void transactionsAndUpdateEachFireOnce() {
        ModelCollection<User> users = ModelCollection.from(User.class, "[{},{}]");
        AtomicInteger changes = new AtomicInteger();
        users.onChanges(changes::incrementAndGet);
        users.updateEach(user -> user.setAdmin(true));
        users.getFirst().transaction(() -> {
            users.getFirst().setName("a");
            users.getFirst().setName("b");
        });
        assertThat(changes).hasValue(2);
    }
}
