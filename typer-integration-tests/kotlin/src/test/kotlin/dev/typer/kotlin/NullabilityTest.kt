package dev.typer.kotlin

import com.fasterxml.jackson.annotation.JsonSubTypes
import com.fasterxml.jackson.annotation.JsonTypeInfo
import dev.typer.Model
import dev.typer.ModelCollection
import dev.typer.ModelRepository
import dev.typer.Options
import dev.typer.annotation.Default
import dev.typer.annotation.MemberOf
import dev.typer.annotation.ReadOnly
import dev.typer.endpoints.Endpoints
import java.math.BigDecimal
import java.time.LocalDate
import java.util.Optional
import java.util.UUID
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class NullabilityTest {
    enum class Color {
        RED,
        BLUE,
    }

    abstract class Car : Model() {
        abstract val id: Long?
        abstract var color: Color
        abstract var name: String
    }

    @Test
    fun `strict input must have a non-null enum`() {
        assertThat(refusalOf<Car>("{}")).containsExactly("/color Required")
        assertThat(refusalOf<Car>("""{"color":null}""")).containsExactly("/color must not be null")
        assertThat(refusalOf<Car>("""{"color":""}""")).containsExactly("/color Required")
    }

    @Test
    fun `an update may leave it out, unless it replaces the model`() {
        val car = read<Car>("""{"color":"RED"}""")

        car.update("""{"name":"a"}""", Options.strict())

        assertThat(errorsOf { car.update("{}", Options.strict().replacing()) }).containsExactly("/color Required")
        assertThat(car.toJson()).isEqualTo("""{"id":null,"color":"RED","name":"a"}""")
    }

    @Test
    fun `a model that lacks it is not saved until it is set`() {
        val endpoint = Endpoints.memory()
        val car = Model.create(Car::class.java)
        car.endpoint(endpoint)

        assertThat(errorsOf(car::save)).containsExactly("/color Required")
        car.color = Color.BLUE
        car.save()

        assertThat(endpoint.records()).hasSize(1)
    }

    @Test
    fun `lenient input cannot put null into a non-null property`() {
        val car = read<Car>("""{"color":"RED","name":"a"}""")

        car.update("""{"color":null,"name":null}""", Options.lenient().reportingTo {})

        assertThat(listOf(car.color, car.name)).containsExactly(Color.RED, "a")
        assertThat(car.validationErrors().map { it.pointer() }).containsExactly("/color", "/name")
    }

    @Test
    fun `records stored without it still load, and one that has null can still be edited`() {
        val endpoint = Endpoints.memory().seed("""[{"id":1,"color":null,"name":null},{"id":2,"name":"b"}]""")
        val cars = ModelRepository.of(Car::class.java, endpoint)

        assertThat(cars.query().list().map { it.name }).containsExactly("", "b")
        assertThat(cars.query().where(Car::color).`is`(null).count()).isEqualTo(2)
        cars.modify(1) { it.name = "a" }
        cars.modify(2) { it.color = Color.RED }

        assertThat(endpoint.records().map { "$it" })
            .containsExactly("""{"id":1,"color":null,"name":"a"}""", """{"id":2,"color":"RED","name":"b"}""")
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(JsonSubTypes.Type(Wheel::class, name = "wheel"))
    abstract class Part : Model()

    abstract class Wheel : Part()

    abstract class Order : Model() {
        abstract var day: LocalDate
        abstract var key: UUID
        abstract var price: BigDecimal
        abstract var anything: Any
        abstract var part: Part
        abstract val cars: ModelCollection<Car>
        @get:MemberOf("cars") abstract var car: Car

        abstract fun getPaint(): Color
    }

    @Test
    fun `so must each other type that has no default`() {
        assertThat(refusalOf<Order>("{}"))
            .containsExactlyElementsOf("day key price anything part car paint".split(" ").map { "/$it Required" })
        assertThat(refusalOf<Order>("""{"anything":""}""")).noneMatch { "anything" in it }
    }

    abstract class Relaxed : Model() {
        abstract val id: String
        abstract var trim: Color?
        abstract var name: String?
        abstract var count: Int?
        abstract var nick: Optional<String>
        @get:Default("RED") abstract var color: Color
        @get:ReadOnly abstract var owner: UUID
    }

    @Test
    fun `nullable types, defaults and what the server sets may be absent`() {
        assertThat(read<Relaxed>("""{"trim":null,"nick":null}""").toJson())
            .isEqualTo("""{"id":null,"trim":null,"name":null,"count":null,"nick":null,"color":"RED","owner":null}""")
    }

    abstract class Lists : Model() {
        abstract var gaps: List<String?>
        abstract var scores: Map<String, List<Int?>>
        abstract var names: List<String>
    }

    @Test
    fun `elements are null only where their type allows it`() {
        val json = """{"gaps":[null],"scores":{"a":[1,null]},"names":[]}"""

        assertThat(read<Lists>(json).toJson()).isEqualTo(json)
        assertThat(refusalOf<Lists>("""{"names":[null]}""")).containsExactly("/names/0 must not be null")
    }
}
