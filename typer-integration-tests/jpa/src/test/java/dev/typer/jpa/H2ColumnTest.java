package dev.typer.jpa;

class H2ColumnTest extends ColumnContract {
    @Override
    String jsonParameter() {
        return "? FORMAT JSON";
    }
}
