package shop;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.Required;
import dev.typer.spring.ModelController;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The smallest app that a user of the starter could write. */
@SpringBootApplication
public class Shop {
    abstract static class Line extends Model {
        public abstract String getId();

        public abstract int getQuantity();
    }

    @Endpoint("orders")
    abstract static class Order extends Model {
        public abstract Long getId();

        @Required
        public abstract String getCustomer();

        public abstract ModelCollection<Line> getLines();
    }

    @RestController
    @RequestMapping("/orders")
    static class Orders extends ModelController<Order> {}

    public static void main(String[] arguments) {
        SpringApplication.run(Shop.class, arguments);
    }
}
