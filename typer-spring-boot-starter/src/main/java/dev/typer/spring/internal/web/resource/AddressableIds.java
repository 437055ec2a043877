package dev.typer.spring.internal.web.resource;

import dev.typer.internal.text.Texts;
import dev.typer.spring.internal.web.url.ReplyUrls;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** Says which ids the URL of a record could not name, so that no record is stored where no client can reach it. */
final class AddressableIds {
    /** Servers take 8 KB for the request line and all headers, and a character can take nine in a URL. */
    private static final int LONGEST_IN_URL = 4_000;

    /** The paths of the controller's other routes, such as {@code events}, which win over {@code {id}}. */
    private final Set<String> routes = new HashSet<>();

    AddressableIds(Class<?> controller) {
        MethodIntrospector.MetadataLookup<RequestMapping> mappingOf =
                method -> AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
        for (RequestMapping mapping :
                MethodIntrospector.selectMethods(controller, mappingOf).values()) {
            if (mapping.params().length == 0 && !List.of(mapping.method()).equals(List.of(RequestMethod.POST))) {
                Arrays.stream(mapping.path())
                        .filter(path -> !path.contains("{"))
                        .forEach(path -> routes.add(StringUtils.trimLeadingCharacter(path, '/')));
            }
        }
    }

    /** Why no URL could name the id, or null. */
    @Nullable
    String faultOf(String id) {
        if (id.isEmpty() || id.equals(".") || id.equals("..")) {
            return "must not be empty, \".\" or \"..\", since no URL could name it";
        } else if (id.chars().anyMatch(c -> c == '/' || c == '\\' || Character.isISOControl(c))
                || !Texts.isWellFormed(id)) {
            return "must not hold a slash, a backslash or a control character, since no URL could name it";
        } else if (ReplyUrls.encode(id).length() > LONGEST_IN_URL) {
            return "is too long for a URL";
        }
        return routes.contains(id) ? "is the path of another route of this resource" : null;
    }
}
