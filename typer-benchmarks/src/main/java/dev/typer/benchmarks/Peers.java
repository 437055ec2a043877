package dev.typer.benchmarks;

import jakarta.validation.Validation;
import jakarta.validation.Validator;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.module.blackbird.BlackbirdModule;

/** The libraries that Typer is measured against. */
final class Peers {
    private Peers() {}

    static JsonMapper jackson(boolean blackbird) {
        return blackbird ? JsonMapper.builder().addModule(new BlackbirdModule()).build() : new JsonMapper();
    }

    static Validator hibernate() {
        return Validation.byDefaultProvider()
                .configure()
                .messageInterpolator(new ParameterMessageInterpolator())
                .buildValidatorFactory()
                .getValidator();
    }
}
