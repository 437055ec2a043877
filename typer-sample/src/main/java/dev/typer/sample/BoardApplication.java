package dev.typer.sample;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.servers.Server;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
// The server's URL is relative to /v3/api-docs, so that it holds behind a proxy.
@OpenAPIDefinition(info = @Info(title = "Typer board", version = "1"), servers = @Server(url = ".."))
public class BoardApplication {
    public static void main(String[] args) {
        SpringApplication.run(BoardApplication.class, args);
    }
}
