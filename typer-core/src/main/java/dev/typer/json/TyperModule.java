package dev.typer.json;

import dev.typer.Options;
import dev.typer.ValidationException;
import java.util.Objects;
import java.util.function.Supplier;
import tools.jackson.core.Version;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.cfg.MapperBuilder;

/**
 * Lets a Jackson mapper read and write models, collections and subsets, alone or inside other values. Immutable.
 *
 * <p>The mapper's naming strategy applies, and so do its modules and features for records and the other classes that
 * Typer has no cast for. {@code readerForUpdating} and {@code @JsonMerge} update a model in place, as one transaction.
 * A store's lock is never held while a stream is read or written.
 *
 * <p>By default the module reads leniently and writes secrets. One call can use other options by the attribute
 * {@code Options.class}, as in {@code mapper.readerFor(type).withAttribute(Options.class, Options.strict())}. Pointers
 * in errors are those of the whole document. A {@link ValidationException} reaches the caller as it is from the root
 * value, and as the cause of a {@link DatabindException} from inside another value.
 */
public final class TyperModule extends JacksonModule {
    private final Supplier<Options> reading;
    private final Supplier<Options> writing;

    /** A module that reads leniently and writes secrets. */
    public TyperModule() {
        this(Options::lenient, Options::lenient);
    }

    private TyperModule(Supplier<Options> reading, Supplier<Options> writing) {
        this.reading = reading;
        this.writing = writing;
    }

    /** Returns a module that reads with those options. */
    public TyperModule readingWith(Options options) {
        Objects.requireNonNull(options, "options");
        return readingWith(() -> options);
    }

    /** Returns a module that asks for its options once for each document in which it reads a model. */
    public TyperModule readingWith(Supplier<Options> options) {
        return new TyperModule(Objects.requireNonNull(options, "options"), writing);
    }

    /** Returns a module that writes with those options, such as {@link Options#forClient()}. */
    public TyperModule writingWith(Options options) {
        Objects.requireNonNull(options, "options");
        return new TyperModule(reading, () -> options);
    }

    @Override
    public String getModuleName() {
        return "Typer";
    }

    @Override
    public Version version() {
        return Version.unknownVersion();
    }

    @Override
    public void setupModule(SetupContext context) {
        context.insertAnnotationIntrospector(new OwnTypeKeys());
        context.addTypeModifier(new DeclaredClasses());
        context.addSerializers(new NodeSerializer.Finder(writing));
        context.addDeserializers(new NodeDeserializer.Finder(reading, (MapperBuilder<?, ?>) context.getOwner()));
    }
}
