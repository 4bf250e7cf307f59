package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.drl.compile.CompiledDrl;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.drools.base.reteoo.PropertySpecificUtil;
import org.drools.base.util.PropertyReactivityUtil;
import org.drools.util.ClassUtils;
import org.drools.util.bitmask.BitMask;
import org.jspecify.annotations.Nullable;

/** The Java types of a schema's classes and structs. */
final class FactTypes {
  private final Map<ClassDef, Class<?>> interfaces = new LinkedHashMap<>();
  private final Map<Class<?>, Type> declared = new HashMap<>();
  private final Map<String, Class<?>> structs = new HashMap<>();
  private final Map<ClassDef, Map<Field, Integer>> positions = new HashMap<>();
  private final Map<ClassDef, Integer> widths = new HashMap<>();
  private final Method typed;

  FactTypes(SchemaModel schema, CompiledDrl compiled) {
    JavaNaming naming = new JavaNaming(schema);
    for (Type type : schema.ownTypes()) {
      Class<?> java = compiled.type(naming.qualified(type));
      declared.put(java, type);
      if (type instanceof ClassDef each) {
        add(each, java, naming);
      } else if (type instanceof StructType) {
        structs.put(type.toString(), java);
      }
    }
    try {
      typed =
          compiled
              .type(schema.javaPackage() + "." + naming.support())
              .getMethod("typed", Entity.class);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("the typed Java has been edited", e);
    }
  }

  private void add(ClassDef type, Class<?> java, JavaNaming naming) {
    interfaces.put(type, java);
    List<String> properties = PropertyReactivityUtil.getAccessibleProperties(java);
    Map<Field, Integer> own = new HashMap<>();
    type.members(Property.class)
        .forEach(
            property ->
                own.put(
                    property.field(),
                    properties.indexOf(ClassUtils.getter2property("get" + naming.stem(property)))));
    positions.put(type, own);
    widths.put(type, properties.size());
  }

  Class<?> of(ClassDef type) {
    return requireNonNull(interfaces.get(type));
  }

  Set<Class<?>> all() {
    return new LinkedHashSet<>(interfaces.values());
  }

  /** The class or struct that a Java type stands for. */
  @Nullable Type declared(Class<?> java) {
    return declared.get(java);
  }

  Object typed(Entity entity) {
    return invoke(typed, entity);
  }

  Object struct(String name, Map<String, ?> parts) {
    try {
      return invoke(
          requireNonNull(structs.get(name), () -> "the struct " + name + " is gone")
              .getMethod("of", Object.class),
          parts);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("the typed Java has been edited", e);
    }
  }

  /** Says to Drools which properties of an object have changed. */
  BitMask mask(ClassDef type, Collection<Field> fields) {
    BitMask mask =
        PropertySpecificUtil.getEmptyPropertyReactiveMask(requireNonNull(widths.get(type)));
    for (Field field : fields) {
      int position = requireNonNull(positions.get(type)).getOrDefault(field, -1);
      if (position < 0) {
        return PropertySpecificUtil.allSetButTraitBitMask();
      }
      mask = PropertySpecificUtil.setPropertyOnMask(mask, position);
    }
    return mask;
  }

  private static Object invoke(Method factory, Object argument) {
    try {
      return factory.invoke(null, argument);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot call " + factory, e);
    }
  }
}
