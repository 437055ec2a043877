package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.Settings;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import dev.typer.internal.text.JsonText;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;

/** What a client is sent of a model: no secrets, and the same text on each read of the same record. */
public final class ServedJson {
    private static final int HASH_BYTES = 18;
    private static final Mode SERVED = Mode.LENIENT.with(mode -> {
        mode.client = true;
        mode.form = JsonForm.SERVED;
    });

    private ServedJson() {}

    /** Writes a model, a collection or any other value, in that {@code @JsonView} if any, and closes the stream. */
    public static void write(@Nullable Object value, Settings settings, @Nullable Class<?> view, OutputStream text) {
        Mode mode = served(settings, view);
        Config config = mode.config(null);
        try (JsonGenerator out = JsonText.factory(config.limits).createGenerator(ObjectWriteContext.empty(), text)) {
            new Writing(out, config, mode).any(value);
        }
    }

    public static byte[] bytes(Model model, @Nullable Class<?> view) {
        return Writing.bytes(model, served(null, view));
    }

    private static Mode served(@Nullable Settings settings, @Nullable Class<?> view) {
        return SERVED.with(mode -> {
            mode.settings = settings;
            mode.view = view;
        });
    }

    /** A hash of the text, which therefore says nothing about secrets. */
    public static String hash(Model model) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            write(
                    model,
                    Config.settingsOf(model),
                    null,
                    new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(digest.digest(), HASH_BYTES));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
