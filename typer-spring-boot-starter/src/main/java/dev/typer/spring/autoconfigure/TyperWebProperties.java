package dev.typer.spring.autoconfigure;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How Typer serves HTTP.
 *
 * @param lenient Whether request bodies are read leniently, so that unknown keys and warnings pass.
 * @param heartbeat Time between the comments that keep an idle event stream open.
 */
@ConfigurationProperties("typer.web")
public record TyperWebProperties(
        @DefaultValue("false") boolean lenient,
        @DefaultValue("15s") Duration heartbeat) {

    public TyperWebProperties {
        if (heartbeat.toMillis() < 1) {
            throw new IllegalArgumentException("typer.web.heartbeat must be at least 1ms, but is " + heartbeat);
        }
    }
}
