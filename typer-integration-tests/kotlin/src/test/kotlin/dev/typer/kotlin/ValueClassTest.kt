package dev.typer.kotlin

import dev.typer.Definition
import dev.typer.Model
import dev.typer.ModelCollection
import dev.typer.ModelRepository
import dev.typer.Options
import dev.typer.Settings
import dev.typer.annotation.Define
import dev.typer.annotation.Id
import dev.typer.annotation.Secret
import dev.typer.annotation.SortedBy
import dev.typer.endpoints.Endpoints
import jakarta.validation.constraints.Size
import kotlin.time.Duration
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import tools.jackson.module.kotlin.jacksonObjectMapper

class ValueClassTest {
    @JvmInline
    value class Email(val text: String) {
        init {
            require("@" in text)
        }
    }

    @JvmInline value class Cents(val amount: Long)

    @JvmInline value class UserId(val number: Long)

    abstract class User : Model() {
        abstract val id: UserId?
        @get:Size(max = 8) abstract var email: Email
        abstract var balance: Cents
        abstract var limit: Cents?
        @get:Secret abstract var backup: Email?
    }

    private val json = """{"id":1,"email":"a@b","balance":5,"limit":7,"backup":"c@d"}"""

    @Test
    fun `its JSON is its content, under Kotlin's name`() {
        val user = read<User>(json)
        assertThat(listOf(user.id, user.email, user.balance, user.limit))
            .containsExactly(UserId(1), Email("a@b"), Cents(5), Cents(7))

        user.email = Email("x@y")
        user.balance = Cents(6)
        user.limit = Cents(8)

        assertThat(user.copy<User>().toJson(Options.lenient().forClient()))
            .isEqualTo("""{"id":1,"email":"x@y","balance":6,"limit":8}""")
        user.limit = null
        assertThat(user.limit).isNull()
    }

    @Test
    fun `its own checks and Jakarta's apply to input`() {
        assertThat(refusalOf<User>("""{"email":"ab"}""")).containsExactly("/email is not a valid Email")
        assertThat(refusalOf<User>("""{"email":"ann@example.com"}"""))
            .containsExactly("/email size must be between 0 and 8")
        assertThat(refusalOf<User>("""{"email":"a@b","balance":null}""")).containsExactly("/balance must not be null")
    }

    @JvmInline
    value class Token(val text: String) {
        init {
            require(text.length > 8) { "short token $text" }
        }
    }

    @JvmInline value class Code(@field:Size(max = 3) val text: String)

    abstract class Vault : Model() {
        @get:Secret abstract var tokens: List<Token>
        abstract var uses: Map<Email, Int>
        abstract var names: Array<String>
    }

    abstract class Coded : Model() {
        abstract var code: Code
    }

    private fun vaultRefusal(json: String) = errorsOf {
        read<Vault>(json, Options.strict().withSettings(Settings.defaults().withMapper(jacksonObjectMapper())))
    }

    @Test
    fun `an element or a key that fails its init block is an error, which quotes no secret`() {
        assertThat(vaultRefusal("""{"tokens":["hush"]}""")).containsExactly("/tokens does not fit Token")
        assertThat(vaultRefusal("""{"uses":{"ab":1}}""")).singleElement().asString().startsWith("/uses")
    }

    @Test
    fun `null is refused in the containers that Jackson reads too`() {
        assertThat(vaultRefusal("""{"uses":{"a@b":null},"names":[null]}"""))
            .containsExactly("/uses must not hold null", "/names must not hold null")
    }

    @Test
    fun `a constraint inside one warns`() {
        assertThat(firstUseWarnings<Coded>()).singleElement().asString().contains("constraints inside Code")
    }

    @Test
    fun `listeners get instances`() {
        val user = read<User>(json)
        val heard = mutableListOf<Any?>()
        user.onChange(User::email) { now, before -> heard += now.text + before.text }
        user.onChange(User::balance) { now, _ -> heard += now.amount - user.previous(User::balance).amount }
        user.onChange(User::limit) { now, _ -> heard += now }

        user.email = Email("x@y")
        user.balance = Cents(6)
        user.balance = Cents(6)
        user.set("limit", Cents(9))

        assertThat(heard).containsExactly("x@ya@b", 1L, Cents(9))
    }

    @Test
    fun `it serves as an id and in queries`() {
        val users = ModelRepository.of(User::class.java, Endpoints.memory())
        users.create("""{"email":"a@b","balance":10}""")
        val id = users.create("""{"email":"c@d","balance":9}""").id!!

        assertThat(users.get(id).email).isEqualTo(Email("c@d"))
        assertThat(users.query().list().byId(id)?.balance).isEqualTo(Cents(9))
        assertThat(users.query().where(User::email).`is`(Email("c@d")).list().single().id).isEqualTo(id)
        assertThat(users.query().where(User::balance).lessThan(Cents(10)).count()).isEqualTo(1)
    }

    abstract class Team : Model() {
        @get:SortedBy("limit") abstract val users: ModelCollection<User>
    }

    @Test
    fun `collections sort and search by its content, and distinct gives instances`() {
        val users = ModelRepository.of(User::class.java, Endpoints.memory())
        users.create("""{"email":"a@b","limit":10}""")
        users.create("""{"email":"c@d","limit":9}""")
        val list = read<Team>("""{"users":${users.query().list().toJson()}}""").users

        assertThat(list.map { it.limit }).containsExactly(Cents(9), Cents(10))
        assertThat(list.filter(mapOf("email" to Email("a@b")))).hasSize(1)
        assertThat(users.query().distinct(User::email)).containsExactly(Email("a@b"), Email("c@d"))
    }

    abstract class Wallet : Model() {
        abstract var balance: Cents
        abstract var owner: Email
        abstract var last: Long

        companion object {
            @Define
            fun define(wallet: Definition<Wallet>) {
                wallet
                    .attribute(Wallet::balance)
                    .defaultValue(Cents(1))
                    .onSet { cents -> Cents(cents.amount * 2) }
                    .check({ it.amount < 100 }, "is too much")
                    .watcher { model, cents -> model.last = cents.amount }
                wallet.attribute { it.owner }.defaultFrom { Email("a@b") }.toJson { email -> email.text.uppercase() }
            }
        }
    }

    @Test
    fun `hooks and defaults deal in instances`() {
        val wallet = Model.create(Wallet::class.java)
        assertThat(wallet.balance).isEqualTo(Cents(1))

        wallet.balance = Cents(4)

        assertThat(wallet.toJson()).isEqualTo("""{"balance":8,"owner":"A@B","last":8}""")
        assertThat(refusalOf<Wallet>("""{"balance":50}""")).containsExactly("/balance is too much")
    }

    abstract class Receipt : Model() {
        abstract val total: Cents
    }

    @Test
    fun `a record that has the getter's hashed name still loads`() {
        val hashed = Receipt::class.java.declaredMethods.single().name.replace("getTotal", "total")
        val receipts = ModelCollection.of(Receipt::class.java)
        receipts.endpoint(Endpoints.memory().seed("""[{"id":1,"$hashed":5}]"""))

        receipts.fetch()

        assertThat(hashed).startsWith("total-")
        assertThat(receipts.single().toJson()).isEqualTo("""{"id":1,"total":5}""")
    }

    abstract class Ticket : Model() {
        @get:Id abstract val key: UserId
    }

    @Test
    fun `a marked id keeps the hashed key that endpoints know it by, and warns`() {
        assertThat(firstUseWarnings<Ticket>()).singleElement().asString().contains("Ticket.key:", "@get:JsonProperty")
        assertThat(read<Ticket>("""{"key":1}""").toJson()).startsWith("{\"key-").endsWith(":1}")
    }

    abstract class Timer : Model() {
        abstract val period: Duration
    }

    @Test
    fun `Kotlin's own value classes warn, since their content is an encoding`() {
        assertThat(firstUseWarnings<Timer>()).singleElement().asString().contains("Timer.period", "java.time.Duration")
    }
}
