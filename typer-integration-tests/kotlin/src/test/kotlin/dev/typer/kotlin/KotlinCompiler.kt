package dev.typer.kotlin

import java.io.ByteArrayOutputStream
import java.io.File
import java.io.PrintStream
import java.net.URLClassLoader
import java.nio.file.Path
import kotlin.io.path.writeText
import org.jetbrains.kotlin.cli.common.ExitCode
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler

/** Compiles one file as a Spring Boot project does: with the kotlin-spring plugin. Warnings are errors. */
class KotlinCompiler(private val directory: Path) {
    private val classPath = System.getProperty("java.class.path").split(File.pathSeparator).filter { File(it).exists() }
    private val classes = directory.resolve("classes")

    /** Returns the compiler's messages, or null if it accepts the source. */
    fun errorsIn(source: String, vararg options: String): String? {
        val file = directory.resolve("Source.kt").apply { writeText(source) }
        val allOpen = classPath.first { "kotlin-allopen-compiler-plugin" in it }
        val messages = ByteArrayOutputStream()
        val usual = "-no-stdlib -no-reflect -Werror -java-parameters -jvm-target 17 -module-name shop".split(" ")
        val spring = listOf("-Xplugin=$allOpen", "-P", "plugin:org.jetbrains.kotlin.allopen:preset=spring")
        val arguments =
            usual +
                spring +
                options +
                listOf("-cp", classPath.joinToString(File.pathSeparator), "-d", "$classes", "$file")
        val exit = K2JVMCompiler().exec(PrintStream(messages, true), *arguments.toTypedArray())
        return if (exit == ExitCode.OK) null else messages.toString()
    }

    fun load(source: String, vararg options: String): URLClassLoader {
        errorsIn(source, *options)?.let { throw AssertionError(it) }
        return URLClassLoader(arrayOf(classes.toUri().toURL()), javaClass.classLoader)
    }
}
