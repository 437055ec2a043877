package dev.typer.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelQuery;
import dev.typer.ModelRepository;
import dev.typer.ValidationError;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every recipe must do on its real server, which is given 35 books. Book n has n pages, and every third is lent. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BookServerTests<B extends BookServerTests.Volume> {
    static final int SIZE = 35;

    @JsonIgnoreProperties(ignoreUnknown = true)
    public abstract static class Volume extends Model {
        public abstract String getTitle();

        public abstract int getPages();

        public abstract boolean isLent();
    }

    final Class<B> type;
    final RestEndpoint endpoint;
    final ModelRepository<B> books;

    /** The list's URL, for tests that set fewer options than the recipe. */
    final String url;

    BookServerTests(Class<B> type, RestEndpoint endpoint) {
        this.type = type;
        this.endpoint = endpoint;
        books = ModelRepository.of(type, endpoint);
        url = endpoint.locate(null, IOContext.defaults()).orElseThrow().toString();
    }

    @BeforeAll
    void stock() {
        books.query().delete();
        // The titles look like numbers, and their order is not that of creation.
        IntStream.rangeClosed(1, SIZE)
                .forEach(n ->
                        books.create(Model.from(type, Map.of("title", titleOf(n), "pages", n, "lent", n % 3 == 0))));
    }

    @AfterEach
    void removeWhatTheTestAdded() {
        books.query().where("pages").greaterThan(SIZE).delete();
    }

    private static String titleOf(int n) {
        return Integer.toString(100 + n * 11 % SIZE);
    }

    static List<Integer> range(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    static List<Integer> pagesOf(Collection<? extends Volume> list) {
        return list.stream().map(Volume::getPages).toList();
    }

    final B at(IOEndpoint where, Map<String, ?> values) {
        B book = Model.from(type, values);
        book.endpoint(where);
        return book;
    }

    final B fetched(IOEndpoint where, Object id) {
        B book = at(where, Map.of("id", id));
        book.fetch();
        return book;
    }

    final ModelCollection<B> listed(IOEndpoint where, Query query) {
        ModelCollection<B> list = ModelCollection.of(type);
        list.endpoint(where);
        list.fetch(query);
        return list;
    }

    final B added() {
        return books.create(Model.from(type, Map.of("title", "New", "pages", 100)));
    }

    final String storedTitle(Model book) {
        return fetched(endpoint, book.id()).getTitle();
    }

    @Test
    void aModelIsCreatedReadUpdatedAndDestroyed() {
        B book = at(endpoint, Map.of("title", "Zoë 😀", "pages", 100));
        book.save();
        Object id = book.id();
        assertThat(storedTitle(book)).isEqualTo("Zoë 😀");

        book.set("title", "Replaced");
        book.save();
        book.set("lent", true);
        book.saveChanges();
        assertThat(fetched(endpoint, id).toJsonNode()).isEqualTo(book.toJsonNode());
        assertThat(storedTitle(book)).isEqualTo("Replaced");

        book.destroy();
        assertThatThrownBy(() -> fetched(endpoint, id)).isInstanceOf(NotFoundException.class);
        assertThat(books.query().count()).isEqualTo(SIZE);
    }

    @Test
    void aRepositoryCreatesFindsModifiesAndDeletes() {
        Object id = added().id();
        assertThat(books.modify(id, book -> book.set("title", "Modified")).getTitle())
                .isEqualTo("Modified");
        assertThat(books.find(id).orElseThrow().getTitle()).isEqualTo("Modified");
        books.delete(id);
        assertThat(books.find(id)).isEmpty();
    }

    @Test
    void aListedModelIsSavedAndDestroyedInPlace() {
        B original = added();
        ModelCollection<B> all = listed(endpoint, Query.all());
        B book = all.get(SIZE);
        book.set("title", "Listed");
        book.save();
        assertThat(storedTitle(original)).isEqualTo("Listed");
        assertThat(books.query().count()).isEqualTo(SIZE + 1);

        book.destroy();
        all.fetch();
        assertThat(pagesOf(all)).isEqualTo(range(1, SIZE));
    }

    @ParameterizedTest
    @CsvSource({"0,1000", "0,10", "0,0", "7,5", "10,10", "25,20", "34,1", "35,5", "300,5"})
    void everyWindowHasItsRecordsAndTheTotal(int offset, int limit) {
        List<Integer> expected = range(offset + 1, Math.min(SIZE, offset + limit));
        ModelCollection<B> window = listed(endpoint, Query.all().offset(offset).limit(limit));
        assertThat(pagesOf(window)).isEqualTo(expected);
        assertThat(window.total()).isEqualTo(SIZE);
        assertThat(pagesOf(books.query().offset(offset).limit(limit).list())).isEqualTo(expected);
    }

    @Test
    void queriesSort() {
        assertThat(pagesOf(books.query().sortBy("-pages").offset(12).limit(3).list()))
                .containsExactly(23, 22, 21);
        assertThat(books.query().sortBy("title").limit(2).list())
                .extracting(Volume::getTitle)
                .containsExactly("100", "101");
        assertThat(pagesOf(books.query()
                        .sortBy("-lent")
                        .sortBy("pages")
                        .offset(10)
                        .limit(3)
                        .list()))
                .containsExactly(33, 1, 2);
    }

    @Test
    void queriesFilterAndCount() {
        ModelQuery<B> lent = books.query().where("lent").is(true);
        assertThat(lent.count()).isEqualTo(11);
        assertThat(pagesOf(lent.sortBy("-pages").offset(1).limit(2).list())).containsExactly(30, 27);
        assertThat(pagesOf(books.query().where("title").is(titleOf(4)).list())).containsExactly(4);
        assertThat(books.query().where("pages").is(99).list()).isEmpty();
        assertThat(listed(endpoint, Query.all().where("lent", false).limit(1)).total())
                .isEqualTo(24);
    }

    @Test
    void aQueryDeletesOnlyWhatMatches() {
        added();
        assertThat(books.query().where("pages").is(100).delete()).isEqualTo(1);
        assertThat(books.query().count()).isEqualTo(SIZE);
    }

    /** For a server that wraps and pages its lists, ignores filters, and refuses the title "forbidden". */
    final void assertNothingIsSilentlyWrongWith(RestEndpoint fewOptions) {
        ModelQuery<B> all = ModelRepository.of(type, fewOptions).query();
        assertThat(pagesOf(listed(fewOptions, Query.all()))).isEqualTo(range(1, SIZE));
        ModelCollection<B> window = listed(fewOptions, Query.all().offset(15).limit(10));
        assertThat(pagesOf(window)).isEqualTo(range(16, 25));
        assertThat(window.total()).isEqualTo(SIZE);
        assertThatThrownBy(all.where("pages").is(1)::delete).hasMessageContaining("serverFilters");
        assertThatThrownBy(all.where("pages").is(1)::count).hasMessageContaining("serverFilters");
        assertThatThrownBy(all.sortBy("-pages").limit(1)::list).hasMessageContaining("serverSorts");
        assertThat(catchThrowableOfType(RefusedException.class, at(fewOptions, Map.of("title", "forbidden"))::save)
                        .errors())
                .containsExactly(new ValidationError("/title", "This title is not allowed."));
        assertThat(all.count()).isEqualTo(SIZE);
    }
}
