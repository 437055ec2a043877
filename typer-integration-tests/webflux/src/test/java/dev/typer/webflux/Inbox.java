package dev.typer.webflux;

import java.util.List;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;

/** A handler whose body type only a subclass names. */
abstract class Inbox<T> {
    @PostMapping("/generic")
    List<T> generic(@RequestBody T item) {
        return List.of(item);
    }
}
