package dev.typer.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Define;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SortedBy;
import dev.typer.value.WarningLog;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An annotation that looks like a guard and is none must not pass in silence. */
class IdleAnnotationsTest {
    private static List<String> warningsOf(Class<? extends Model> type) {
        return WarningLog.of(() -> Model.create(type));
    }

    @Entity
    abstract static class Invoice extends Model {
        @Id
        abstract Long getNumber();

        @Version
        abstract long getRevision();

        @Transient
        abstract String getDraft();

        @java.beans.Transient
        abstract String getCache();

        @Column(unique = true, nullable = false)
        abstract String getCode();

        @Lob
        abstract String getText();
    }

    abstract static class CreditNote extends Invoice {}

    @Test
    void jpaAnnotationsWarnOnceAndNameTypersOwn() {
        String effect = " has no effect on a model; ";
        String use = effect + "use @dev.typer.annotation.";

        assertThat(warningsOf(Invoice.class))
                .containsExactlyInAnyOrder(
                        "Invoice: @jakarta.persistence.Entity" + use + "Endpoint",
                        "Invoice.getNumber(): @jakarta.persistence.Id" + use + "Id on an abstract getter",
                        "Invoice.getRevision(): @jakarta.persistence.Version" + use + "Version on an abstract getter",
                        "Invoice.getDraft(): @jakarta.persistence.Transient" + use + "DontSave on an abstract getter",
                        "Invoice.getCache(): @java.beans.Transient" + use + "DontSave on an abstract getter",
                        "Invoice.getCode(): @jakarta.persistence.Column" + use
                                + "Unique and @dev.typer.annotation.Required on an abstract getter",
                        "Invoice.getText(): @jakarta.persistence.Lob" + effect
                                + "only Typer's annotations, in dev.typer.annotation, say how it is stored");
        assertThat(warningsOf(CreditNote.class)).isEmpty();
    }

    interface Versioned {
        @Version
        @dev.typer.annotation.Version
        long getRevision();

        @Transient
        String getDraft();
    }

    abstract static class Page extends Model implements Versioned {}

    @Test
    void anInterfaceSharedWithAnEntityWarnsOnlyWhereTypersOwnIsMissing() {
        assertThat(warningsOf(Page.class)).singleElement().asString().startsWith("Versioned.getDraft(): ");
    }

    record Login(String user, @Secret String password) {}

    record Rank<T extends Comparable<T>>(T value) {}

    record Server(Rank<?> rank, List<Server> peers, List<Login> logins) {}

    abstract static class Cluster extends Model {
        abstract List<Server> getServers();
    }

    @Test
    void aSecretInsideAValueWarns() {
        assertThat(warningsOf(Cluster.class))
                .containsExactly("Login.password(): @Secret has no effect, since Login is not a model;"
                        + " make it an abstract class that extends Model");
    }

    @Endpoint("things")
    interface Stored {}

    static class Pages extends ModelCollection<Leaf> {
        @Define
        static void define(Definition<Leaf> leaf) {}
    }

    abstract static class Leaf extends Model {}

    @SortedBy("name")
    abstract static class Book extends Model implements Stored {
        abstract String getName();

        abstract Pages getPages();

        static final class Rules {
            private Rules() {}

            @Define
            static void define(Definition<Book> book) {}
        }
    }

    @Test
    void typersAnnotationsOnTheWrongClassWarn() {
        assertThat(warningsOf(Book.class))
                .map(warning -> warning.substring(0, warning.indexOf(" has no effect")))
                .containsExactlyInAnyOrder(
                        "Book: @SortedBy", "Stored: @Endpoint", "Rules.define(): @Define", "Pages.define(): @Define");
    }

    abstract static class Form extends Model {
        abstract String getName();

        abstract void setName(@Size(max = 3) String name);

        @NotNull
        abstract Boolean isAccepted();
    }

    @Test
    void constraintsThatNoValidatorSeesWarn() {
        assertThat(warningsOf(Form.class))
                .map(warning -> warning.substring(0, warning.indexOf(" is not checked")))
                .containsExactlyInAnyOrder("Form.setName(): @Size", "Form.isAccepted(): @NotNull");
    }
}
