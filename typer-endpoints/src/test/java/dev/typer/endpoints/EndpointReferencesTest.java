package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.refusalOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Definition;
import dev.typer.DefinitionException;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.Required;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Unique;
import dev.typer.endpoints.Blog.Post;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.endpoints.testing.EqualityEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.io.UnavailableException;
import dev.typer.schema.AttributeType;
import dev.typer.schema.ModelType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** References with no path, and the constraints that are refused. */
class EndpointReferencesTest {
    private final Map<String, MemoryEndpoint> endpoints = new HashMap<>();
    private final Blog blog =
            new Blog(Blog.opening(name -> endpoints.computeIfAbsent(name, absent -> Endpoints.memory())));

    @Endpoint("notes")
    public abstract static class Note extends Model {
        @MemberOf
        public abstract @Nullable Writer getAuthor();

        @SubsetOf
        public abstract Subset<Writer> getReaders();
    }

    public abstract static class Desk extends Store {
        public abstract ModelCollection<Writer> getWriters();

        public abstract ModelCollection<Post> getPosts();
    }

    public abstract static class Homeless extends Model {
        @Unique
        public abstract String getCode();
    }

    public abstract static class Faulty extends Model {
        @MemberOf
        public abstract @Nullable Homeless getLost();

        @Required
        @MemberOf(onDelete = OnDelete.CLEAR)
        public abstract Writer getNeeded();

        @Unique
        public abstract List<String> getTags();

        @Define
        static void define(Definition<Faulty> faulty) {
            faulty.migration(0, json -> {})
                    .migration(1, json -> {})
                    .migration(1, json -> {})
                    .unique("tgas");
        }
    }

    public abstract static class Shelter extends Model {
        public abstract ModelCollection<Homeless> getGuests();
    }

    private int callsDuring(Runnable work) {
        int before = endpoints.get("writers").calls().size();
        work.run();
        return endpoints.get("writers").calls().size() - before;
    }

    private void writePosts(int count) {
        for (int i = 1; i <= count; i++) {
            long author = blog.writers.create(Map.of("name", "w" + i)).getId();
            List<Long> fans = Stream.of(author, 1L).distinct().toList();
            blog.posts.create(Map.of("author", author, "fans", fans, "reviews", List.of(Map.of("by", author))));
        }
    }

    @Test
    void theFirstAccessLoadsTheTargetsOfTheWholeResultInOneCall() {
        writePosts(20);
        ModelCollection<Post> fetched =
                ModelCollection.from(Post.class, "[]", Options.strict().withSettings(blog.settings));
        fetched.fetch();
        List<String> names = IntStream.rangeClosed(1, 20).mapToObj(i -> "w" + i).toList();
        List<Supplier<Stream<Post>>> results =
                List.of(() -> blog.posts.query().list().stream(), blog.posts.query()::stream, fetched::stream);

        for (Supplier<Stream<Post>> result : results) {
            assertThat(callsDuring(() -> assertThat(result.get()
                                    .map(post -> post.getAuthor().getName())
                                    .toList())
                            .isEqualTo(names)))
                    .isEqualTo(1);
        }
        assertThat(callsDuring(() -> assertThat(blog.posts.query().stream()
                                .mapToInt(post -> post.getFans().size())
                                .sum())
                        .isEqualTo(39)))
                .isEqualTo(1);
        assertThat(callsDuring(() -> blog.posts
                        .query()
                        .list()
                        .forEach(post -> post.getReviews().get(0).getBy().getName())))
                .isEqualTo(1);
    }

    @Test
    void idsAndEditsLoadNothingAndAnAssignedTargetIsReturned() {
        writePosts(2);
        Writer first = blog.writers.get(1);
        Writer second = blog.writers.get(2);

        assertThat(callsDuring(() -> blog.posts.modify(1, post -> {
                    post.getFans().toggle(2, true);
                    assertThat(post.getFans().contains(second)).isTrue();
                    assertThat(post.getFans().remove(first)).isTrue();
                    assertThat(post.getFans().ids()).containsExactly(2L);
                    post.set("author", first);
                    post.set("editor", second);
                    assertThat(post.getAuthor()).isSameAs(first);
                    assertThat(post.getEditor()).isSameAs(second);
                })))
                .isZero();
    }

    @Test
    void targetsStayUntilTheNextFetchAndFollowANewId() {
        writePosts(2);
        Post post = blog.posts.get(1);
        assertThat(post.getAuthor()).isSameAs(post.getFans().get(0));
        blog.writers.modify(1, writer -> writer.set("name", "renamed"));
        assertThat(post.getAuthor().getName()).isEqualTo("w1");

        post.fetch();

        assertThat(post.getAuthor().getName()).isEqualTo("renamed");
        assertThat(post.getFans().copy().pluck(Writer::getName)).containsExactly("renamed");
        assertThat(post.getFans().pluck(Writer::getName)).containsExactly("renamed");
        post.set("author", 2);
        assertThat(post.<Post>copy().getAuthor().getName()).isEqualTo("w2");
        assertThat(post.getAuthor().getName()).isEqualTo("w2");
    }

    @Test
    void withNoOnDeleteAnIdDanglesAndAFailedLoadIsTriedAgain() {
        ModelRepository<Note> notes = ModelRepository.of(Note.class, blog.settings);
        blog.writer();
        blog.writer();
        notes.create(json("{'author':1,'readers':[1,2,7]}"));
        blog.writers.delete(1);
        Note note = notes.get(1);
        endpoints.get("writers").failNext(new UnavailableException("down"));

        assertThatThrownBy(note::getAuthor).isInstanceOf(UnavailableException.class);
        assertThat(note.getAuthor()).isNull();
        assertThat(note.getReaders().pluck(Writer::getId)).containsExactly(2L);
        assertThat(refusalOf(() -> Model.from(
                        Note.class,
                        json("{'author':1,'readers':[2,7]}"),
                        Options.strict().withSettings(blog.settings).checkingReferences())))
                .containsExactly("/author dangling", "/readers/1 dangling");
    }

    @Test
    void targetsComeFromAnEndpointThatKnowsOnlyEquality() {
        MemoryEndpoint people = Endpoints.memory().seed("[{\"id\":1},{\"id\":2}]");
        ModelType<Model> person = ModelType.define("Person", type -> type.endpoint(new EqualityEndpoint(people)));
        ModelType<Model> team = ModelType.define(
                "Team", type -> type.attribute("lead", AttributeType.of(person)).memberOf());
        ModelRepository<Model> teams =
                ModelRepository.of(team, Endpoints.memory().seed("[{\"lead\":2},{\"lead\":1}]"));

        assertThat(teams.query().list().pluck(each -> ((Model) each.get("lead")).toJson()))
                .containsExactly("{\"id\":2}", "{\"id\":1}");
        assertThat(people.calls()).hasSize(1);
    }

    @Test
    void aStoreLoadsTargetsAndKnowsTheReferencesOfItsMembers() {
        writePosts(1);
        Desk desk = Model.from(Desk.class, "{}", Options.strict().withSettings(Blog.opening(endpoints::get)));
        desk.getWriters().fetch();

        desk.getWriters().get(0).destroy();

        assertThat(endpoints.get("posts").records()).isEmpty();

        blog.posts.create(Map.of("author", blog.writer()));
        desk.getPosts().fetch();
        assertThat(desk.getPosts().get(0).getAuthor().getId()).isEqualTo(2);
    }

    @Test
    void aNewSeedCountsForUniqueValuesAndTargets() {
        blog.writers.create(Map.of("name", "old"));
        endpoints.get("writers").seed("[{\"id\":5,\"name\":\"seeded\"}]");

        blog.posts.create(Map.of("author", 5));
        blog.writers.create(Map.of("name", "old"));

        assertThat(refusalOf(() -> blog.writers.create(Map.of("name", "seeded"))))
                .containsExactly("/name unique");
    }

    @Test
    void aConstraintThatCannotBeKeptIsRefused() {
        IOEndpoint rest = Endpoints.restful("http://127.0.0.1:1/writers");
        Writer writer = Model.create(Writer.class);
        writer.endpoint(rest);

        assertThat(Stream.<Runnable>of(
                        writer::save,
                        () -> ModelRepository.of(Writer.class, rest),
                        () -> ModelRepository.of(Writer.class, new EqualityEndpoint(Endpoints.memory()))))
                .allSatisfy(use -> assertThatThrownBy(use::run)
                        .isInstanceOf(DefinitionException.class)
                        .hasMessageContaining("cannot keep the unique email, the unique name"));
        assertThatThrownBy(() -> ModelRepository.of(
                        Post.class, Blog.opening(name -> name.equals("writers") ? rest : Endpoints.memory())))
                .hasMessageContaining("Post.author: its onDelete cannot be kept");
        assertThatThrownBy(() -> ModelRepository.of(Shelter.class, Endpoints.memory()))
                .hasMessageContaining("Homeless.code: cannot be kept unique inside a list");
        assertThatThrownBy(() -> ModelType.of(Faulty.class))
                .hasMessageContainingAll(
                        "put @Endpoint on Homeless",
                        "needed: CLEAR would set it to null",
                        "tags: only a single value",
                        "numbered from 1",
                        "two steps have this number",
                        "tgas: is not declared");
    }

    @Test
    void anIdInAClientsJsonDoesNotMoveARecord() {
        writePosts(2);

        blog.posts.modify(
                1,
                post -> post.update(
                        json("{'id':2,'title':'mine'}"), Options.strict().forClient()));

        assertThat(blog.posts.query().list().pluck(Post::getTitle)).containsExactly("mine", "");
    }
}
