package dev.typer.kotlin

import com.fasterxml.jackson.annotation.JsonProperty
import com.fasterxml.jackson.annotation.JsonSubTypes
import com.fasterxml.jackson.annotation.JsonTypeInfo
import dev.typer.DefinitionException
import dev.typer.Model
import dev.typer.ModelRepository
import dev.typer.Options
import dev.typer.Settings
import dev.typer.endpoints.Endpoints
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import tools.jackson.module.kotlin.jacksonObjectMapper

class PropertiesTest {
    interface Named {
        var name: String

        @get:JsonProperty
        val initial: String
            get() = name.take(1)
    }

    abstract class Address : Model() {
        abstract var city: String
    }

    abstract class User : Model(), Named {
        abstract var isActive: Boolean
        abstract var tags: List<String>
        abstract var marks: MutableList<Int>
        abstract var sizes: Map<String, List<Number>>
        abstract var places: Map<String, Address>

        val isTagged: Boolean
            get() = tags.isNotEmpty()

        val slug by lazy { name.lowercase() }
    }

    @Test
    fun `containers with wildcards, and interface and computed properties, make the same JSON as in Java`() {
        val user = read<User>("""{"name":"Ann","places":{"home":{"city":"Oslo"}}}""")

        user.editList(User::tags) { it += "a" }
        user.marks = mutableListOf(1)
        user.sizes = mapOf("s" to listOf(2))
        user.places.getValue("home").city = "Bergen"

        assertThat(user.toJson(Options.lenient().withComputed()))
            .isEqualTo(
                """{"name":"Ann","active":false,"tags":["a"],"marks":[1],"sizes":{"s":[2]},""" +
                    """"places":{"home":{"city":"Bergen"}},"initial":"A","tagged":true,"slug":"ann"}"""
            )
        assertThrows<UnsupportedOperationException> { user.marks.add(2) }
    }

    @Test
    fun `property references name attributes in listeners and queries`() {
        val users = ModelRepository.of(User::class.java, Endpoints.memory())
        users.create("""{"name":"Bo","active":true,"tags":["a"]}""")
        val ann = users.create("""{"name":"Ann","active":true,"tags":["b"]}""")
        val heard = mutableListOf<String>()
        ann.onChange(User::name) { now, before -> heard += "$before $now" }

        ann.transaction { ann.name = "Anne" }

        assertThat(heard).containsExactly("Ann Anne")
        assertThat(users.query().where(User::isActive).`is`(true).sortBy(User::name).list().map { it.name })
            .containsExactly("Ann", "Bo")
        assertThat(users.query().distinct(User::name)).containsExactly("Ann", "Bo")
        assertThat(users.query().distinct(User::tags)).containsExactly("a", "b")
    }

    fun interface Listener {
        fun hear(text: String)
    }

    abstract class Button : Model() {
        abstract var label: String
        abstract var onClick: (String) -> Unit
        abstract var listener: Listener
    }

    @Test
    fun `a function starts as one that does nothing, and is never saved`() {
        val button = read<Button>("{}")
        val heard = mutableListOf<String>()
        button.onClick("unheard")
        button.listener.hear("unheard")

        button.onClick = { heard += it }
        button.onClick("click")

        assertThat(heard).containsExactly("click")
        assertThat(button.toJson()).isEqualTo("""{"label":""}""")
    }

    data class Money(val amount: Int, val currency: String = "EUR", val isNet: Boolean = false)

    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
    sealed class Payment {
        data class Card(val last: String) : Payment()
    }

    abstract class Order : Model() {
        abstract var price: Money
        abstract var payments: List<Payment>
    }

    @Test
    fun `data classes and sealed classes are values, with Jackson's Kotlin module`() {
        val options = Options.strict().withSettings(Settings.defaults().withMapper(jacksonObjectMapper()))

        val warnings = warningsOf {
            val order = read<Order>("""{"price":{"amount":1},"payments":[{"kind":"Card","last":"42"}]}""", options)
            val again = read<Order>(order.toJson(), options)

            assertThat(again.price).isEqualTo(Money(1))
            assertThat(again.payments).containsExactly(Payment.Card("42"))
        }

        assertThat(warnings).isEmpty()
        assertThat(errorsOf { read<Order>("""{"price":{"amount":1,"currency":null}}""", options) })
            .containsExactly("/price/currency does not fit Money")
    }

    data class Point(val x: Int)

    abstract class Route : Model() {
        abstract var points: List<Point>
    }

    data class Size(val width: Int)

    abstract class Shelf : Model() {
        abstract var sizes: Array<Size>
    }

    @Test
    fun `without that module a data class warns once`() {
        val warnings = warningsOf {
            repeat(2) {
                assertThat(read<Route>("""{"points":[{"x":1}]}""").points).containsExactly(Point(1))
                read<Shelf>("""{"sizes":[{"width":1}]}""").toJson()
            }
        }

        assertThat(warnings.map { it.substringBefore(":") }).containsExactly("Point", "Size")
        assertThat(warnings).allMatch { "jackson-module-kotlin" in it }
    }

    sealed class Closed : Model()

    abstract class Only : Closed()

    sealed interface Figure

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(JsonSubTypes.Type(Circle::class, name = "circle"))
    abstract class Shape : Model()

    abstract class Circle : Shape(), Figure

    @Test
    fun `a model may implement a sealed interface, but a sealed class is an error`() {
        val figure = read<Shape>("""{"kind":"circle"}""") as Figure

        assertThat(
                when (figure) {
                    is Circle -> "round"
                }
            )
            .isEqualTo("round")
        assertThat(assertThrows<DefinitionException> { Model.create(Closed::class.java) })
            .hasMessageContaining("make it abstract and not sealed")
    }
}
