package dev.typer.kotlin

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside
import com.fasterxml.jackson.annotation.JsonIgnore
import com.fasterxml.jackson.annotation.JsonProperty
import dev.typer.DefinitionException
import dev.typer.Model
import dev.typer.Options
import dev.typer.annotation.DontSave
import dev.typer.annotation.ReadOnly
import dev.typer.annotation.Secret
import jakarta.validation.Constraint
import jakarta.validation.Payload
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Size
import java.nio.file.Path
import kotlin.io.path.listDirectoryEntries
import kotlin.io.path.nameWithoutExtension
import kotlin.reflect.KClass
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.io.TempDir

class AnnotationTargetsTest {
    @Test
    fun `the compiler refuses each annotation on a bare property`(@TempDir directory: Path) {
        val own =
            Path.of("../../typer-core/src/main/java/dev/typer/annotation")
                .listDirectoryEntries("[A-Z]*.java")
                .map { "dev.typer.annotation.${it.nameWithoutExtension}" }
                .filter { Class.forName(it).isAnnotation }
        val jackson = listOf("JsonIgnore", "JsonProperty", "JsonView", "JsonFormat", "JsonInclude", "JsonAlias")
        val marks = own + jackson.map { "com.fasterxml.jackson.annotation.$it" } + Size::class.java.name
        val properties = marks.mapIndexed { i, mark -> "@$mark abstract var p$i: String" }

        val errors =
            KotlinCompiler(directory)
                .errorsIn("abstract class U : dev.typer.Model() {\n${properties.joinToString("\n")}\n}")

        assertThat(own).contains(Secret::class.java.name)
        for (line in 2..marks.size + 1) {
            assertThat(errors).containsPattern("Source.kt:$line:1: error: this annotation is not applicable")
        }
    }

    interface HasToken {
        @get:Secret val token: String
    }

    abstract class User : Model(), HasToken {
        abstract override var token: String
        @get:Secret abstract var password: String
        @all:Secret abstract var pin: String
        @get:ReadOnly abstract var isAdmin: Boolean
        @get:JsonProperty("nick") @get:Size(max = 3) abstract var name: String
    }

    @Test
    fun `guards on getters hold, also through an override and under Kotlin's name`() {
        val client = Options.strict().forClient()
        val user = read<User>("""{"token":"t","password":"p","pin":"1","isAdmin":true,"nick":"Ann"}""", client)

        assertThat(user.toJson(client)).isEqualTo("""{"admin":false,"nick":"Ann"}""")
        assertThat(refusalOf<User>("""{"nick":"Anne"}""")).containsExactly("/nick size must be between 0 and 3")
    }

    abstract class OnSetter : Model() {
        @set:Secret abstract var password: String
    }

    @Test
    fun `a secret on the setter is an error`() {
        assertThat(assertThrows<DefinitionException> { Model.create(OnSetter::class.java) })
            .hasMessageContaining("@Secret has no effect here")
    }

    @JacksonAnnotationsInside @JsonIgnore annotation class Hidden

    @Constraint(validatedBy = [])
    @Size(max = 3)
    annotation class Brief(
        val message: String = "",
        val groups: Array<KClass<*>> = [],
        val payload: Array<KClass<out Payload>> = [],
    )

    interface Coded {
        @Brief val code: String
    }

    abstract class Idle : Model(), Coded {
        @Hidden abstract var note: String
        @all:Hidden abstract var memo: String
        @setparam:Size(max = 3) abstract var name: String
        abstract var tags: List<@NotBlank String>
        var title: String = "untitled"
        @get:DontSave var cache: String = ""
    }

    @Test
    fun `what compiles and would do nothing warns`() {
        assertThat(firstUseWarnings<Idle>())
            .containsExactlyInAnyOrder(
                "Coded.code: @Brief has no effect on the property; write @get:Brief",
                "Idle.note: @Hidden has no effect on the property; write @get:Hidden",
                "Idle.setName(): @Size is not checked on a setter; put it on the getter",
                "Idle.tags: @NotBlank on a type argument is not checked; compile with -Xemit-jvm-type-annotations",
                "Idle.title: is not abstract, so it is no attribute, and is neither read from JSON nor observed;" +
                    " make it abstract with @get:Default, or mark it @get:DontSave",
            )
    }

    @Test
    fun `a constraint on elements is checked with the option that the warning names`(@TempDir directory: Path) {
        val source =
            """
            abstract class Post : dev.typer.Model() {
                abstract var tags: List<@jakarta.validation.constraints.NotBlank String>
            }
            """
        KotlinCompiler(directory).load(source, "-Xemit-jvm-type-annotations").use { loader ->
            val post = loader.loadClass("Post").asSubclass(Model::class.java)

            val warnings = warningsOf {
                assertThat(errorsOf { Model.from(post, """{"tags":[" "]}""", Options.strict()) })
                    .containsExactly("/tags/0 must not be blank")
            }

            assertThat(warnings).isEmpty()
        }
    }

    data class Login(val user: String, @get:Secret val password: String)

    abstract class Server : Model() {
        abstract var logins: Map<String, Login>
    }

    @Test
    fun `a secret in a data class warns`() {
        assertThat(firstUseWarnings<Server>())
            .singleElement()
            .asString()
            .startsWith("Login.getPassword(): @Secret has no effect, since Login is not a model")
    }
}
