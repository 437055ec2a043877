import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Lists the classes, methods and fields that Typer's jars use and the other jars of a directory lack. Those jars must be
 * on the class path. A package that none of them has belongs to an optional library, and is not checked.
 */
public class Linkage {
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;

    private static final Set<String> packages = new HashSet<>();
    private static final Map<String, Declared> classes = new HashMap<>();

    private record Declared(List<String> supertypes, Set<String> members) {}

    public static void main(String[] arguments) throws IOException {
        List<String> own = new ArrayList<>();
        try (Stream<Path> jars = Files.list(Path.of(arguments[0]))) {
            for (Path path : jars.toList()) {
                for (String name : classesIn(path)) {
                    packages.add(packageOf(name));
                    if (name.startsWith("dev/typer/")) {
                        own.add(name);
                    }
                }
            }
        }
        Set<String> faults = new TreeSet<>();
        for (String user : own) {
            missingFor(read(user)).forEach(missing -> faults.add(user + " uses " + missing));
        }
        faults.forEach(System.err::println);
        System.out.println("Checked what " + own.size() + " classes of Typer use.");
        System.exit(faults.isEmpty() && !own.isEmpty() ? 0 : 1);
    }

    private static List<String> classesIn(Path path) throws IOException {
        try (JarFile jar = new JarFile(path.toFile())) {
            return Collections.list(jar.entries()).stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class") && name.contains("/"))
                    .map(name -> name.substring(0, name.length() - ".class".length()))
                    .toList();
        }
    }

    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }

    /** Goes through the constant pool, which names all that the code of a class links to. */
    private static List<String> missingFor(ClassReader user) throws IOException {
        List<String> missing = new ArrayList<>();
        char[] buffer = new char[user.getMaxStringLength()];
        for (int i = 1; i < user.getItemCount(); i++) {
            int at = user.getItem(i);
            int tag = at == 0 ? 0 : user.readByte(at - 1);
            if (tag == CLASS) {
                String name = user.readUTF8(at, buffer);
                if (packages.contains(packageOf(name)) && declared(name) == null) {
                    missing.add(name);
                }
            } else if (tag >= FIELD && tag <= INTERFACE_METHOD) {
                String owner = user.readClass(at, buffer);
                int signature = user.getItem(user.readUnsignedShort(at + 2));
                String member = user.readUTF8(signature, buffer) + " " + user.readUTF8(signature + 2, buffer);
                if (packages.contains(packageOf(owner)) && !mayHave(owner, member)) {
                    missing.add(owner + "." + member);
                }
            }
        }
        return missing;
    }

    /** An absent supertype is an optional library's, and may have any member. */
    private static boolean mayHave(String owner, String member) throws IOException {
        Declared type = declared(owner);
        if (type == null || type.members.contains(member)) {
            return true;
        }
        for (String supertype : member.startsWith("<init>") ? List.<String>of() : type.supertypes) {
            if (mayHave(supertype, member)) {
                return true;
            }
        }
        return false;
    }

    /** Null for a class that is absent. */
    private static Declared declared(String name) throws IOException {
        ClassReader reader = classes.containsKey(name) ? null : read(name);
        if (reader != null) {
            Declared type = new Declared(new ArrayList<>(List.of(reader.getInterfaces())), new HashSet<>());
            if (reader.getSuperName() != null) {
                type.supertypes.add(reader.getSuperName());
            }
            reader.accept(new Members(type.members), ClassReader.SKIP_CODE);
            classes.put(name, type);
        }
        return classes.get(name);
    }

    private static ClassReader read(String name) throws IOException {
        try (InputStream bytes = ClassLoader.getSystemResourceAsStream(name + ".class")) {
            return bytes == null ? null : new ClassReader(bytes);
        }
    }

    private static final class Members extends ClassVisitor {
        private final Set<String> found;

        Members(Set<String> found) {
            super(Opcodes.ASM9);
            this.found = found;
        }

        @Override
        public FieldVisitor visitField(int access, String name, String descriptor, String generic, Object value) {
            found.add(name + " " + descriptor);
            return null;
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String descriptor, String generic, String[] thrown) {
            found.add(name + " " + descriptor);
            return null;
        }
    }
}
