package dev.typer.kotlin

import dev.typer.Model
import dev.typer.Options
import dev.typer.ValidationException
import java.util.logging.Logger
import org.junit.jupiter.api.assertThrows

inline fun <reified M : Model> read(json: String, options: Options = Options.strict()): M =
    Model.from(M::class.java, json, options)

/** The errors of a refusal, each as its pointer and message. */
fun errorsOf(action: () -> Unit): List<String> =
    assertThrows<ValidationException>(action).errors().map { "${it.pointer()} ${it.message()}" }

inline fun <reified M : Model> refusalOf(json: String): List<String> = errorsOf { read<M>(json) }

/** What Typer logs while an action runs. */
fun warningsOf(action: () -> Unit): List<String> {
    val messages = mutableListOf<String>()
    val logger = Logger.getLogger("dev.typer")
    logger.setFilter { !messages.add(it.message) }
    try {
        action()
    } finally {
        logger.filter = null
    }
    return messages
}

inline fun <reified M : Model> firstUseWarnings(): List<String> = warningsOf { Model.create(M::class.java) }
