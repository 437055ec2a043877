package peer;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.rest.core.event.ValidatingRepositoryEventListener;
import org.springframework.data.rest.webmvc.config.RepositoryRestConfigurer;
import org.springframework.validation.Validator;

/** Serves {@code /books}. A book has a version, and its title must not be "forbidden". */
@SpringBootApplication
@EnableJpaRepositories(considerNestedRepositories = true)
public class Library {
    public static void main(String[] arguments) {
        SpringApplication.run(Library.class, arguments);
    }

    @Entity(name = "Book")
    public static class Book {
        @Id
        @GeneratedValue
        public Long id;

        @Version
        public Long version;

        public String title;
        public int pages;
        public boolean lent;
    }

    public interface Books extends JpaRepository<Book, Long> {}

    @Bean
    RepositoryRestConfigurer validation() {
        return new RepositoryRestConfigurer() {
            @Override
            public void configureValidatingRepositoryEventListener(ValidatingRepositoryEventListener listener) {
                listener.addValidator("beforeCreate", Validator.forInstanceOf(Book.class, (book, errors) -> {
                    if ("forbidden".equals(book.title)) {
                        errors.rejectValue("title", "forbidden", "This title is not allowed.");
                    }
                }));
            }
        };
    }
}
