package dev.typer.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Settings;
import dev.typer.Subset;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Unique;
import dev.typer.annotation.UpdatedAt;
import dev.typer.annotation.Version;
import dev.typer.io.ConflictException;
import dev.typer.io.IOEndpoint;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Models with every kind of constraint, and their repositories. */
final class Blog {
    final Settings settings;
    final ModelRepository<Writer> writers;
    final ModelRepository<Post> posts;
    final ModelRepository<Remark> remarks;
    final ModelRepository<Invoice> invoices;

    @Endpoint("writers")
    public abstract static class Writer extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        @Unique(ignoreCase = true)
        public abstract @Nullable String getEmail();

        @Unique
        public abstract String getName();

        public abstract int getVisits();
    }

    @Endpoint("posts")
    public abstract static class Post extends Model {
        public abstract @Nullable Long getId();

        public abstract String getTitle();

        @UpdatedAt
        public abstract Instant getChanged();

        @MemberOf(onDelete = OnDelete.CASCADE)
        public abstract @Nullable Writer getAuthor();

        @MemberOf(onDelete = OnDelete.CLEAR)
        public abstract @Nullable Writer getEditor();

        @SubsetOf(onDelete = OnDelete.CLEAR)
        public abstract Subset<Writer> getFans();

        public abstract ModelCollection<Review> getReviews();
    }

    public abstract static class Review extends Model {
        @MemberOf(onDelete = OnDelete.CASCADE)
        public abstract @Nullable Writer getBy();

        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Writer getSigner();
    }

    @Endpoint("remarks")
    public abstract static class Remark extends Model {
        public abstract @Nullable Long getId();

        @MemberOf(onDelete = OnDelete.CASCADE)
        public abstract @Nullable Post getPost();

        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Writer getAuthor();

        @MemberOf(onDelete = OnDelete.CASCADE)
        public abstract @Nullable Remark getParent();
    }

    @Endpoint("invoices")
    public abstract static class Invoice extends Model {
        public abstract @Nullable Long getId();

        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Writer getPayer();

        @MemberOf(onDelete = OnDelete.RESTRICT)
        public abstract @Nullable Post getPost();
    }

    Blog(Settings settings) {
        this.settings = settings;
        writers = ModelRepository.of(Writer.class, settings);
        posts = ModelRepository.of(Post.class, settings);
        remarks = ModelRepository.of(Remark.class, settings);
        invoices = ModelRepository.of(Invoice.class, settings);
    }

    /** Settings that open each endpoint when its name is first used. */
    static Settings opening(Function<String, IOEndpoint> open) {
        Map<String, IOEndpoint> opened = new ConcurrentHashMap<>();
        return Settings.defaults().withEndpoints(name -> opened.computeIfAbsent(name, open));
    }

    long writer() {
        return writers.create("{}").getId();
    }

    /** The ids that have no target. */
    List<Object> dangling() {
        List<Object> ids = new ArrayList<>();
        posts.query().stream().forEach(post -> {
            Stream.of("author", "editor").forEach(name -> addIfDangling(post, name, ids));
            post.getReviews().forEach(review -> addIfDangling(review, "by", ids));
            post.getFans().ids().stream()
                    .filter(id -> post.getFans().byId(id) == null)
                    .forEach(ids::add);
        });
        remarks.query().stream()
                .forEach(remark ->
                        Stream.of("post", "author", "parent").forEach(name -> addIfDangling(remark, name, ids)));
        invoices.query().stream().forEach(invoice -> addIfDangling(invoice, "payer", ids));
        return ids;
    }

    private static void addIfDangling(Model model, String name, List<Object> ids) {
        JsonNode id = StorageTests.json(model.toJson()).path(name);
        if (!id.isNull() && model.get(name) == null) {
            ids.add(id);
        }
    }

    /** Whether a write went through; false if a constraint refused it. */
    static boolean succeeds(Runnable write) {
        try {
            write.run();
            return true;
        } catch (ValidationException refusal) {
            assertThat(refusal.errors()).extracting(ValidationError::code).isSubsetOf("unique", "dangling");
        } catch (ConflictException refusal) {
            assertThat(refusal.errors()).extracting(ValidationError::code).containsExactly("referenced");
        }
        return false;
    }

    /** The pointer and code of each error that a write is refused with. */
    static List<String> refusalOf(ThrowableAssert.ThrowingCallable write) {
        ValidationException refusal = catchThrowableOfType(ValidationException.class, write);
        return refusal == null
                ? List.of()
                : refusal.errors().stream()
                        .map(error -> error.pointer() + " " + error.code())
                        .toList();
    }
}
