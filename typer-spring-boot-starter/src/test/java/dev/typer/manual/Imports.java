package dev.typer.manual;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Supplies the imports that the manual's examples leave out. */
final class Imports {
    private static final String STATIC = """
            import static org.assertj.core.api.Assertions.*;
            import static org.junit.jupiter.api.Assertions.*;
            import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.*;
            import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.*;
            """;

    /** The first package that has a name wins. */
    private static final List<String> PACKAGES =
            """
            dev.typer dev.typer.annotation dev.typer.schema dev.typer.io dev.typer.json dev.typer.endpoints
            dev.typer.endpoints.test dev.typer.spring dev.typer.spring.test
            org.springframework.context.annotation org.springframework.context.event
            java.util java.util.function java.util.concurrent java.util.concurrent.atomic java.util.stream java.time
            java.math java.io java.net java.nio.file java.nio.charset java.security javax.sql
            org.jspecify.annotations com.fasterxml.jackson.annotation tools.jackson.core.type tools.jackson.databind
            tools.jackson.databind.json tools.jackson.databind.node tools.jackson.databind.annotation
            jakarta.validation.constraints org.springframework.validation jakarta.validation jakarta.servlet.http
            org.springframework.validation.annotation org.springframework.stereotype org.springframework.http
            org.springframework.beans.factory.annotation org.springframework.transaction.annotation
            org.springframework.web.bind org.springframework.web.bind.annotation org.springframework.web.client
            org.springframework.web.server org.springframework.boot org.springframework.boot.autoconfigure
            org.springframework.security.access.prepost org.springframework.boot.test.context
            org.springframework.boot.test.json org.springframework.boot.test.autoconfigure.json
            org.springframework.boot.webmvc.test.autoconfigure org.springframework.test.web.servlet
            org.springframework.security.crypto.password org.springframework.test.web.servlet.assertj org.junit.jupiter.api
            reactor.core.publisher reactor.core.scheduler org.springframework.web.reactive.function.server
            """.lines().flatMap(Pattern.compile(" ")::splitAsStream).toList();

    private Imports() {}

    static String of(String code) {
        return STATIC
                + Pattern.compile("(?<![\\w.])[A-Z]\\w+")
                        .matcher(code)
                        .results()
                        .map(MatchResult::group)
                        .distinct()
                        .filter(name -> !declares(code, name) && !exists("java.lang." + name))
                        .flatMap(name -> PACKAGES.stream()
                                .map(each -> each + "." + name)
                                .filter(Imports::exists)
                                .limit(1))
                        .map(type -> "import " + type + ";\n")
                        .collect(Collectors.joining());
    }

    private static boolean declares(String code, String name) {
        return Pattern.compile("(?:(?:class|interface|record|enum) |import [\\w.]+\\.)" + name + "\\b")
                .matcher(code)
                .find();
    }

    private static boolean exists(String type) {
        try {
            return java.lang.reflect.Modifier.isPublic(
                    Class.forName(type, false, Imports.class.getClassLoader()).getModifiers());
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return false;
        }
    }
}
