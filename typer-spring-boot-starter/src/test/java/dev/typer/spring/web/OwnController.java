package dev.typer.spring.web;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.spring.Lenient;
import dev.typer.spring.ModelPatch;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;

/** Handlers as a user writes them. */
@RestController
@RequestMapping("/own")
class OwnController {

    static final AtomicReference<Shop.Order> KEPT = new AtomicReference<>();

    record Batch(
            @NotBlank String name,
            int priority,
            @JsonProperty("order_list") List<Shop.@Valid Order> orders) {}

    record Plain(@NotBlank String name, int count) {}

    @PostMapping("/order")
    Shop.Order order(@RequestBody Shop.Order order) {
        KEPT.set(order);
        return order;
    }

    @PostMapping("/customer-name")
    String customerName(@RequestBody Shop.Order order) {
        return order.getCustomer().getName();
    }

    @PostMapping("/valid")
    Shop.Order valid(@Valid @RequestBody Shop.Order order) {
        return order;
    }

    @PostMapping("/result")
    List<String> result(@Valid @RequestBody Shop.Order order, BindingResult result) {
        return describe(result);
    }

    @PostMapping("/lenient")
    Map<String, Object> lenient(@Lenient @RequestBody Shop.Order order) {
        return Map.of("order", order, "valid", order.isValid());
    }

    @PostMapping("/lenient-valid")
    Shop.Order lenientValid(@Lenient @Valid @RequestBody Shop.Order order) {
        return order;
    }

    @PostMapping("/strict")
    Shop.Order strict(@Lenient(false) @RequestBody Shop.Order order) {
        return order;
    }

    @PostMapping("/batch")
    Batch batch(@Valid @RequestBody Batch batch) {
        return batch;
    }

    @PostMapping("/batch-result")
    List<String> batchResult(@Valid @RequestBody Batch batch, BindingResult result) {
        return describe(result);
    }

    @PostMapping("/list")
    int list(@RequestBody List<Shop.Order> orders) {
        return orders.size();
    }

    @PostMapping("/collection")
    int collection(@RequestBody ModelCollection<Shop.Order> orders) {
        return orders.size();
    }

    @PostMapping("/entity")
    String entity(HttpEntity<Shop.Order> entity) {
        return entity.getBody().getTitle() + entity.getBody().getTotal();
    }

    @PostMapping("/optional")
    String optional(@RequestBody Optional<Shop.Order> order) {
        return order.map(Shop.Order::getTitle).orElse("none");
    }

    @PostMapping("/part")
    String part(@RequestPart("order") Shop.Order order) {
        return order.getTitle() + order.getTotal();
    }

    @PostMapping("/plain")
    Plain plain(@Valid @RequestBody Plain plain) {
        return plain;
    }

    @PatchMapping("/kept")
    Shop.Order patch(ModelPatch patch) {
        patch.applyTo(KEPT.get());
        return KEPT.get();
    }

    @PostMapping("/save")
    void save() {
        Model.from(Shop.Order.class, "{\"title\":\"\"}", Options.strict());
    }

    @GetMapping("/search")
    Shop.Order search(Shop.Order example) {
        return example;
    }

    @PostMapping("/form")
    Shop.Order form(@Valid @ModelAttribute Shop.Order order) {
        return order;
    }

    @ModelAttribute("kept")
    Shop.@Nullable Order kept() {
        return KEPT.get();
    }

    @InitBinder("kept")
    @SuppressWarnings("removal")
    void protect(WebDataBinder binder) {
        binder.setDisallowedFields("note", "lines*.unitPrice");
    }

    @PostMapping("/edit")
    Map<String, Object> edit(@Valid @ModelAttribute("kept") Shop.Order order, BindingResult result) {
        return Map.of("errors", describe(result), "title", order.getTitle(), "qty", result.getFieldValue("qty"));
    }

    private static List<String> describe(BindingResult result) {
        return result.getFieldErrors().stream()
                .map(error -> error.getField() + " " + error.getCode())
                .toList();
    }
}
