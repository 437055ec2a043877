package notes;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.Required;

/** The smallest program that a user of the core alone could write. */
public final class Notes {
    private Notes() {}

    abstract static class Note extends Model {
        public abstract Long getId();

        @Required
        public abstract String getText();
    }

    public static void main(String[] arguments) {
        ModelCollection<Note> notes = ModelCollection.from(Note.class, "[{\"id\":1,\"text\":\"a\"}]");
        notes.onPatch(System.out::print);
        notes.update("[{\"id\":1,\"text\":\"\"}]");
        System.out.println(" " + notes.validationErrors());
    }
}
