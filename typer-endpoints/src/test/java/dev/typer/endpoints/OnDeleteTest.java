package dev.typer.endpoints;

import static dev.typer.endpoints.Blog.refusalOf;
import static dev.typer.endpoints.Blog.succeeds;
import static dev.typer.endpoints.StorageTests.json;
import static dev.typer.endpoints.StorageTests.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.endpoints.Blog.Post;
import dev.typer.endpoints.Blog.Remark;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.io.ConflictException;
import dev.typer.io.NotFoundException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class OnDeleteTest extends OnEveryStorage {
    private Blog blog;

    @Endpoint("folders")
    public abstract static class Folder extends Model {
        public abstract @Nullable Long getId();

        @JsonAlias("user")
        @MemberOf(onDelete = OnDelete.CLEAR)
        public abstract @Nullable Writer getKeeper();

        public abstract ModelCollection<Folder> getChildren();
    }

    @BeforeEach
    void createThreeWriters() {
        blog = new Blog(settings);
        IntStream.range(0, 3).forEach(unused -> blog.writer());
    }

    private List<List<JsonNode>> everything() {
        return Stream.of("writers", "posts", "remarks", "invoices")
                .map(this::stored)
                .toList();
    }

    @Test
    void clearTakesTheIdOutAndChangesNothingElse() {
        store(
                "posts",
                "{'editor':'1','fans':[2,1,99],'other':{'a':1},'title':5,'reviews':[{'by':1,'signer':1},{'by':2,'x':0}]}",
                "{'editor':2}");
        store("folders", "{'user':1,'children':[{'children':[{'keeper':1},{'keeper':2}]}]}");
        ModelRepository.of(Folder.class, settings);

        blog.writers.get(1).destroy();

        ObjectNode post = (ObjectNode) stored("posts", 1);
        assertThat(post.remove("changed").isString()).isTrue();
        assertThat(post)
                .isEqualTo(json(
                        "{'id':1,'editor':null,'fans':[2,99],'other':{'a':1},'title':5,'reviews':[{'by':2,'x':0}]}"));
        assertThat(stored("posts", 2)).isEqualTo(json("{'id':2,'editor':2}"));
        assertThat(stored("folders", 1))
                .isEqualTo(json("{'id':1,'user':null,'children':[{'children':[{'keeper':null},{'keeper':2}]}]}"));
        assertThat(blog.writers.find(1)).isEmpty();
    }

    @Test
    void cascadeGoesThroughChainsAndCircles() {
        blog.posts.create(json("{'author':1}"));
        blog.posts.create(json("{'author':2}"));
        blog.remarks.create(json("{'post':1,'author':1}"));
        blog.remarks.create(json("{'parent':1}"));
        blog.remarks.create(json("{'id':3,'parent':3,'post':1}"));
        blog.remarks.create(json("{'post':2}"));
        blog.remarks.modify(1, remark -> remark.set("parent", 2));

        assertThat(blog.writers.query().where(Writer::getId).is(1).delete()).isEqualTo(1);

        assertThat(blog.posts.query().list().pluck(Post::getId)).containsExactly(2L);
        assertThat(blog.remarks.query().list().pluck(Remark::getId)).containsExactly(4L);
    }

    @Test
    void aRefusedDeleteChangesNothing() {
        blog.posts.create(json("{'author':1}"));
        blog.posts.create(json("{'editor':1,'fans':[1,2,3],'reviews':[{'signer':2}]}"));
        blog.remarks.create(json("{'post':1}"));
        blog.invoices.create(json("{'post':1}"));
        Writer stale = blog.writers.get(3);
        blog.writers.modify(3, writer -> {});
        List<List<JsonNode>> before = everything();

        assertThatThrownBy(() -> blog.writers.delete(1))
                .isInstanceOf(ConflictException.class)
                .hasMessage(
                        "The Writer \"1\" cannot be deleted, because /post of the Invoice \"1\" refers to the Post \"1\", which would be deleted with it");
        assertThatThrownBy(blog.writers.get(2)::destroy)
                .hasMessageContaining("/reviews/0/signer of the Post \"2\" refers to it");
        assertThatThrownBy(stale::destroy).hasMessageContaining("is at version 2");
        assertThatThrownBy(() -> blog.writers.delete(9)).isInstanceOf(NotFoundException.class);

        assertThat(everything()).isEqualTo(before);
    }

    @Test
    void noWriteAddsAnIdWithoutATarget() {
        store("posts", "{'editor':8}");
        Post post = blog.posts.modify(1, stored -> stored.set("title", "an id that dangles already may stay"));
        JsonNode wrong = json("{'author':8,'fans':[1,9],'reviews':[{'by':7}]}");
        post.update(wrong);
        List<List<JsonNode>> before = everything();

        assertThat(List.of(
                        refusalOf(() -> blog.posts.create(wrong)),
                        refusalOf(() -> blog.posts.modify(1, stored -> stored.update(wrong))),
                        refusalOf(post::save),
                        refusalOf(post::saveChanges)))
                .allSatisfy(errors -> assertThat(errors)
                        .containsExactlyInAnyOrder("/author dangling", "/fans/1 dangling", "/reviews/0/by dangling"));
        assertThat(everything()).isEqualTo(before);
    }

    @Test
    void aStaleCopyDoesNotBringAClearedIdBack() {
        Post stale = blog.posts.create(json("{'editor':1}"));
        blog.writers.delete(1);

        assertThat(refusalOf(stale::save)).containsExactly("/editor dangling");
    }

    @Test
    void noRaceBetweenADeleteAndAWriteLeavesADanglingId() throws Exception {
        long post = blog.posts.create("{}").getId();
        for (int round = 0; round < 25; round++) {
            long payer = blog.writer();
            long author = blog.writer();

            List<Boolean> outcomes = together(List.of(
                    () -> succeeds(() -> blog.writers.delete(payer)),
                    () -> succeeds(() -> blog.invoices.create(Map.of("payer", payer))),
                    () -> succeeds(() -> blog.writers.delete(author)),
                    () -> succeeds(() -> blog.posts.create(Map.of("author", author))),
                    () -> succeeds(() ->
                            blog.posts.modify(post, stored -> stored.getFans().toggle(author, true)))));

            assertThat(outcomes.subList(0, 3)).isIn(List.of(true, false, true), List.of(false, true, true));
        }
        assertThat(blog.dangling()).isEmpty();
    }

    @Test
    void aCascadeNeverDeletesARecordThatHasLetGo() throws Exception {
        for (int round = 0; round < 15; round++) {
            long author = blog.writer();
            long post = blog.posts.create(Map.of("author", author)).getId();

            List<Boolean> outcomes = together(List.of(
                    () -> succeeds(() -> blog.writers.delete(author)),
                    () -> catchThrowable(() -> blog.posts.modify(post, stored -> stored.set("author", null))) == null));

            assertThat(blog.posts.find(post).isPresent()).isEqualTo(outcomes.get(1));
        }
    }

    @Test
    void sixteenParallelFavouritesAllCount() throws Exception {
        long post = blog.posts.create("{}").getId();
        List<Callable<Post>> favourites = LongStream.generate(blog::writer)
                .limit(16)
                .<Callable<Post>>mapToObj(fan ->
                        () -> blog.posts.modify(post, stored -> stored.getFans().toggle(fan, true)))
                .toList();

        together(favourites);

        assertThat(blog.posts.get(post).getFans()).hasSize(16);
    }
}
