package dev.typer.spring.internal.web.memory;

import dev.typer.internal.text.Allowance;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.ModelMap;
import org.springframework.web.context.request.AsyncWebRequestInterceptor;
import org.springframework.web.context.request.WebRequest;

/** Gives each request of Spring MVC its shares of the budgets, and takes them back. */
public record MemoryInterceptor(ServerMemory memory) implements AsyncWebRequestInterceptor {
    @Override
    public void preHandle(WebRequest request) {
        memory.enter();
    }

    @Override
    public void postHandle(WebRequest request, @Nullable ModelMap model) {}

    @Override
    public void afterCompletion(WebRequest request, @Nullable Exception failure) {
        leave();
    }

    @Override
    public void afterConcurrentHandlingStarted(WebRequest request) {
        leave();
    }

    private static void leave() {
        if (Allowance.current() instanceof RequestMemory memory) {
            memory.close();
        }
    }
}
