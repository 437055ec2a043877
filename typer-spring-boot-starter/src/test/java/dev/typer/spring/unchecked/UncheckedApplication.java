package dev.typer.spring.unchecked;

import dev.typer.Model;
import jakarta.validation.constraints.Min;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Has a constrained model, and validates it without Spring if the argument is "plain". */
@SpringBootApplication
class UncheckedApplication {
    abstract static class Parcel extends Model {
        @Min(1)
        public abstract int getWeight();
    }

    public static void main(String[] arguments) {
        if (arguments[0].equals("plain")) {
            Model.create(Parcel.class).isValid();
            Model.create(Parcel.class).isValid();
        } else {
            SpringApplication.run(UncheckedApplication.class).close();
        }
    }
}
