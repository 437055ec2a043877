package dev.typer.spring.openapi;

import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.ModelController;
import dev.typer.spring.openapi.SpecimenParts.Menu;
import dev.typer.spring.openapi.SpecimenParts.Receipt;
import dev.typer.spring.openapi.SpecimenParts.Stock;
import dev.typer.spring.openapi.SpecimenParts.Vehicle;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@EnableAutoConfiguration
@Import({
    SpecimenApplication.Specimens.class,
    SpecimenApplication.StockItems.class,
    SpecimenApplication.MenuItems.class,
    SpecimenApplication.Vehicles.class,
    SpecimenApplication.Echoes.class
})
class SpecimenApplication {
    @Bean
    IOEndpoint specimens() {
        return Endpoints.memory();
    }

    @Bean
    IOEndpoint keepers() {
        return Endpoints.memory().seed("[{\"id\": \"ann\"}, {\"id\": \"bob\"}]");
    }

    @RestController
    @RequestMapping("/specimens")
    static class Specimens extends ModelController<Specimen> {
        @Override
        @JsonView(String.class)
        public ResponseEntity<Specimen> delete(@PathVariable("id") String id, HttpServletRequest request) {
            return super.delete(id, request);
        }

        @Override
        protected void beforeSave(Specimen specimen, @Nullable Specimen stored, HttpServletRequest request) {
            if (specimen.getTitle().equals("forbidden")) {
                throw new ResponseStatusException(HttpStatus.FORBIDDEN, "Not this one");
            }
            specimen.setOwner("ann");
        }
    }

    @RestController
    @RequestMapping("/stock")
    static class StockItems extends ModelController<Stock.Item> {
        StockItems() {
            super(Endpoints.memory());
        }
    }

    @RestController
    @RequestMapping("/menu")
    static class MenuItems extends ModelController<Menu.Item> {
        MenuItems() {
            super(Endpoints.memory());
        }
    }

    @RestController
    @RequestMapping("/vehicles")
    static class Vehicles extends ModelController<Vehicle> {
        Vehicles() {
            super(Endpoints.memory());
        }
    }

    /** The application's own handlers, which springdoc describes. */
    @RestController
    @RequestMapping(path = "/echo", produces = MediaType.APPLICATION_JSON_VALUE)
    static class Echoes {
        @PostMapping("/menu")
        Menu.Item menu(@RequestBody Menu.Item item) {
            return item;
        }

        @PostMapping("/viewed")
        @JsonView(String.class)
        Specimen viewed(@dev.typer.spring.Lenient @RequestBody Specimen specimen) {
            return specimen;
        }

        @PostMapping("/receipt")
        Receipt.Paper receipt(@RequestBody Receipt.Paper paper) {
            return paper;
        }
    }
}
