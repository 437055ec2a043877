/** Observable, serializable models, collections and stores. */
@SuppressWarnings("module") // The modules that internals are exported to are built after this one.
module dev.typer.core {
    requires transitive tools.jackson.databind;
    requires transitive org.jspecify;
    requires org.objectweb.asm;
    requires static jakarta.validation;

    uses dev.typer.internal.record.DatabaseTransactions;

    exports dev.typer;
    exports dev.typer.annotation;
    exports dev.typer.io;
    exports dev.typer.json;
    exports dev.typer.schema;
    exports dev.typer.internal.description to
            dev.typer.spring;
    exports dev.typer.internal.record to
            dev.typer.endpoints,
            dev.typer.spring;
    exports dev.typer.internal.text to
            dev.typer.endpoints,
            dev.typer.spring;

    // For the @JsonValue methods, which a mapper calls if it lacks Typer's module.
    opens dev.typer.internal.json to
            com.fasterxml.jackson.databind,
            tools.jackson.databind;
    opens dev.typer.internal.tree to
            com.fasterxml.jackson.databind,
            tools.jackson.databind;
}
