package dev.typer.model;

import static dev.typer.model.Fixtures.assertJson;
import static dev.typer.model.Fixtures.json;
import static dev.typer.model.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;
import org.junit.jupiter.api.Test;

class ClientViewTest {
    private static final Options CLIENT = Options.strict().forClient();

    abstract static class Card extends Model {
        abstract Long getId();

        @ReadOnly
        abstract int getTotal();

        @Secret
        abstract int getPin();
    }

    abstract static class Person extends Model {
        @Secret
        public String getHint() {
            return "cat";
        }
    }

    abstract static class Account extends Person {
        abstract String getName();

        @Secret
        abstract String getPassword();

        @DontSave
        abstract boolean isAdmin();

        abstract Card getCard();

        abstract ModelCollection<Card> getCards();

        @Override
        public String getHint() {
            return "dog";
        }
    }

    private final Account account =
            read(Account.class, "{'password':'swordfish','card':{'total':9,'pin':1234},'cards':[{'id':1,'total':9}]}");

    @Test
    void aClientNeverSeesSecrets() {
        assertThat(account.toJson(CLIENT.withComputed()))
                .isEqualTo(json("{'name':'','card':{'id':null,'total':9},'cards':[{'id':1,'total':9}]}"));
        assertThat(account.toString()).doesNotContain("swordfish", "1234");
        assertThat(account.toJson()).contains("swordfish", "1234");
    }

    @Test
    void errorsNeitherQuoteNorSuggestSecrets() {
        assertThatThrownBy(() -> account.update(json("{'card':{'pin':'hunter2'},'pasword':1}"), CLIENT))
                .hasMessageContaining("/card/pin")
                .hasMessageNotContainingAny("hunter2", "password");
    }

    @Test
    void aClientSetsSecretsButNothingReadOnlyOrUnsaved() {
        account.update(
                json(
                        "{'password':'x','admin':true,'card':{'total':0},'cards':[{'total':0,'id':1},{'id':2,'total':5}]}"),
                CLIENT);
        assertThat(account.getPassword()).isEqualTo("x");
        assertThat(account.isAdmin()).isFalse();
        assertThat(account.getCard().getTotal()).isEqualTo(9);
        assertThat(account.getCards().pluck(Card::getTotal)).containsExactly(9, 0);
        assertThat(Model.from(Card.class, json("{'total':'many'}"), CLIENT).getTotal())
                .isZero();
    }

    @Test
    void replacingKeepsWhatTheClientCouldNotSend() {
        account.update(json("{'name':'Ann'}"), CLIENT.replacing());
        assertJson(account, "{'name':'Ann','password':'swordfish','card':{'id':null,'total':9,'pin':1234},'cards':[]}");
    }
}
