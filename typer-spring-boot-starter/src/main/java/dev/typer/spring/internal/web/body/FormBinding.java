package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import java.beans.PropertyEditor;
import java.beans.PropertyEditorSupport;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import tools.jackson.databind.json.JsonMapper;

/** The binding result of a model, from which a view takes each field's text and errors. {@link Form} reads that text. */
final class FormBinding extends BeanPropertyBindingResult {

    private static final long serialVersionUID = 1L;

    /** The binder's own result, which has the application's formats, and serves paths that are no attributes. */
    @SuppressWarnings("serial") // Spring's results are serializable, as flash attributes need.
    private final BindingResult springs;

    private final HashMap<String, String> refused;
    private transient @Nullable JsonMapper mapper;

    /** @param refused what was typed into the fields that could not be assigned, by their paths */
    FormBinding(BindingResult springs, Map<String, String> refused, JsonMapper mapper) {
        super(springs.getTarget(), springs.getObjectName());
        this.springs = springs;
        this.refused = new HashMap<>(refused);
        this.mapper = mapper;
        addAllErrors(springs);
    }

    private FieldTexts texts() {
        return new FieldTexts(new DeclaredFormats(getPropertyEditorRegistry()), mapper());
    }

    private JsonMapper mapper() {
        return mapper == null ? JsonMapper.shared() : mapper;
    }

    /** Null where Spring is to answer, as it does for all but the secrets of a form object that it binds itself. */
    private @Nullable FieldTarget find(String path) {
        Object form = Objects.requireNonNull(getTarget());
        if (form instanceof Model model) {
            return FieldTarget.find(model, path, mapper());
        } else if (FormObjects.accessTo(form.getClass(), path).secret()) {
            Class<?> type = Objects.requireNonNullElse(springs.getFieldType(path), Object.class);
            return new FieldTarget(mapper().constructType(type), List.of(), null, true, null);
        }
        return null;
    }

    @Override
    public @Nullable Object getFieldValue(String field) {
        String path = fixedField(field);
        FieldTarget target = find(path);
        if (target == null) {
            return springs.getFieldValue(path);
        }
        FieldError error = getFieldError(field);
        if (target.secret()) {
            return "";
        } else if (refused.containsKey(path)) {
            return refused.get(path);
        } else if (error != null && error.isBindingFailure() && error.getField().equals(path)) {
            return error.getRejectedValue();
        }
        return target.value() == null ? null : texts().print(target, path);
    }

    @Override
    protected @Nullable Object getActualFieldValue(String path) {
        FieldTarget target = find(path);
        return target == null ? springs.getRawFieldValue(path) : target.secret() ? null : target.value();
    }

    /** Gives constants by name. A view would compare a constant with an option's text directly, and miss its JSON spelling. */
    @Override
    public @Nullable Object getRawFieldValue(String field) {
        Object value = super.getRawFieldValue(field);
        List<?> items = BodyPaths.items(value);
        return items != null && items.stream().anyMatch(Enum.class::isInstance)
                ? items.stream().map(FormBinding::named).toList()
                : named(value);
    }

    private static @Nullable Object named(@Nullable Object value) {
        return value instanceof Enum<?> constant ? constant.name() : value;
    }

    @Override
    public @Nullable Class<?> getFieldType(@Nullable String field) {
        String path = fixedField(field);
        FieldTarget target = path.isEmpty() ? null : find(path);
        return target == null ? springs.getFieldType(path) : target.type().getRawClass();
    }

    /** A view compares the values of options and boxes with the field's through this editor. */
    @Override
    public @Nullable PropertyEditor findEditor(@Nullable String field, @Nullable Class<?> valueType) {
        String path = fixedField(field);
        FieldTarget target = path.isEmpty() ? null : find(path);
        if (target == null) {
            return springs.findEditor(field, valueType);
        }
        return new OptionEditor(
                target.isList() && valueType != null ? target.element(null, "") : target, path, texts());
    }

    @Override
    public @Nullable PropertyEditorRegistry getPropertyEditorRegistry() {
        return springs.getPropertyEditorRegistry();
    }

    @Override
    public String[] resolveMessageCodes(String errorCode) {
        return springs.resolveMessageCodes(errorCode);
    }

    @Override
    public String[] resolveMessageCodes(String errorCode, @Nullable String field) {
        return springs.resolveMessageCodes(errorCode, fixedField(field));
    }

    /** One field, or one group of boxes, may stand for a whole list, so it has the errors of the elements too. */
    @Override
    protected boolean isMatchingFieldError(String field, FieldError error) {
        String place = error.getField();
        return super.isMatchingFieldError(field, error)
                || (refused.containsKey(field) && place.startsWith(field + "[") && place.endsWith("]"));
    }

    /** A check's message of the form {@code {key}} becomes the first code, so that a view looks it up. */
    @Override
    public void addError(ObjectError error) {
        String message = Objects.requireNonNullElse(error.getDefaultMessage(), "");
        if (!message.startsWith("{") || !message.endsWith("}")) {
            super.addError(error);
            return;
        }
        String[] codes = Stream.concat(
                        Stream.of(message.substring(1, message.length() - 1)),
                        Stream.ofNullable(error.getCodes()).flatMap(Arrays::stream))
                .toArray(String[]::new);
        super.addError(
                error instanceof FieldError field
                        ? new FieldError(
                                error.getObjectName(),
                                field.getField(),
                                field.getRejectedValue(),
                                field.isBindingFailure(),
                                codes,
                                error.getArguments(),
                                message)
                        : new ObjectError(error.getObjectName(), codes, error.getArguments(), message));
    }

    private static final class OptionEditor extends PropertyEditorSupport {
        private final FieldTarget target;
        private final String path;
        private final FieldTexts texts;

        OptionEditor(FieldTarget target, String path, FieldTexts texts) {
            this.target = target;
            this.path = path;
            this.texts = texts;
        }

        @Override
        public String getAsText() {
            return getValue() instanceof String text ? text : texts.print(target.withValue(getValue()), path);
        }

        @Override
        public void setAsText(String text) {
            Object[] constants = target.boxedClass().getEnumConstants();
            setValue(named(Stream.ofNullable(constants)
                    .flatMap(Arrays::stream)
                    .filter(constant -> text.equals(texts.spellingOf(constant)))
                    .findFirst()
                    .orElseGet(() -> texts.parse(text, target, path))));
        }
    }
}
