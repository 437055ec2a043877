package dev.typer.benchmarks;

import dev.typer.Model;
import java.util.Objects;
import tools.jackson.databind.json.JsonMapper;

/** Prints the milliseconds that a new JVM takes to read its first user, and then its first of another type. */
public final class FirstUse {
    private static final String USER =
            "{\"id\":1,\"name\":\"Ann\",\"address\":{\"city\":\"Oslo\"},\"tasks\":[{\"id\":2}]}";
    private static final String CUSTOMER = "{\"name\":\"Ann\",\"rating\":4.5}";

    private FirstUse() {}

    public static void main(String[] side) {
        boolean typer = side[0].equals("typer");
        long start = System.nanoTime();
        Objects.requireNonNull(
                typer
                        ? Model.from(Models.DatedUser.class, USER)
                        : JsonMapper.shared().readValue(USER, Plain.DatedUser.class));
        long first = System.nanoTime();
        Objects.requireNonNull(
                typer
                        ? Model.from(OtherTypes.Customer.class, CUSTOMER)
                        : JsonMapper.shared().readValue(CUSTOMER, OtherTypes.PlainCustomer.class));
        System.out.println((first - start) / 1e6 + " " + (System.nanoTime() - first) / 1e6);
    }
}
