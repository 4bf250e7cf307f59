package dev.tenet.internal.engine.drl.review;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.engine.drl.values.ByValue;
import dev.tenet.internal.engine.drl.values.EnumOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The generated class that corrected code calls. It is imported, since a variable of the rule could
 * hide the start of a qualified name.
 */
final class Helpers {
  private static final String PACKAGE = "dev.tenet.internal.compiled";
  private static final String NAME = "$Tenet$";

  static final String PATH = PACKAGE.replace('.', '/') + "/" + NAME + ".java";

  private final List<EnumType> ordered = new ArrayList<>();

  /** The name of a method of {@link ByValue}. */
  static String function(String name) {
    return NAME + "." + name;
  }

  static String imported(String source) {
    return source.replaceFirst(
        "(?m)^package [^;]*;", "$0 import " + (PACKAGE + "." + NAME).replace("$", "\\$") + ";");
  }

  /** An expression that gives the {@link EnumOrder} of an enum. */
  String order(EnumType type) {
    if (!ordered.contains(type)) {
      ordered.add(type);
    }
    return NAME + ".ORDER" + ordered.indexOf(type);
  }

  String source() {
    StringBuilder fields = new StringBuilder();
    for (EnumType type : ordered) {
      fields.append(
          "public static final %1$s ORDER%2$s = new %1$s(%3$s);\n"
              .formatted(
                  EnumOrder.class.getName(),
                  ordered.indexOf(type),
                  Stream.concat(Stream.of(type.name()), type.values().stream())
                      .map(JavaNaming::literal)
                      .collect(joining(", "))));
    }
    return "package %s;\npublic final class %s extends %s {\n%s}\n"
        .formatted(PACKAGE, NAME, ByValue.class.getName(), fields);
  }
}
