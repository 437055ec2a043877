package dev.typer.spring.internal.web.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;

/**
 * Makes binders for a form object that {@linkplain FormObjects holds models}, which pass over the fields that a client may
 * not write, and over secrets that were left blank.
 */
record GuardedBinders(WebDataBinderFactory binders, Class<?> form, Map<String, String[]> fields)
        implements WebDataBinderFactory {

    @Override
    public WebDataBinder createBinder(NativeWebRequest request, @Nullable Object target, String name) throws Exception {
        return guard(binders.createBinder(request, target, name), request);
    }

    @Override
    public WebDataBinder createBinder(
            NativeWebRequest request, @Nullable Object target, String name, ResolvableType type) throws Exception {
        return guard(binders.createBinder(request, target, name, type), request);
    }

    @SuppressWarnings("removal")
    private WebDataBinder guard(WebDataBinder binder, NativeWebRequest request) {
        Class<?> type = binder.getTarget() == null ? form : binder.getTarget().getClass();
        List<String> names = new ArrayList<>(fields.keySet());
        // Spring also binds headers, without their dashes.
        request.getHeaderNames().forEachRemaining(header -> names.add(header.replace("-", "")));
        List<String> closed = names.stream()
                .flatMap(name -> Stream.of(
                        name,
                        without(binder.getFieldMarkerPrefix(), name),
                        without(binder.getFieldDefaultPrefix(), name)))
                .filter(path -> isClosed(FormObjects.accessTo(type, path), fields.get(path)))
                .toList();
        if (!closed.isEmpty()) {
            binder.setDisallowedFields(Stream.concat(
                            Stream.ofNullable(binder.getDisallowedFields()).flatMap(Arrays::stream), closed.stream())
                    .toArray(String[]::new));
        }
        return binder;
    }

    private static boolean isClosed(FormObjects.Access access, String @Nullable [] values) {
        return !access.writable() || (access.secret() && Arrays.equals(values, new String[] {""}));
    }

    private static String without(@Nullable String prefix, String name) {
        return prefix != null && name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    }
}
