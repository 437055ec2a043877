package dev.typer.kotlin.app

import dev.typer.Definition
import dev.typer.Model
import dev.typer.Store
import dev.typer.annotation.Define
import dev.typer.annotation.Endpoint
import dev.typer.annotation.ReadOnly
import dev.typer.spring.ModelController
import dev.typer.spring.StoreBean
import jakarta.servlet.http.HttpServletRequest
import java.util.UUID
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.data.annotation.Id
import org.springframework.data.annotation.LastModifiedDate
import org.springframework.data.annotation.ReadOnlyProperty
import org.springframework.data.annotation.Transient
import org.springframework.data.annotation.Version
import org.springframework.web.bind.annotation.ModelAttribute
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RequestMapping
import org.springframework.web.bind.annotation.RestController

@SpringBootApplication class ShopApplication

enum class Plan {
    FREE,
    PAID,
}

data class Money(val amount: Int, val currency: String = "EUR")

@Endpoint("customers")
abstract class Customer : Model() {
    abstract val id: Long?
    abstract var plan: Plan
    abstract var isActive: Boolean
    abstract var credit: Money?
    abstract var password: String
    @get:ReadOnly abstract var token: UUID

    companion object {
        @Define fun define(customer: Definition<Customer>) = customer.attribute(Customer::password).secret()
    }
}

@JvmInline value class Wrapped(val customer: Customer)

@JvmInline value class Cents(val amount: Long)

abstract class Wallet : Model() {
    abstract var cents: Cents?
}

@Define fun topLevel(customer: Definition<Customer>) = customer

/** Nothing uses it, so only the start-up check can find its annotations. */
abstract class Ported : Model() {
    @get:Id abstract val key: String?
    @get:Version abstract val revision: Long
    @get:Transient abstract val draft: String
    @get:ReadOnlyProperty abstract val owner: String
    @get:LastModifiedDate abstract val changed: String
    @get:jakarta.persistence.Version abstract val lock: Long
}

@StoreBean(scope = StoreBean.Scope.REQUEST)
abstract class Visit : Store() {
    abstract var greeting: String

    fun greet(customer: Customer): String {
        greeting += customer.plan
        return greeting
    }
}

@RestController
@RequestMapping("/customers")
class CustomerController(private val visit: Visit) : ModelController<Customer>() {
    override fun beforeSave(model: Customer, stored: Customer?, request: HttpServletRequest) {
        model.token = UUID(0, 1)
    }

    @PostMapping("/greet") fun greet(@RequestBody customer: Customer) = visit.greet(customer)

    @PostMapping("/wrapped") fun wrapped(@RequestBody all: List<Wrapped>) = all.size

    @ModelAttribute fun wallet(): Wallet = Model.from(Wallet::class.java, """{"cents":7}""")

    @PostMapping("/wallet") fun pay(@ModelAttribute wallet: Wallet) = "${wallet.cents}"

    @PostMapping("/plan") fun plan(@RequestBody(required = false) customer: Customer?) = "${customer?.plan}"
}
