package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Limits;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of a type. */
final class TypeReader {
  private static final Pattern COLLECTION = Pattern.compile("(set|list)\\s*<(.*)>");
  private static final Pattern MAP = Pattern.compile("map\\s*<([^,]*),(.*)>");
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "integer",
          "int",
          "long",
          "int",
          "boolean",
          "bool",
          "text",
          "string",
          "float",
          "double",
          "number",
          "decimal",
          "money",
          "decimal",
          "datetime",
          "instant",
          "timestamp",
          "instant",
          "str",
          "string");

  private final SchemaModel schema;
  private final Problems problems;
  private final Map<String, Supplier<Type>> unread = new LinkedHashMap<>();
  private int depth;

  TypeReader(SchemaModel schema, Problems problems) {
    this.schema = schema;
    this.problems = problems;
  }

  /** Announces a type that is read when it is first needed. */
  void announce(String name, Supplier<Type> reader) {
    unread.put(name, reader);
  }

  Type read(Yaml node) {
    if (node instanceof Yaml.Scalar scalar && !scalar.isNull()) {
      return read(scalar.text().strip(), scalar.span());
    }
    problems.add(
        node.span(),
        "expected a type, but this is " + node.kind(),
        "write a type such as string, int or list<string>");
    return Scalar.UNKNOWN;
  }

  private Type read(String text, Span span) {
    if (depth > Limits.TYPE_DEPTH) {
      Types.reportTooLarge(span, problems);
      return Scalar.UNKNOWN;
    }
    depth++;
    Type type = resolve(text, span);
    depth--;
    return type;
  }

  private Type resolve(String text, Span span) {
    Matcher collection = COLLECTION.matcher(text);
    if (collection.matches()) {
      return new CollectionType(
          collection.group(1).equals("set"), read(collection.group(2).strip(), span));
    }
    Matcher map = MAP.matcher(text);
    if (map.matches()) {
      Type key = read(map.group(1).strip(), span);
      if (!Types.isKey(key)) {
        problems.add(
            span,
            "the key of a map cannot be " + key,
            "use text, a number, a time, a bool, an enum or a class");
      }
      return new MapType(key, read(map.group(2).strip(), span));
    }
    List<String> known = new ArrayList<>();
    for (Scalar scalar : Scalar.declarable()) {
      if (scalar.toString().equals(text)) {
        return scalar;
      }
      known.add(scalar.toString());
    }
    Supplier<Type> reader = unread.get(text);
    if (reader != null) {
      unread.put(
          text,
          () -> {
            problems.add(
                span,
                "the struct " + text + " contains itself",
                "use a class for things that nest");
            return Scalar.UNKNOWN;
          });
      Type type = Types.bounded(reader.get(), span, problems);
      unread.remove(text);
      schema.types().put(text, type);
    }
    Type declared = schema.types().get(text);
    if (declared != null) {
      return declared;
    }
    known.addAll(schema.types().keySet());
    known.addAll(unread.keySet());
    String usual = ELSEWHERE.get(text.toLowerCase(Locale.ROOT));
    problems.add(
        span,
        "there is no type '" + text + "'",
        usual != null
            ? "did you mean '" + usual + "'?"
            : text.matches("(?i)(set|list)\\W.*|set|list|.*\\[]")
                ? "write set<T> or list<T>"
                : text.matches("(?i)map(\\W.*)?")
                    ? "write map<K, V>, and inside braces put it in quotes"
                    : Suggestions.hint(text, known));
    return Scalar.UNKNOWN;
  }
}
