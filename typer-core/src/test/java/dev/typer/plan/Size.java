package dev.typer.plan;

import dev.typer.Model;
import dev.typer.annotation.Default;

public abstract class Size extends Model {
    @Default("1")
    public abstract int getW();

    public abstract void setW(int w);

    public abstract int getH();

    public abstract void setH(int h);
}
