package dev.typer.spring.internal.store;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.Scope;
import org.springframework.web.context.request.RequestContextHolder;

/** The session scope for stores, which are not serializable: the session holds a {@link SessionStore} for each. */
final class SessionStoreScope implements Scope {
    static final String NAME = "typerSession";

    private final Scope sessions;

    SessionStoreScope(Scope sessions) {
        this.sessions = sessions;
    }

    @Override
    public Object get(String name, ObjectFactory<?> factory) {
        synchronized (RequestContextHolder.currentRequestAttributes().getSessionMutex()) {
            return holder(name).open(factory);
        }
    }

    private SessionStore holder(String name) {
        return (SessionStore) sessions.get(name, () -> {
            SessionStore holder = new SessionStore();
            sessions.registerDestructionCallback(name, holder);
            return holder;
        });
    }

    @Override
    public void registerDestructionCallback(String name, Runnable callback) {
        holder(name).destroyWith(callback);
    }

    @Override
    public @Nullable Object remove(String name) {
        return sessions.remove(name) instanceof SessionStore holder ? holder.release() : null;
    }

    @Override
    public @Nullable Object resolveContextualObject(String key) {
        return sessions.resolveContextualObject(key);
    }

    @Override
    public @Nullable String getConversationId() {
        return sessions.getConversationId();
    }
}
