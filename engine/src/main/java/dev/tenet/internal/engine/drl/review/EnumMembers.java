package dev.tenet.internal.engine.drl.review;

import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which members of the typed Java give the values of an enum, since their types only say text. */
public final class EnumMembers {
  private final Map<String, EnumType> enums = new TreeMap<>();
  private final Map<String, EnumType> methods = new TreeMap<>();

  private final SchemaModel schema;

  public EnumMembers(SchemaModel schema) {
    this.schema = schema;
    JavaNaming naming = new JavaNaming(schema);
    for (Type type : schema.ownTypes()) {
      String owner = naming.qualified(type);
      if (type instanceof EnumType choices) {
        enums.put(owner, choices);
      } else if (type instanceof ClassDef declared) {
        declared
            .members(Property.class)
            .forEach(each -> add(owner, "get" + naming.stem(each), each.field().type()));
        declared
            .members(Routine.class)
            .forEach(each -> add(owner, naming.method(each), each.returns()));
      } else if (type instanceof StructType struct) {
        List<String> components = JavaNaming.variables(struct.names());
        for (int i = 0; i < components.size(); i++) {
          add(owner, components.get(i), struct.types().get(i));
          add(owner, "get" + JavaNaming.capitalized(struct.names().get(i)), struct.types().get(i));
        }
      }
    }
  }

  private void add(String owner, String method, Type result) {
    if (result instanceof CollectionType collection) {
      add(owner, method, collection.element());
    } else if (result instanceof EnumType choices && !schema.isJava(choices)) {
      methods.put(owner + "." + method, choices);
    }
  }

  /** The enum whose constants a class holds. */
  @Nullable EnumType ofClass(String qualifiedName) {
    return enums.get(qualifiedName);
  }

  /** The enum of which a method gives a value or a collection. */
  @Nullable EnumType ofMethod(String owner, String method) {
    return methods.get(owner + "." + method);
  }

  /** The same for two schemas with the same typed Java, unless their enums are used differently. */
  public String signature() {
    return methods.toString();
  }
}
