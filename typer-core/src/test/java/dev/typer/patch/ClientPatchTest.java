package dev.typer.patch;

import static dev.typer.plan.Json.json;
import static dev.typer.plan.Json.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Definition;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.ValidationError;
import dev.typer.annotation.Define;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;
import dev.typer.plan.Invariants;
import dev.typer.plan.Size;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client's patch can neither read nor write. */
class ClientPatchTest {
    private static final Options CLIENT = Options.strict().forClient();

    abstract static class Line extends Model {
        public abstract int getQty();

        @ReadOnly
        public abstract int getTotal();

        @Secret
        public abstract String getPin();
    }

    abstract static class Wrapped extends Line {
        public abstract int getUnlisted();

        @Define
        static void define(Definition<Wrapped> wrapped) {
            wrapped.serialize((model, json) -> json.put("link", "/lines").without("unlisted"));
        }
    }

    abstract static class Invoice extends Model {
        public abstract Line getLine();

        public abstract Wrapped getWrapped();

        public abstract ModelCollection<Line> getLines();

        @Secret
        public abstract Size getVault();

        @ReadOnly
        public abstract ModelCollection<Line> getAudit();

        public abstract @Nullable Object getData();
    }

    private final Invoice invoice = Model.from(
            Invoice.class,
            json(
                    "{'line':{'total':9,'pin':'1234'},'wrapped':{'total':9,'pin':'1234','unlisted':5},'lines':[{'id':1,'total':9,'pin':'1234'}],'vault':{'w':7,'h':8},'audit':[{'id':2,'qty':1}]}"));

    private void apply(String operations) {
        invoice.applyPatch(json("[" + operations + "]"), CLIENT);
    }

    @AfterEach
    void invariantsHold() {
        Invariants.check(invoice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'op':'replace','path':'/line/total','value':0}",
                "{'op':'remove','path':'/line/total'}",
                "{'op':'copy','from':'/line/qty','path':'/line/total'}",
                "{'op':'move','from':'/line/qty','path':'/line/total'}",
                "{'op':'replace','path':'/line','value':{'total':0}}",
                "{'op':'remove','path':'/line'}",
                "{'op':'replace','path':'/lines','value':[{'id':1,'total':0}]}",
                "{'op':'remove','path':'/lines/0'},{'op':'add','path':'/lines/0','value':{'id':1,'total':0}}",
                "{'op':'replace','path':'/wrapped/total','value':0}",
                "{'op':'replace','path':'/audit/0/qty','value':0}",
                "{'op':'remove','path':'/audit/0'}",
                "{'op':'move','from':'/audit/0','path':'/data'},{'op':'remove','path':'/data'}"
            })
    void readOnlyValuesAndUnnamedSecretsStay(String operations) {
        String before = invoice.toJson();
        apply(operations);
        assertThat(invoice.toJson()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'op':'test','path':'/line/pin','value':'1234'}",
                "{'op':'copy','from':'/line/pin','path':'/data'}",
                "{'op':'move','from':'/line/pin','path':'/data'}",
                "{'op':'test','path':'/wrapped/pin','value':'1234'}",
                "{'op':'test','path':'/vault/w','value':7}",
                "{'op':'copy','from':'/vault/w','path':'/data'}",
                "{'op':'move','from':'/vault','path':'/data'}"
            })
    void aSecretCannotBeRead(String operation) {
        assertThat(refusal(() -> apply(operation)))
                .singleElement()
                .extracting(ValidationError::message)
                .asString()
                .contains("no such place");
    }

    @ParameterizedTest
    @ValueSource(strings = {"copy", "move"})
    void aSecretDoesNotTravelWithItsOwner(String op) {
        apply("{'op':'test','path':'/lines/0/qty','value':0},{'op':'" + op + "','from':'/lines','path':'/data'}");
        assertThat(invoice.toJson(CLIENT)).contains("\"data\":[{").doesNotContain("1234");
    }

    @Test
    void aSecretCanBeWritten() {
        apply("{'op':'replace','path':'/line/pin','value':'new'},{'op':'remove','path':'/lines/0/pin'}");
        assertThat(invoice.getLine().getPin()).isEqualTo("new");
        assertThat(invoice.getLines().get(0).getPin()).isEmpty();
    }

    @Test
    void whatCustomJsonLeavesOutIsKept() {
        apply("{'op':'replace','path':'/wrapped/qty','value':2}");
        assertThat(Stream.of("qty", "pin", "unlisted").map(invoice.getWrapped()::get))
                .containsExactly(2, "1234", 5);
    }

    @Test
    void aMergePatchKeepsWhatItDoesNotOrMayNotName() {
        invoice.applyMergePatch(
                json("{'vault':{'w':1},'line':{'total':0},'wrapped':{'total':null},'audit':null}"), CLIENT);
        assertThat(Stream.of("vault.w", "vault.h", "line.total", "wrapped.total", "audit.2.qty")
                        .map(invoice::get))
                .containsExactly(1, 8, 9, 9, 1);
    }
}
