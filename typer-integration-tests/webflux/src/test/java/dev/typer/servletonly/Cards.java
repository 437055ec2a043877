package dev.typer.servletonly;

import dev.typer.Model;
import dev.typer.Store;
import dev.typer.spring.ModelController;
import dev.typer.spring.StoreBean;
import org.springframework.web.bind.annotation.RestController;

/** What works only in Spring MVC. It has a package of its own, so that only the tests that ask for it find it. */
@RestController
class Cards extends ModelController<Cards.Card> {
    abstract static class Card extends Model {}

    @StoreBean(scope = StoreBean.Scope.SESSION)
    abstract static class Basket extends Store {}

    @StoreBean(scope = StoreBean.Scope.REQUEST)
    abstract static class Scratch extends Store {}
}
