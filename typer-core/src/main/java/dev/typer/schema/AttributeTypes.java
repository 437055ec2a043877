package dev.typer.schema;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Ready-made attribute types. The text types take an empty value; add {@code required()} to refuse it. */
public final class AttributeTypes {
    private static final int LONGEST_EMAIL = 254;
    private static final String ATOM = "[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]++";
    private static final String LABEL = "(?!-)[\\p{L}\\p{M}\\p{N}-]{1,63}+(?<!-)";
    private static final Pattern EMAIL_TEXT =
            Pattern.compile(ATOM + "(?:\\." + ATOM + ")*+@" + LABEL + "(?:\\." + LABEL + ")++");
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");

    /** {@link URI} takes any text for an authority that is no ASCII host, such as {@code :80}. */
    private static final Pattern AUTHORITY =
            Pattern.compile("(?:[^@]*+@)?+(?:\\[[^]]++]|[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.-]*+)(?::\\d{1,5}+)?+");

    private static final Pattern IPV6_CHARACTERS = Pattern.compile("[\\p{XDigit}:.]{2,45}");

    /** An email address such as {@code ann@example.com}. */
    public static final AttributeType<String> EMAIL = text(
            text -> text.length() <= LONGEST_EMAIL && EMAIL_TEXT.matcher(text).matches(), "must be an email address");

    /** An absolute http, https or ftp URL. */
    public static final AttributeType<String> URL = text(AttributeTypes::isUrl, "must be a URL");

    /** An IPv4 or IPv6 address. No name is looked up. */
    public static final AttributeType<String> IP_ADDRESS = text(AttributeTypes::isIpAddress, "must be an IP address");

    /** An instant written as milliseconds since 1970. A finer one is cut to milliseconds when it is assigned. */
    public static final AttributeType<Instant> EPOCH_MILLIS = inMillis(millis -> millis);

    /**
     * An instant written as seconds since 1970, as Stripe and JSON Web Tokens have it. A number or numeric text is read as
     * seconds, and ISO 8601 is read too. A finer instant is cut to seconds when it is assigned. A time after the year 9999
     * is accepted with a warning, since it was probably given in milliseconds.
     *
     * @since 0.2.0
     */
    public static final AttributeType<Instant> EPOCH_SECONDS = AttributeType.of(Instant.class)
            .edit(spec -> spec.countsSeconds = true)
            .onSet(instant -> instant.truncatedTo(ChronoUnit.SECONDS))
            .toJson(Instant::getEpochSecond);

    /** An instant written as {@code /Date(milliseconds)/}, and cut like {@link #EPOCH_MILLIS}. */
    public static final AttributeType<Instant> MICROSOFT_DATE = inMillis(millis -> "/Date(" + millis + ")/");

    private AttributeTypes() {}

    private static AttributeType<Instant> inMillis(LongFunction<Object> form) {
        return AttributeType.of(Instant.class)
                .onSet(instant -> instant.truncatedTo(ChronoUnit.MILLIS))
                .toJson(instant -> {
                    try {
                        return form.apply(instant.toEpochMilli());
                    } catch (ArithmeticException beyondLong) {
                        return instant;
                    }
                });
    }

    private static AttributeType<String> text(Predicate<String> test, String message) {
        return AttributeType.of(String.class).check(text -> text.isEmpty() || test.test(text), message);
    }

    private static boolean isUrl(String text) {
        try {
            URI uri = new URI(text);
            String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
            return Set.of("http", "https", "ftp").contains(scheme)
                    && uri.getRawAuthority() != null
                    && AUTHORITY.matcher(uri.getRawAuthority()).matches();
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static boolean isIpAddress(String text) {
        return IPV4.matcher(text).matches()
                || (IPV6_CHARACTERS.matcher(text).matches() && isUrl("http://[" + text + "]"));
    }
}
