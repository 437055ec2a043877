package club;

import club.Models.Team;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.spring.StoreBean;
import jakarta.annotation.PostConstruct;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Profile;

final class Stores {
    @StoreBean
    abstract static class Roster extends Store {
        @Value("${club.motto:none}")
        private String configuredMotto;

        @FetchOnAccess(live = true)
        public abstract ModelCollection<Team> getTeams();

        public abstract String getMotto();

        public abstract void setMotto(String motto);

        @PostConstruct
        void start() {
            setMotto(configuredMotto);
        }
    }

    abstract static class Counter extends Store {
        public abstract int getCount();

        public abstract void setCount(int count);

        int next() {
            setCount(getCount() + 1);
            return getCount();
        }
    }

    @StoreBean(scope = StoreBean.Scope.REQUEST)
    abstract static class RequestCounter extends Counter {}

    @StoreBean(name = "visits", scope = StoreBean.Scope.SESSION)
    abstract static class SessionCounter extends Counter {}

    /** Made by a {@code @Bean} method. */
    abstract static class DeclaredCounter extends Counter {}

    /** Made by a {@code @Bean} method, which takes the place of the class's own bean. */
    @StoreBean
    abstract static class DeclaredSessionCounter extends Counter {}

    @StoreBean
    @Profile("late")
    abstract static class LateCounter extends Counter {}
}
