package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A URL with {@code {name}} variables, absolute or relative to the owner's. It is split before it is filled in, so no
 * value can change its structure. Messages never quote the user-info or the query.
 */
public final class UrlTemplate {
    private static final Pattern ABSOLUTE =
            Pattern.compile("(https?://)([^/]*)(.*)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern VARIABLE = Pattern.compile("\\{([\\p{L}\\p{N}_$.-]+)}");

    /** Null if the URL is relative. */
    private final @Nullable String origin;

    private final @Nullable String userInfo;
    private final String path;
    private final String query;
    private final Set<String> variables;

    /** Parses a template, or throws an {@link IllegalArgumentException} that says what is wrong with it. */
    public UrlTemplate(String template) {
        String text = template.strip();
        if (text.indexOf('#') >= 0) {
            throw new IllegalArgumentException("An endpoint's URL has no fragment; write # as %23");
        }
        int mark = text.indexOf('?');
        String location = mark < 0 ? text : text.substring(0, mark);
        query = mark < 0 ? "" : text.substring(mark + 1);
        Matcher absolute = ABSOLUTE.matcher(location);
        if (absolute.matches()) {
            String authority = absolute.group(2);
            int at = authority.lastIndexOf('@');
            userInfo = at < 0 ? null : Percent.decode(Percent.literal(authority.substring(0, at)));
            origin = absolute.group(1).toLowerCase(Locale.ROOT) + authority.substring(at + 1);
            path = absolute.group(3);
            requireOrigin(
                    VARIABLE.matcher(origin.replaceAll(":\\{[^{}]*}$", ":1")).replaceAll("x"));
        } else if (location.startsWith("./") || location.startsWith("../")) {
            userInfo = null;
            origin = null;
            path = location;
        } else {
            throw new IllegalArgumentException(
                    "An endpoint's URL starts with http:// or https://, or with ./ or ../ to build on its owner's");
        }
        String whole = origin + path + "?" + query;
        String literals = VARIABLE.matcher(whole).replaceAll("");
        if (literals.contains("{") || literals.contains("}")) {
            throw new IllegalArgumentException("The URL " + this
                    + " has a brace that is not part of a variable such as {name}; write braces as %7B and %7D");
        }
        variables =
                VARIABLE.matcher(whole).results().map(match -> match.group(1)).collect(Collectors.toSet());
    }

    /** Fills in the variables. Parameters that name none join the query string. */
    Address expand(IOContext context, Map<String, String> extraParameters) {
        Map<String, String> parameters = new LinkedHashMap<>(context.parameters());
        parameters.putAll(extraParameters);
        UnaryOperator<String> value = name -> {
            String found = parameters.containsKey(name) ? parameters.get(name) : context.variable(name);
            if (found == null) {
                throw unfilled(name, "has no value; pass it as a parameter, or set an attribute of that name");
            }
            return found;
        };
        UnaryOperator<String> segment = name -> {
            String found = value.apply(name);
            if (found.isEmpty() || Percent.isDots(found)) {
                throw unfilled(name, "is " + Texts.quote(found) + ", which would name another resource");
            }
            return Percent.component(found);
        };
        String bare = origin == null
                ? below(owner(context), segment)
                : requireOrigin(fill(origin, UnaryOperator.identity(), segment))
                        + fill(path, Percent::literal, segment);
        List<String> pairs = new ArrayList<>(
                Urls.pairs(fill(query, Percent::literal, name -> Percent.component(value.apply(name)))));
        parameters.forEach((name, text) -> {
            if (!variables.contains(name)) {
                pairs.add(Address.pair(name, text));
            }
        });
        return new Address(bare, pairs);
    }

    boolean isRelative() {
        return origin == null;
    }

    boolean hasVariable(String name) {
        return variables.contains(name);
    }

    /** The {@code user:password} before the host, decoded, or null. */
    @Nullable
    String userInfo() {
        return userInfo;
    }

    private URI owner(IOContext context) {
        return context.ownerLocation()
                .filter(Urls::isHttp)
                .orElseThrow(() -> new EndpointException(
                        "The URL " + this + " is relative, but no owner has an HTTP address; save the owner first,"
                                + " or give it a REST endpoint"));
    }

    /** Unlike a link, {@code ./tasks} keeps the owner's last segment, which is its id. */
    private String below(URI owner, UnaryOperator<String> segment) {
        String base = owner.getRawPath();
        base = base.endsWith("/") ? base.substring(0, base.length() - 1) : base;
        int start = 0;
        while (path.startsWith("./", start) || path.startsWith("../", start)) {
            if (path.startsWith("../", start)) {
                base = base.substring(0, Math.max(0, base.lastIndexOf('/')));
            }
            start = path.indexOf('/', start) + 1;
        }
        String rest = fill(path.substring(start), Percent::literal, segment);
        return Urls.origin(owner) + base + (rest.isEmpty() ? "" : "/" + rest);
    }

    private static String fill(String part, UnaryOperator<String> literal, UnaryOperator<String> variable) {
        StringBuilder out = new StringBuilder();
        Matcher match = VARIABLE.matcher(part);
        int done = 0;
        while (match.find()) {
            out.append(literal.apply(part.substring(done, match.start()))).append(variable.apply(match.group(1)));
            done = match.end();
        }
        return out.append(literal.apply(part.substring(done))).toString();
    }

    private static String requireOrigin(String origin) {
        URI url = Urls.resolve(Urls.ANYWHERE, origin);
        if (url == null || origin.strip().length() < origin.length()) {
            // Not quoted: a password with a bare / or ? in it ends up here.
            throw new IllegalArgumentException("An endpoint's URL has no valid host and port. A host holds only"
                    + " letters, digits, hyphens and dots; in a password, write / as %2F and ? as %3F");
        }
        return origin;
    }

    private EndpointException unfilled(String name, String reason) {
        return new EndpointException("The variable {" + name + "} of " + this + " " + reason);
    }

    /** The template without user-info and query. */
    @Override
    public String toString() {
        return Texts.printable(origin == null ? path : origin + path);
    }
}
