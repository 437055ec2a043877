package dev.typer.kotlin

import dev.typer.Definition
import dev.typer.DefinitionException
import dev.typer.Model
import dev.typer.Options
import dev.typer.annotation.Define
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class DefineTest {
    abstract class Account : Model() {
        abstract var password: String
        abstract var age: Int

        companion object {
            @Define
            fun define(account: Definition<Account>) {
                account.attribute(Account::password).secret()
                account.attribute { it.age }.check({ it >= 0 }, "must not be negative")
            }
        }
    }

    @Test
    fun `a companion's function keeps its secrets and checks without JvmStatic`() {
        val account = read<Account>("""{"password":"x","age":1}""")

        assertThat(account.toJson(Options.lenient().forClient())).isEqualTo("""{"age":1}""")
        assertThat(refusalOf<Account>("""{"age":-1}""")).containsExactly("/age must not be negative")
    }

    interface Traced {
        var trace: String

        private companion object {
            @Define
            fun <M> define(model: Definition<M>) where M : Model, M : Traced {
                model.attribute(Traced::trace).onSet { trace -> "$trace interface" }
            }
        }
    }

    abstract class Base : Model(), Traced {
        companion object {
            @JvmStatic
            @Define
            fun static(base: Definition<Base>) {
                base.attribute(Base::trace).onSet { trace -> "$trace static" }
            }

            @JvmStatic
            @Define
            private fun hidden(base: Definition<Base>) {
                base.attribute(Base::trace).onSet { trace -> "$trace hidden" }
            }

            @Define
            internal fun define(base: Definition<Base>) = base.attribute(Base::trace).onSet { trace -> "$trace base" }
        }
    }

    abstract class Derived : Base() {
        private companion object Rules {
            @Define
            private fun Definition<Derived>.define() {
                attribute(Derived::trace).onSet { trace -> "$trace derived" }
            }
        }
    }

    @Test
    fun `each kind of companion function runs once, and those of supertypes first`() {
        assertThat(read<Derived>("""{"trace":"x"}""").trace).isEqualTo("x interface static hidden base derived")
    }

    abstract class Misplaced : Model() {
        object Rules {
            @Define fun nested(model: Definition<Misplaced>) = model
        }

        companion object {
            @Define fun bare() {}
        }
    }

    @Test
    fun `a function that cannot run warns`() {
        assertThat(firstUseWarnings<Misplaced>())
            .satisfiesExactlyInAnyOrder(
                { assertThat(it).startsWith("Rules.nested(): @Define has no effect").contains("companion object") },
                { assertThat(it).startsWith("Misplaced.bare(): @Define has no effect").contains("one parameter") },
            )
    }

    abstract class OnInstance : Model() {
        @Define fun define(model: Definition<OnInstance>) = model
    }

    @Test
    fun `a member function is an error that names the companion`() {
        assertThat(assertThrows<DefinitionException> { Model.create(OnInstance::class.java) })
            .hasMessageContaining("put it in the companion object")
    }
}
