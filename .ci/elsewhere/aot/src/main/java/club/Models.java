package club;

import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.OnDelete;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.Secret;

/** None is public, so generated code in another package cannot name them. */
final class Models {
    @Endpoint("teams")
    abstract static class Team extends Model {
        public abstract Long getId();

        public abstract String getName();
    }

    @Endpoint("members")
    abstract static class Member extends Model {
        public abstract Long getId();

        public abstract String getName();

        @Secret
        public abstract String getPassword();

        @ReadOnly
        public abstract boolean isAdmin();

        @MemberOf("store.teams")
        public abstract Team getTeam();
    }

    /** No bean names it, so a delete learns of it only from the search for references. */
    @Endpoint("dues")
    abstract static class Due extends Model {
        public abstract Long getId();

        @MemberOf(value = "store.teams", onDelete = OnDelete.RESTRICT)
        public abstract Team getTeam();
    }

    @Endpoint("quotes")
    abstract static class Quote extends Model {
        public abstract Long getId();

        public abstract String getText();
    }

    @Endpoint("notes")
    abstract static class Note extends Model {
        public abstract Long getId();
    }
}
