package dev.typer.json;

import dev.typer.internal.codegen.Generator;
import java.lang.reflect.Type;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeBindings;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.type.TypeModifier;

/** Has a mapper see a model's declared class in place of the generated one, so that type headers name that. */
final class DeclaredClasses extends TypeModifier {
    @Override
    public JavaType modifyType(JavaType type, Type jdkType, TypeBindings bindings, TypeFactory types) {
        Class<?> declared = Generator.declaredClass(type.getRawClass());
        return declared == type.getRawClass() ? type : types.constructType(declared);
    }
}
