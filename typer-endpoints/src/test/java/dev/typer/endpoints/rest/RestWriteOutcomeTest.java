package dev.typer.endpoints.rest;

import static dev.typer.endpoints.rest.Answer.ok;
import static dev.typer.endpoints.rest.Answer.redirect;
import static dev.typer.endpoints.rest.Answer.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.io.UnavailableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replies to a write that do not simply say "done, and here is the record". */
class RestWriteOutcomeTest extends RestFixture {
    @ParameterizedTest
    @ValueSource(ints = {302, 303})
    void aDeleteThatIsRedirectedDeletesNothingElse(int code) {
        server.answers(redirect(code, "/questions/7"), status(404));
        tasks.destroy("3", 0, PLAIN);
        assertThat(server.lines()).containsExactly("DELETE /tasks/3", "GET /tasks/3");
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 303})
    void aRedirectedDeleteFailsIfTheRecordIsStillThere(int code) {
        server.answers(redirect(code, "/login"), ok("{'id':3}"));
        assertThatThrownBy(() -> tasks.destroy("3", 0, PLAIN)).hasMessageContainingAll("/login", "may still be there");

        server.answers(redirect(code, "/login"), redirect(302, "/login"), status(404));
        assertThatThrownBy(() -> tasks.destroy("3", 0, PLAIN)).hasMessageContaining("may still be there");
    }

    @Test
    void noWriteFollowsFound() {
        server.alwaysAnswers(redirect(302, "/v2/tasks/3"));
        assertThatThrownBy(() -> tasks.update("3", json("{}"), PLAIN)).hasMessageContaining("is not sent on");
        assertThatThrownBy(() -> tasks.patch("3", json("{}"), PLAIN)).hasMessageContaining("is not sent on");
        assertThat(server.lines()).containsExactly("PUT /tasks/3", "PATCH /tasks/3");
    }

    @ParameterizedTest
    @CsvSource({"301,/questions/7", "301,/questions/3", "307,/login", "308,/tasks", "307,/tasks/4"})
    void noWriteIsSentOnToAnotherResource(int code, String location) {
        server.alwaysAnswers(redirect(code, location));
        assertThatThrownBy(() -> tasks.destroy("3", 0, PLAIN)).hasMessageContaining("another resource");
        assertThatThrownBy(() -> tasks.update("3", json("{}"), PLAIN)).hasMessageContaining("another resource");
        assertThat(server.lines()).containsExactly("DELETE /tasks/3", "PUT /tasks/3");
    }

    @ParameterizedTest
    @CsvSource({"301,/tasks/3/", "301,/v2/tasks/3", "308,/todos/3"})
    void aWriteFollowsItsRecord(int code, String location) {
        server.answers(redirect(code, location), status(204));
        tasks.destroy("3", 0, PLAIN);
        assertThat(server.lines()).containsExactly("DELETE /tasks/3", "DELETE " + location);
    }

    @Test
    void aJobIsNotTakenForTheRecord() {
        server.alwaysAnswers(status(202, "{'id':99,'state':'queued'}").header("Location", "/jobs/99"));
        Book book = Book.at(tasks, "{'title':'a'}");
        assertThatThrownBy(book::save).hasMessageContainingAll("202", "/jobs/99", "acceptedIsDone");
        assertThat(book.getId()).isNull();
        assertThat(book.hasUnsavedChanges()).isTrue();

        assertThatThrownBy(Book.at(tasks, "{'id':1}")::save).hasMessageContaining("acceptedIsDone");
        assertThatThrownBy(Book.at(tasks, "{'id':1}")::destroy).hasMessageContaining("acceptedIsDone");
        assertThatThrownBy(Book.at(tasks, "{'id':1}")::fetch).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(Book.listAt(tasks)::fetch).isInstanceOf(UnavailableException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/jobs/99", "/tasks/jobs/99", "/tasks/login", "/tasks"})
    void whatSeeOtherLeadsToIsNotTakenForANewRecord(String location) {
        server.answers(redirect(303, location));
        server.alwaysAnswers(ok("{'id':99}"));
        Book book = Book.at(tasks, "{'title':'a'}");
        assertThatThrownBy(book::save).hasMessageContainingAll("303", location);
        assertThat(book.getId()).isNull();
    }

    @Test
    void aPutThatIsSentToASignInPageIsNotSaved() {
        server.answers(redirect(303, "/login"), ok("{'id':1,'title':'old'}"));
        Book book = Book.at(tasks, "{'id':1,'title':'new'}");
        assertThatThrownBy(book::save).hasMessageContainingAll("303", "/login");
        assertThat(book.getTitle()).isEqualTo("new");
        assertThat(book.hasUnsavedChanges()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/tasks/1", "/tasks"})
    void aPutThatIsAnsweredWithSeeOtherIsSavedIfTheRecordShowsIt(String location) {
        server.answers(redirect(303, location), ok("{'id':1,'title':'new','n':2}"));
        assertThat(tasks.update("1", json("{'title':'new'}"), PLAIN)).isEqualTo(json("{'id':1,'title':'new','n':2}"));
        assertThat(server.lines()).containsExactly("PUT /tasks/1", "GET /tasks/1");
    }

    @Test
    void aReplyCannotRenameAModel() {
        server.answers(ok("{'id':99,'state':'queued'}"));
        Book book = Book.at(tasks, "{'id':1}");
        assertThatThrownBy(book::save).hasMessageContaining("\"99\"");
        assertThat(book.getId()).isEqualTo(1);
    }

    @Test
    void aBodyThatContentLocationCallsAnotherResourceIsNotTheRecord() {
        Answer receipt = status(201, "{'id':99,'title':'Receipt'}").header("Content-Location", "/receipts/99");
        server.answers(
                receipt.header("Location", "/tasks/5"),
                receipt,
                ok("{'title':'A'}").header("Content-Location", "/tasks/6"));
        assertThat(tasks.create(json("{}"), PLAIN)).isEqualTo(json("{'id':5}"));
        assertThat(tasks.update("5", json("{}"), PLAIN)).isEmpty();
        assertThat(tasks.create(json("{}"), PLAIN)).isEqualTo(json("{'id':6,'title':'A'}"));
    }

    @ParameterizedTest
    @ValueSource(ints = {206, 207, 226})
    void aStatusThatPromisesLessThanTheWholeIsNoSuccess(int code) {
        server.alwaysAnswers(status(code, "{'id':1}"));
        assertThatThrownBy(() -> tasks.read("1", PLAIN)).hasMessageContaining("answered " + code);
        assertThatThrownBy(() -> tasks.update("1", json("{}"), PLAIN)).hasMessageContaining("answered " + code);
        assertThatThrownBy(() -> tasks.destroy("1", 0, PLAIN)).hasMessageContaining("answered " + code);
    }

    @Test
    void aModelWhoseIdTheServerKeptToItselfIsNotCreatedTwice() {
        server.answers(status(201));
        Book book = Book.at(tasks, "{'title':'a'}");
        book.save();
        assertThatThrownBy(book::save).hasMessageContaining("no id");
        assertThat(server.lines()).hasSize(1);
    }
}
