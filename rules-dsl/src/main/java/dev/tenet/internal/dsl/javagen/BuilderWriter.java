package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes the builder of a class. It goes through an interface for each attribute that must be
 * given, and only the last step can create, so leaving one out does not compile.
 */
final class BuilderWriter {
  private final ClassDef type;
  private final FullFile out;
  private final String builder;
  private final Map<Attribute, String> steps = new LinkedHashMap<>();

  BuilderWriter(ClassDef type, FullFile out) {
    this.type = type;
    this.out = out;
    this.builder = out.names.nested("Builder");
    Set<String> taken = out.names.topLevel();
    for (Attribute attribute : type.members(Attribute.class)) {
      Attribute.Options options = attribute.options();
      if (out.isAlwaysSet(type, attribute)
          && options.defaultValue() == null
          && options.initial() == null
          && !attribute.field().type().hasRows()) {
        steps.put(
            attribute, JavaNaming.claim("Needs" + JavaNaming.capitalized(attribute.name()), taken));
      }
    }
  }

  void write() {
    List<String> order = Stream.concat(steps.values().stream(), Stream.of(builder)).toList();
    out.add(
        """

          /** Starts to describe a new object. What it must have comes first, in declared order. */
          static %s %s() {
            return new %s();
          }
        """,
        order.get(0), out.names.builderMethod, builder);
    steps.forEach(
        (attribute, step) -> {
          out.add(
              "\n  /** A builder that still needs {@code %s}. */\n  interface %s {",
              attribute.name(), step);
          for (String parameter : parameterTypes(attribute)) {
            out.add(
                "\n    %s %s(%s value);\n",
                order.get(order.indexOf(step) + 1),
                out.names.component(attribute.name()),
                parameter);
          }
          out.add("  }\n");
        });
    out.add(
        """

          /** The values of a new object. What is left out gets its default. */
          final class %1$s%2$s {
            private final ${java.util.Map}<${java.lang.String}, ${java.lang.Object}> values = new ${java.util.LinkedHashMap}<>();

            private %1$s() {}

            /** Creates the object. */
            public %3$s create(${dev.tenet.Transaction} tx) {
              return %4$s.object(tx.create("%5$s", values), %3$s.class);
            }
        """,
        builder,
        steps.isEmpty() ? "" : " implements " + String.join(", ", steps.values()),
        out.type(type),
        out.support,
        type);
    type.members(Attribute.class).forEach(this::setters);
    out.add("  }\n");
  }

  private void setters(Attribute attribute) {
    for (String parameter : parameterTypes(attribute)) {
      out.add(
          """

              %spublic %s %s(%s value) {
                values.put("%s", value);
                return this;
              }
          """,
          steps.containsKey(attribute) ? "@" + out.use("java.lang.Override") + "\n    " : "",
          builder,
          out.names.component(attribute.name()),
          parameter,
          attribute.name());
    }
  }

  /** A number also has a primitive form, so that {@code total(5)} compiles. */
  private List<String> parameterTypes(Attribute attribute) {
    Type value = attribute.field().type();
    String boxed =
        value instanceof CollectionType collection
            ? out.use("java.util.Collection") + "<? extends " + out.type(collection.element()) + ">"
            : out.isAlwaysSet(type, attribute) ? out.type(value) : out.nullable(value);
    return value.isNumber()
        ? List.of(boxed, value == Scalar.DOUBLE ? "double" : "long")
        : List.of(boxed);
  }
}
