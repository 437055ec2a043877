package dev.typer.kotlin

import dev.typer.Model
import dev.typer.ModelCollection
import dev.typer.Options
import dev.typer.annotation.SortedBy
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class CollectionsTest {
    abstract class Line : Model() {
        abstract val id: Long?
    }

    class Lines : ModelCollection<Line>() {
        val total: Long
            get() = sumOf { it.id ?: 0 }
    }

    abstract class Order : Model() {
        abstract val lines: Lines
        abstract val named: MutableMap<String, Line>
    }

    private val order = read<Order>("""{"lines":[{"id":1},{"id":2},{"id":3},{"id":4},{"id":5}]}""")

    private fun assertLines(vararg ids: Long) {
        assertThat(order.lines.map { it.id }).isEqualTo(ids.toList())
        assertThat(order.lines.toList()).allMatch { it.owner() === order && order.lines.byId(it.id) === it }
    }

    @Test
    fun `removeAll with a lambda removes just the models that pass`() {
        order.lines.removeAll { it.id == 1L || it.id == 3L }

        assertLines(2, 4, 5)
    }

    @Test
    fun `retainAll with a lambda keeps just the models that pass`() {
        order.lines.retainAll { it.id == 2L || it.id == 5L }

        assertLines(2, 5)
    }

    abstract class Ranking : Model() {
        @get:SortedBy("id") abstract val lines: ModelCollection<Line>
    }

    @Test
    fun `removeAll with a lambda works on a sorted collection too`() {
        val ranking = read<Ranking>(order.toJson(), Options.lenient().reportingTo {})

        ranking.lines.removeAll { it.id == 1L || it.id == 3L }

        assertThat(ranking.lines.map { it.id }).containsExactly(2, 4, 5)
    }

    @Test
    fun `Kotlin's other list and map functions edit the collection`() {
        order.lines.reverse()
        assertLines(5, 4, 3, 2, 1)

        order.lines.sortBy { it.id }
        order.lines += read<Line>("""{"id":6}""")
        order.named["first"] = order.lines.removeAt(0)

        assertLines(2, 3, 4, 5, 6)
        assertThat(order.lines.total).isEqualTo(20)
        assertThat(order.named.getValue("first").owner()).isSameAs(order)
    }
}
