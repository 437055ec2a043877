package dev.typer.kotlin

import com.fasterxml.jackson.annotation.JsonIgnoreProperties
import com.fasterxml.jackson.annotation.JsonProperty
import com.fasterxml.jackson.annotation.JsonPropertyOrder
import dev.typer.Definition
import dev.typer.Event
import dev.typer.Model
import dev.typer.ModelRepository
import dev.typer.Options
import dev.typer.Settings
import dev.typer.annotation.Define
import dev.typer.endpoints.Endpoints
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import tools.jackson.databind.PropertyNamingStrategies
import tools.jackson.databind.json.JsonMapper

class NamesTest {
    private val mangled = "note\$typer_kotlin_tests"

    abstract class Task : Model() {
        abstract var isDone: Boolean
        internal abstract var note: String
        abstract var xAxis: Int
    }

    @Test
    fun `the JavaBeans name is written, and Kotlin's is read too`() {
        val released = """{"done":true,"$mangled":"n","XAxis":1}"""

        assertThat(read<Task>(released).toJson()).isEqualTo(released)
        assertThat(read<Task>("""{"isDone":true,"note":"n","xAxis":1}""").toJson()).isEqualTo(released)
    }

    @Test
    fun `Kotlin's name follows the naming strategy`() {
        val mapper = JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build()
        val options = Options.strict().withSettings(Settings.defaults().withMapper(mapper))

        assertThat(read<Task>("""{"is_done":true}""", options).isDone).isTrue()
    }

    @Test
    fun `code may name an attribute as Kotlin does`() {
        val task = Model.create(Task::class.java)
        val heard = mutableListOf<Any?>()
        task.onChange("isDone") { now, _ -> heard += now }

        task.isDone = true
        task.set("note", "n")

        assertThat(heard).containsExactly(true)
        assertThat(task.get("note")).isEqualTo(task.note).isEqualTo("n")
    }

    @Test
    fun `events and queries take Kotlin's name too`() {
        val tasks = ModelRepository.of(Task::class.java, Endpoints.memory())
        val task = tasks.create("{}")
        val heard = mutableListOf<Any?>()
        task.on(Event.change("isDone")) { value -> heard += value }

        task.isDone = true

        assertThat(heard).containsExactly(true)
        assertThat(tasks.query().where("isDone").`is`(false).count()).isEqualTo(1)
    }

    abstract class Draft : Model() {
        internal abstract var note: String
    }

    abstract class Renamed : Model() {
        @get:JsonProperty("note") internal abstract var note: String
        @get:JsonProperty("finished") abstract var isDone: Boolean
    }

    @Test
    fun `a key with the module's name warns, and its records still load once it is renamed`() {
        val endpoint = Endpoints.memory().seed("""[{"id":1,"$mangled":"n"}]""")

        assertThat(firstUseWarnings<Draft>()).singleElement().asString().contains(mangled, "@get:JsonProperty")
        assertThat(ModelRepository.of(Renamed::class.java, endpoint).get(1).note).isEqualTo("n")
        assertThat(refusalOf<Renamed>("""{"isDone":true}""")).singleElement().asString().contains("unknown key")
    }

    @JsonIgnoreProperties("isAdmin", allowGetters = true)
    @JsonPropertyOrder("isLocked")
    abstract class User : Model() {
        abstract var isAdmin: Boolean
        abstract var isHidden: Boolean
        abstract var isLocked: Boolean

        companion object {
            @Define fun define(user: Definition<User>) = user.attribute<Boolean>("isHidden").secret()
        }
    }

    @Test
    fun `guards that give Kotlin's name hold`() {
        val client = Options.strict().forClient()

        assertThat(read<User>("""{"isAdmin":true}""", client).toJson(client))
            .isEqualTo("""{"locked":false,"admin":false}""")
    }

    abstract class Odd : Model() {
        abstract var isText: String
        abstract var isSure: Boolean?
    }

    @Test
    fun `a property that is no JavaBeans getter has Kotlin's name`() {
        val odd = read<Odd>("""{"isSure":true}""")

        odd.isText = "t"

        assertThat(odd.toJson()).isEqualTo("""{"isText":"t","sure":true}""")
    }
}
