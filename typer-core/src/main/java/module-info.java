/** Observable, serializable models, collections and stores. */
@SuppressWarnings("module") // The modules that internals are exported to are built after this one.
module dev.typer.core {
    requires transitive tools.jackson.databind;
    requires transitive org.jspecify;
    requires org.objectweb.asm;
    requires static jakarta.validation;

    uses dev.typer.internal.sync.DatabaseTransactions;

    exports dev.typer;
    exports dev.typer.annotation;
    exports dev.typer.io;
    exports dev.typer.json;
    exports dev.typer.schema;
    exports dev.typer.internal.attribute to
            dev.typer.spring;
    exports dev.typer.internal.cast to
            dev.typer.spring;
    exports dev.typer.internal.config to
            dev.typer.endpoints,
            dev.typer.spring;
    exports dev.typer.internal.description to
            dev.typer.spring;
    exports dev.typer.internal.json to
            dev.typer.spring;
    exports dev.typer.internal.record to
            dev.typer.endpoints,
            dev.typer.spring;
    exports dev.typer.internal.reference to
            dev.typer.spring;
    exports dev.typer.internal.schema to
            dev.typer.endpoints,
            dev.typer.spring;
    exports dev.typer.internal.sync to
            dev.typer.endpoints,
            dev.typer.spring;
    exports dev.typer.internal.text to
            dev.typer.endpoints,
            dev.typer.spring;
    exports dev.typer.internal.transaction to
            dev.typer.spring;
    exports dev.typer.internal.tree to
            dev.typer.spring;
}
