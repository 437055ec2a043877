package dev.typer.endpoints.internal.spring;

/** Tells whether one of Spring's optional libraries is there. */
public final class ClassPath {
    private ClassPath() {}

    public static boolean has(String className) {
        try {
            Class.forName(className, false, ClassPath.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }
}
