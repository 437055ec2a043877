package dev.typer.kotlin

import java.nio.file.Path
import kotlin.io.path.readText
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir

/**
 * Keeps docs/kotlin.md true. A block that starts with `val` holds statements, and any other holds declarations. A
 * comment after a `println` is what it prints.
 */
class KotlinPageTest {
    private val page = Path.of("../../docs/kotlin.md").readText()

    private fun blocksOf(language: String) =
        Regex("```$language\n(.*?)```", RegexOption.DOT_MATCHES_ALL).findAll(page).map { it.groupValues[1] }.toList()

    @Test
    fun `the examples compile, print what the page shows, and serve its request`(@TempDir directory: Path) {
        val (statements, declarations) = blocksOf("kotlin").partition { it.startsWith("val ") }
        val shown = statements.flatMap { block -> Regex("""println\(.*\)\W*\s+// (.*)""").findAll(block).toList() }
        val source =
            """
            package manual
            ${declarations.joinToString("\n")}
            fun examples(): List<String> {
                val printed = mutableListOf<String>()
                fun println(value: Any?) { printed += value.toString() }
                ${statements.joinToString("\n")}
                return printed
            }
            """

        KotlinCompiler(directory).load(source).use { loader ->
            val warnings = warningsOf {
                assertThat(loader.loadClass("manual.SourceKt").getMethod("examples").invoke(null))
                    .isEqualTo(shown.map { it.groupValues[1] })
            }
            assertThat(shown).isNotEmpty()
            assertThat(warnings).isEmpty()

            val (request, reply) = blocksOf("text").single().trim().lines()
            val (method, path, body) = request.split(" ", limit = 3)
            val properties = blocksOf("properties").single().trim()
            RunningApp(loader.loadClass("manual.Application"), properties).use {
                assertThat(it.send(method, path, body)).isEqualTo(reply)
            }
        }
    }
}
