package dev.typer.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Java examples of one page, as one program. A block holds either types or statements, and sees those of the blocks
 * before it. One fenced as {@code java compile-only} is not run.
 */
record Page(Path file, List<Block> blocks) {
    private static final Pattern FENCE = Pattern.compile("(?ms)^ *```java( compile-only)?\\R(.*?)^ *```");
    private static final Pattern TYPE = Pattern.compile(
            "(?m)^(?:@\\w+(?:\\(.*?\\))? )*(?:(?:public|abstract|final) )*(?:class|interface|record|enum|@interface) ");

    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;\\R");

    record Block(String code, boolean runs) {
        boolean declaresTypes() {
            return TYPE.matcher(code).find();
        }
    }

    static Page read(Path file) throws IOException {
        List<Block> blocks = new ArrayList<>();
        Matcher fence = FENCE.matcher(Files.readString(file));
        while (fence.find()) {
            blocks.add(new Block(fence.group(2).stripIndent(), fence.group(1) == null));
        }
        return new Page(file, blocks);
    }

    String packageName() {
        return "page_" + file.getFileName().toString().toLowerCase(Locale.ROOT).replaceAll("\\W", "_");
    }

    boolean hasStatements() {
        return blocks.stream().anyMatch(block -> block.runs && !block.declaresTypes());
    }

    String source() {
        StringBuilder imports = new StringBuilder();
        StringBuilder types = new StringBuilder();
        StringBuilder all = new StringBuilder();
        StringBuilder run = new StringBuilder();
        for (Block block : blocks) {
            if (block.declaresTypes()) {
                IMPORT.matcher(block.code).results().forEach(line -> imports.append(line.group()));
                // One file can hold only one public type.
                types.append(IMPORT.matcher(block.code)
                        .replaceAll("")
                        .replaceAll("(?m)^((?:@\\w+(?:\\(.*?\\))? )*)public ", "$1"));
            } else {
                all.append(block.code);
                run.append(block.runs ? block.code : "");
            }
        }
        return """
                package %s;
                %s
                %s
                public class Examples {
                    static void all() throws Exception {
                %s
                    }

                    public static void main(String[] commandLine) throws Exception {
                %s
                    }
                }
                """.formatted(packageName(), imports + Imports.of(imports.toString() + types + all), types, all, run);
    }
}
