package dev.typer.spring.internal.web.body;

import java.beans.PropertyEditor;
import java.math.BigDecimal;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.ConfigurablePropertyAccessor;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.format.support.DefaultFormattingConversionService;

/**
 * The formats that an application has chosen for its forms: by an annotation, {@code spring.mvc.format.*}, a formatter, a
 * converter or an editor. Spring's defaults do not count, because they lose data: {@code 3/4/85} comes back as 2085.
 * Spring does not tell which formats were chosen, so each result is compared with the one that its defaults give.
 */
final class DeclaredFormats {
    private static final ConversionService DEFAULTS = new DefaultFormattingConversionService();
    private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

    /** A decimal, as a number input sends it in any locale, whose point cannot be a thousands separator. */
    private static final Pattern PLAIN_DECIMAL = Pattern.compile("-?(?![1-9]\\d{0,2}\\.\\d{3}$)\\d+\\.\\d+");

    private final @Nullable PropertyEditorRegistry editors;
    private final ConversionService conversions;

    DeclaredFormats(@Nullable PropertyEditorRegistry editors) {
        this.editors = editors;
        conversions = Objects.requireNonNullElse(
                editors instanceof ConfigurablePropertyAccessor binder ? binder.getConversionService() : null,
                DEFAULTS);
    }

    /** The value's text, or null if the field has no declared format. */
    @Nullable
    String print(Object value, FieldTarget target, String path) {
        PropertyEditor editor = editorOf(target, path);
        if (editor != null) {
            editor.setValue(value);
            return editor.getAsText();
        }
        TypeDescriptor type = target.descriptor(target.boxedClass());
        return isAnnotated(type) || printsDifferently(value, type)
                ? (String) convert(conversions, value, type, TEXT)
                : null;
    }

    /** The text's value, or null if the field has no declared format that reads it. */
    @Nullable
    Object parse(String text, FieldTarget target, String path) {
        PropertyEditor editor = editorOf(target, path);
        if (editor != null) {
            try {
                editor.setAsText(text);
                return editor.getValue();
            } catch (RuntimeException refused) {
                return null;
            }
        }
        TypeDescriptor type = target.descriptor(target.boxedClass());
        if (type.hasAnnotation(NumberFormat.class)) {
            // As a decimal, since Spring would cut the fraction off an int in silence.
            return PLAIN_DECIMAL.matcher(text).matches()
                    ? null
                    : convert(conversions, text, TEXT, target.descriptor(BigDecimal.class));
        }
        Object value = convert(conversions, text, TEXT, type);
        if (value == null) {
            return null;
        }
        Object usual = convert(DEFAULTS, text, TEXT, TypeDescriptor.valueOf(type.getType()));
        boolean readsDifferently =
                usual == null || (BeanUtils.isSimpleValueType(type.getType()) && !usual.equals(value));
        return readsDifferently || isAnnotated(type) || printsDifferently(value, type) ? value : null;
    }

    /** Whether the field has an editor that reads this blank text as null, as a {@code StringTrimmerEditor} may. */
    boolean readsAsNull(String text, FieldTarget target, String path) {
        return text.isBlank() && editorOf(target, path) != null && parse(text, target, path) == null;
    }

    private @Nullable PropertyEditor editorOf(FieldTarget target, String path) {
        if (editors == null) {
            return null;
        }
        PropertyEditor editor = editors.findCustomEditor(target.type().getRawClass(), path);
        return editor == null ? editors.findCustomEditor(target.boxedClass(), path) : editor;
    }

    private static boolean isAnnotated(TypeDescriptor type) {
        return type.hasAnnotation(DateTimeFormat.class) || type.hasAnnotation(NumberFormat.class);
    }

    private boolean printsDifferently(Object value, TypeDescriptor type) {
        if (!(value instanceof TemporalAccessor)) {
            return differsNow(value, type);
        }
        // A chosen pattern may be the default of one locale, but not of two.
        LocaleContext requested = LocaleContextHolder.getLocaleContext();
        try {
            return Stream.of(Locale.US, Locale.GERMANY).anyMatch(locale -> {
                LocaleContextHolder.setLocale(locale);
                return differsNow(value, type);
            });
        } finally {
            LocaleContextHolder.setLocaleContext(requested);
        }
    }

    private boolean differsNow(Object value, TypeDescriptor type) {
        return !Objects.equals(
                convert(conversions, value, type, TEXT),
                convert(DEFAULTS, value, TypeDescriptor.valueOf(type.getType()), TEXT));
    }

    private static @Nullable Object convert(
            ConversionService service, Object source, TypeDescriptor from, TypeDescriptor to) {
        try {
            return service.canConvert(from, to) ? service.convert(source, from, to) : null;
        } catch (ConversionException refused) {
            return null;
        }
    }
}
