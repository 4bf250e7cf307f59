package dev.tenet.internal.engine.api.importing.cells;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;
import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.api.importing.files.BadInput;
import dev.tenet.internal.engine.api.importing.files.Datum;
import dev.tenet.internal.engine.api.importing.files.Datum.Cell;
import dev.tenet.internal.engine.api.importing.files.Datum.Form;
import dev.tenet.internal.engine.api.importing.files.JsonFile;
import dev.tenet.internal.engine.api.importing.files.Spelling;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.text.Normalizer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns what one column of a file holds into values. It throws {@link BadInput} for a bad one. */
public final class ValueReader {
  /** An activation of the database that a file came from. */
  public record ForeignActivation(String text) {}

  private final List<String> nullTexts;
  private final Numbers numbers;
  private final Times times;
  private boolean pointIsUsual;

  public ValueReader(
      List<String> nullTexts,
      @Nullable Character decimalMark,
      ZoneId zone,
      @Nullable DatePattern pattern) {
    this.nullTexts = nullTexts;
    this.numbers = new Numbers(decimalMark);
    this.times = new Times(zone, new TimestampParts(pattern));
  }

  /** Whether the column has shown a decimal point or a comma; null if neither. */
  public @Nullable Boolean usesPoint() {
    return numbers.mark.usesFirst();
  }

  /** From now on reads 1.234 as a fraction, unless the column says otherwise. */
  public void assumePoint() {
    pointIsUsual = true;
  }

  /** A collection is a list, a struct is a map, and an object is a {@link Reference}. */
  public @Nullable Object read(Datum datum, Type type) {
    if (datum instanceof Cell cell
        && cell.form() != Form.PLAIN
        && cell.text().isBlank()
        && type instanceof EnumType choices
        && choices.values().contains(cell.text())) {
      return cell.text();
    }
    if (datum instanceof Cell cell && isNull(cell, type)) {
      return null;
    }
    if (type instanceof ClassDef target) {
      return reference(datum, target);
    }
    if (type instanceof CollectionType collection) {
      return items(datum, collection);
    }
    if (type instanceof MapType map) {
      return entries(datum, map);
    }
    if (type instanceof StructType struct) {
      return parts(datum, struct);
    }
    if (!(datum instanceof Cell cell)) {
      throw new BadInput(
          "a single "
              + type
              + " is expected, but this is a JSON "
              + (datum instanceof Datum.Items ? "array" : "object"));
    }
    if (type == Scalar.STRING) {
      return text(cell);
    }
    String text = Spelling.trim(cell.text());
    return type instanceof EnumType choices
        ? choice(choices, text)
        : scalar((Scalar) type, text, cell.form() == Form.JSON_LITERAL);
  }

  private boolean isNull(Cell cell, Type type) {
    String text = cell.text();
    if (type == Scalar.STRING) {
      return (text.isEmpty() && cell.form() == Form.PLAIN)
          || (cell.form() != Form.QUOTED && nullTexts.contains(text));
    }
    if (text.isBlank()
        && cell.form() != Form.PLAIN
        && type instanceof ClassDef target
        && Naming.isByText(target)) {
      return false;
    }
    // Some programs quote every cell. Only in a text column can the quotes mean anything.
    String trimmed = Spelling.trim(text);
    return trimmed.isEmpty() || nullTexts.contains(text) || nullTexts.contains(trimmed);
  }

  private static String text(Cell cell) {
    if (cell.form() == Form.JSON_STRING
        && cell.text().codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw new BadInput("the text has half of a surrogate pair, so a character was cut in two");
    }
    return cell.text();
  }

  private Object scalar(Scalar type, String text, boolean literal) {
    return switch (type) {
      case INT -> numbers.integer(text, literal);
      case DECIMAL -> numbers.decimal(text, literal, pointIsUsual);
      case DOUBLE -> numbers.floating(text, literal, pointIsUsual);
      case BOOL -> bool(text);
      case DATE -> times.date(text);
      case INSTANT -> times.instant(text);
      case DURATION -> Times.duration(text);
      case ACTIVATION -> activation(text);
      default ->
          throw new BadInput("a file cannot hold a value of type " + type + "; remove the column");
    };
  }

  private Reference reference(Datum datum, ClassDef target) {
    String text = datum instanceof Cell cell ? cell.text() : shown(datum);
    Key key = Naming.key(target);
    if (key == null) {
      return new Reference(target, List.of(), Spelling.trim(text));
    }
    List<Field> fields = key.fields();
    List<Datum> parts =
        fields.size() == 1
            ? List.of(datum)
            : opened(datum, fields.toString()) instanceof Datum.Items list
                ? list.items()
                : List.of();
    List<Object> values = new ArrayList<>(fields.size());
    for (int i = 0; parts.size() == fields.size() && i < parts.size(); i++) {
      Object value = read(parts.get(i), fields.get(i).type());
      if (value != null) {
        values.add(value);
      }
    }
    if (values.size() != fields.size()) {
      throw new BadInput("the key of " + target + " is " + fields + ", but this is " + quote(text));
    }
    return new Reference(target, List.copyOf(values), text);
  }

  private static String shown(Datum datum) {
    if (datum instanceof Cell cell) {
      return cell.text();
    }
    return datum instanceof Datum.Items list
        ? list.items().stream().map(ValueReader::shown).toList().toString()
        : "{...}";
  }

  private List<@Nullable Object> items(Datum datum, CollectionType type) {
    if (!(opened(datum, "[\"a\", \"b\"] or [1, 2]") instanceof Datum.Items list)) {
      throw new BadInput("a " + type + " must be a JSON array");
    }
    List<@Nullable Object> items = new ArrayList<>();
    list.items().forEach(item -> items.add(read(item, type.element())));
    if (type.element().isObject() && items.contains(null)) {
      throw new BadInput("a " + type + " cannot hold null");
    }
    return items;
  }

  private ValueMap entries(Datum datum, MapType type) {
    if (!(opened(datum, "{\"key\": \"value\"}") instanceof Datum.Parts given)) {
      throw new BadInput("a " + type + " must be a JSON object");
    }
    Map<Object, Struct> entries = new LinkedHashMap<>();
    for (int i = 0; i < given.names().size(); i++) {
      String name = given.names().get(i);
      Cell cell = new Cell(name, type.key().isNumber() ? Form.JSON_LITERAL : Form.JSON_STRING);
      Object key = type.key() == Scalar.STRING ? text(cell) : read(cell, type.key());
      if (key == null) {
        throw new BadInput(quote(name) + " is not a key of a " + type);
      }
      if (entries.put(
              Values.key(key), ValueMap.entry(key, read(given.values().get(i), type.value())))
          != null) {
        throw new BadInput("the key " + quote(name) + " is given twice");
      }
    }
    return ValueMap.over(List.copyOf(entries.values()));
  }

  private Map<String, @Nullable Object> parts(Datum datum, StructType type) {
    if (!(opened(datum, "{\"name\": \"value\"}") instanceof Datum.Parts given)) {
      throw new BadInput("a value of " + type + " must be a JSON object");
    }
    Map<String, @Nullable Object> parts = new HashMap<>();
    for (int i = 0; i < given.names().size(); i++) {
      String written = given.names().get(i);
      List<String> alike =
          type.names().contains(written)
              ? List.of(written)
              : type.names().stream()
                  .filter(name -> Spelling.fold(name).equals(Spelling.fold(written)))
                  .toList();
      if (alike.size() != 1) {
        throw new BadInput(
            type + " has no part " + quote(written) + Suggestions.tail(written, type.names()));
      }
      String name = alike.get(0);
      if (parts.containsKey(name)) {
        throw new BadInput("the part " + quote(name) + " is given twice");
      }
      parts.put(name, read(given.values().get(i), requireNonNull(type.part(name))));
    }
    return parts;
  }

  private static Datum opened(Datum datum, String example) {
    return datum instanceof Cell cell ? JsonFile.inCell(cell.text(), example) : datum;
  }

  private static String choice(EnumType type, String text) {
    if (type.values().contains(text)) {
      return text;
    }
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    List<String> alike = type.values().stream().filter(composed::equalsIgnoreCase).toList();
    if (alike.isEmpty()) {
      alike =
          type.values().stream()
              .filter(value -> Spelling.fold(value).equals(Spelling.fold(text)))
              .toList();
    }
    // A sign is no mere spelling: A- is not A.
    if (alike.size() != 1
        || text.startsWith("-") != alike.get(0).startsWith("-")
        || text.endsWith("-") != alike.get(0).endsWith("-")) {
      throw new BadInput(
          quote(text) + " is not a value of " + type + Suggestions.tail(text, type.values()));
    }
    return alike.get(0);
  }

  private static Boolean bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "1" -> true;
      case "false", "f", "no", "n", "0" -> false;
      default -> throw new BadInput(quote(text) + " is not true or false");
    };
  }

  private static ForeignActivation activation(String text) {
    if (!text.matches("activation#\\d+")) {
      throw new BadInput(quote(text) + " is not an activation, such as activation#7");
    }
    return new ForeignActivation(text);
  }
}
