package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.refusalOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Options;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.Unique;
import dev.typer.endpoints.Blog.Post;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.io.ConflictException;
import dev.typer.io.NotFoundException;
import dev.typer.schema.ModelType;
import java.time.DayOfWeek;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** References that meet subtypes, other endpoints, sorting, and data that another program wrote. */
class ReferenceEdgesTest {
    private final Map<String, MemoryEndpoint> endpoints = new HashMap<>();
    private final Blog blog = new Blog(Blog.opening(this::endpoint));

    @Endpoint("admins")
    public abstract static class Admin extends Writer {}

    @Endpoint("pets")
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
    @JsonSubTypes({@JsonSubTypes.Type(Dog.class), @JsonSubTypes.Type(Cat.class)})
    public abstract static class Pet extends Model {}

    public abstract static class Dog extends Pet {
        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Dog getMother();
    }

    public abstract static class Cat extends Pet {}

    public abstract static class Shift extends Model {
        @MemberOf(value = "store.writers", onDelete = OnDelete.CASCADE)
        public abstract @Nullable Writer getWriter();
    }

    public abstract static class Office extends Store {
        @Endpoint("staff")
        public abstract ModelCollection<Writer> getWriters();

        public abstract ModelCollection<Shift> getShifts();
    }

    @Endpoint("rotas")
    public abstract static class Rota extends Model {
        public abstract @Nullable UUID getId();

        @Unique
        @JsonAlias("weekday")
        public abstract @Nullable DayOfWeek getDay();

        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Rota getPrevious();

        public abstract int getHours();
    }

    private MemoryEndpoint endpoint(String name) {
        return endpoints.computeIfAbsent(name, absent -> Endpoints.memory());
    }

    private Writer writer(String name) {
        return blog.writers.create(Map.of("name", name));
    }

    @Test
    void retainAllGoesById() {
        blog.posts.create(Map.of("fans", List.of(writer("a"), writer("b"), writer("c"))));

        assertThat(blog.posts
                        .modify(1, post -> post.getFans().retainAll(List.of(blog.writers.get(2))))
                        .getFans()
                        .ids())
                .containsExactly(2L);
    }

    @Test
    void aTargetThatHasNoIdOrAnotherEndpointIsRefused() {
        Post post = blog.posts.create(Map.of("author", writer("a")));
        Writer unsaved = Model.create(Writer.class);
        Admin admin = ModelRepository.of(Admin.class, blog.settings).create("{}");
        post.set("author", unsaved);

        assertThat(refusalOf(post::save)).containsExactly("/author dangling");
        assertThat(refusalOf(() ->
                        blog.posts.create(Map.of("fans", List.of(unsaved), "reviews", List.of(Map.of("by", admin))))))
                .containsExactly("/fans dangling", "/reviews/0/by dangling");
        assertThatThrownBy(() -> ModelType.of(Office.class))
                .hasMessageContaining("Shift.writer: the path \"store.writers\" leads to another endpoint");
    }

    @Test
    void aSubtypeNeitherDeletesNorRefersToItsSibling() {
        ModelRepository<Dog> dogs = ModelRepository.of(Dog.class, blog.settings);
        ModelRepository.of(Cat.class, blog.settings).create("{}");
        dogs.create("{}");

        assertThatThrownBy(() -> dogs.delete(1)).isInstanceOf(NotFoundException.class);
        assertThat(refusalOf(() -> dogs.create(Map.of("mother", 1)))).containsExactly("/mother dangling");
        assertThat(dogs.create(Map.of("mother", 2)).getMother()).isNotNull();
    }

    @Test
    void aCollectionThatIsSortedByItsTargetsTakesInRecords() {
        Stream.of("c", "a", "b").forEach(name -> blog.posts.create(Map.of("author", writer(name))));
        ModelCollection<Post> posts =
                ModelCollection.from(Post.class, "[]", Options.strict().withSettings(blog.settings));
        posts.keepSortedBy(post -> post.getAuthor().getName());

        posts.fetch();
        assertThat(endpoint("writers").calls(MemoryEndpoint.Operation.LIST)).hasSize(1);
        posts.addJson(List.of(Map.of("id", 4, "author", 2)));

        assertThat(posts.pluck(Post::getId)).containsExactly(2L, 4L, 3L, 1L);
    }

    @Test
    void aFetchOutdatesAnAssignedTarget() {
        Post post = blog.posts.create("{}");
        Writer writer = writer("old");
        post.set("author", writer);
        post.getFans().add(writer);
        post.save();
        blog.writers.modify(1, stored -> stored.set("name", "new"));

        post.fetch();

        assertThat(List.of(post.getAuthor(), post.getFans().get(0)))
                .extracting(Writer::getName)
                .containsOnly("new");
        post.set("author", writer);
        assertThat(post.getAuthor()).isSameAs(writer);
    }

    @Test
    void aMissingTargetThatMustExistIsLookedForAgain() {
        endpoint("posts").seed("[{\"author\":1}]");
        Post post = blog.posts.get(1);
        assertThat(post.getAuthor()).isNull();

        writer("late");

        assertThat(post.getAuthor().getName()).isEqualTo("late");
    }

    @Test
    void aRepositoryThatIsGivenTheEndpointKeepsTheReferencesToIt() {
        blog.invoices.create(Map.of("payer", writer("a")));

        assertThatThrownBy(() ->
                        ModelRepository.of(Writer.class, endpoint("writers")).delete(1))
                .isInstanceOf(ConflictException.class);
    }

    @Test
    void migrateRespellsConstrainedValuesAndNoOthers() {
        String id = "0a0b0c0d-0000-4000-8000-00000000000f";
        endpoint("rotas")
                .seed(("[{'id':'" + id + "','weekday':'monday','hours':'8'},{'previous':'" + id.toUpperCase(Locale.ROOT)
                                + "'}]")
                        .replace('\'', '"'));
        ModelRepository<Rota> rotas = ModelRepository.of(Rota.class, blog.settings);
        assertThatThrownBy(() -> rotas.delete(id)).isInstanceOf(ConflictException.class);

        rotas.migrate();

        assertThat(endpoint("rotas").records().get(0))
                .isEqualTo(json("{'id':'" + id + "','day':'MONDAY','previous':null,'hours':'8'}"));
        assertThat(refusalOf(() -> rotas.create(Map.of("day", "MONDAY")))).containsExactly("/day unique");
        assertThat(rotas.migrate()).isZero();
    }
}
