package dev.typer.spring.mocks;

import dev.typer.io.IOEndpoint;
import dev.typer.spring.mocks.TeamApplication.Directory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class Storage {
    @Bean
    @Qualifier("people")
    IOEndpoint users() {
        throw new IllegalStateException("The real endpoint was opened");
    }

    @Bean
    ApplicationRunner start(Directory directory) {
        return arguments -> directory.setMotto(directory.getTeams().size() + " teams");
    }
}
