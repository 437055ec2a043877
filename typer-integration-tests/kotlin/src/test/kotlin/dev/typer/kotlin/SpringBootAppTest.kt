package dev.typer.kotlin

import dev.typer.kotlin.app.ShopApplication
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterAll
import org.junit.jupiter.api.BeforeAll
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestInstance
import org.junit.jupiter.api.extension.ExtendWith
import org.springframework.boot.test.system.CapturedOutput
import org.springframework.boot.test.system.OutputCaptureExtension

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(OutputCaptureExtension::class)
class SpringBootAppTest {
    private lateinit var app: RunningApp
    private lateinit var startUpLog: String

    @BeforeAll
    fun start(output: CapturedOutput) {
        app = RunningApp(ShopApplication::class.java, "typer.endpoints.customers.type=memory")
        startUpLog = output.all
    }

    @AfterAll fun stop() = app.close()

    @Test
    fun `a controller creates, patches and lists, and keeps the companion's secret`() {
        val body = """{"plan":"FREE","isActive":true,"credit":{"amount":5},"password":"x"}"""
        val rest = """"credit":{"amount":5,"currency":"EUR"},"token":"00000000-0000-0000-0000-000000000001"}"""

        assertThat(app.send("POST", "/customers", body)).isEqualTo("""201 {"id":1,"plan":"FREE","active":true,$rest""")
        assertThat(app.send("PATCH", "/customers/1", """{"isActive":false}""")).startsWith("200")
        assertThat(app.send("PATCH", "/customers/1", """{"plan":null}""")).startsWith("422").contains("/plan")
        assertThat(app.send("GET", "/customers?active=false"))
            .isEqualTo("""200 [{"id":1,"plan":"FREE","active":false,$rest]""")
    }

    @Test
    fun `a body that lacks a non-null enum is refused before any handler sees it`() {
        assertThat(app.send("POST", "/customers", "{}")).startsWith("422").contains("/plan")
        assertThat(app.send("POST", "/customers/greet", "{}")).startsWith("422").contains("/plan")
    }

    @Test
    fun `a model inside a value class is a client's input too`() {
        assertThat(app.send("POST", "/customers/wrapped", "[{}]")).startsWith("422").contains("/0/plan")
    }

    @Test
    fun `a form edits a nullable value class`() {
        assertThat(app.send("POST", "/customers/wallet?cents=8")).isEqualTo("200 Cents(amount=8)")
    }

    @Test
    fun `only a nullable body may be absent`() {
        assertThat(app.send("POST", "/customers/greet")).startsWith("400")
        assertThat(app.send("POST", "/customers/greet", "null")).startsWith("4")
        assertThat(app.send("POST", "/customers/plan")).isEqualTo("200 null")
    }

    @Test
    fun `a final function of a request store works on the store of its request`() {
        repeat(2) { assertThat(app.send("POST", "/customers/greet", """{"plan":"PAID"}""")).isEqualTo("200 PAID") }
    }

    @Test
    fun `a top-level Define function warns at start-up, and a companion's does not`() {
        assertThat(startUpLog.lines().filter { "@Define" in it }).singleElement().asString().contains("topLevel()")
    }

    @Test
    fun `the annotations of Spring Data and JPA warn once at start-up`() {
        val warning =
            Regex("""Ported\.get(\w+)\(\): @\S+ has no effect on a model; use @dev\.typer\.annotation\.(\w+)""")

        assertThat(warning.findAll(startUpLog).map { it.groupValues.drop(1).joinToString(" ") }.toList())
            .containsExactlyInAnyOrder(
                "Key Id",
                "Revision Version",
                "Draft DontSave",
                "Owner ReadOnly",
                "Changed UpdatedAt",
                "Lock Version",
            )
    }
}
