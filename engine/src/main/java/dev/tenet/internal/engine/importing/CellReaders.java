package dev.tenet.internal.engine.importing;

import static dev.tenet.internal.engine.importing.BadInput.quote;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Chooses how the cells of a column become values of its type. */
final class CellReaders {
  /** Gives null for an empty cell, and throws {@link BadInput} for a bad one. */
  interface CellReader {
    @Nullable Object read(Cell cell);
  }

  private final Times times;
  private final String nullText;

  CellReaders(Times times, String nullText) {
    this.times = times;
    this.nullText = nullText;
  }

  /** Throws {@link BadInput} if one cell cannot hold a value of this type. */
  CellReader of(Type type) {
    if (type == Scalar.STRING) {
      return cell -> !cell.quoted() && isNull(cell.text()) ? null : cell.text();
    }
    // Some programs quote every cell. Only in a text column can the quotes mean anything.
    Function<String, Object> parser = parser(type, new HashSet<>());
    return cell ->
        isNull(cell.text()) || isNull(cell.text().strip()) ? null : parser.apply(cell.text());
  }

  private boolean isNull(String text) {
    return text.isEmpty() || text.equals(nullText);
  }

  private Function<String, Object> parser(Type type, Set<ClassDef> keysFollowed) {
    if (type instanceof ClassDef target) {
      return reference(target, keysFollowed);
    }
    if (type instanceof EnumType choices) {
      return text -> choice(choices, text.strip());
    }
    if (!(type instanceof Scalar scalar)) {
      throw noCellFor(type);
    }
    return switch (scalar) {
      case STRING -> text -> text;
      case INT -> text -> Numbers.integer(text.strip());
      case DECIMAL -> text -> Numbers.decimal(text.strip());
      case DOUBLE -> text -> Numbers.floating(text.strip());
      case BOOL -> text -> bool(text.strip());
      case DATE -> text -> times.date(text.strip());
      case INSTANT -> text -> times.instant(text.strip());
      case DURATION -> text -> Times.duration(text.strip());
      default -> throw noCellFor(type);
    };
  }

  private Function<String, Object> reference(ClassDef target, Set<ClassDef> keysFollowed) {
    Key key = target.key();
    if (key == null) {
      throw new BadInput(
          "a cell names an object by its key, but " + target + " has none; give it a key");
    }
    if (key.fields().size() > 1) {
      throw new BadInput(
          "one cell cannot hold the key of " + target + ", which has the parts " + key.fields());
    }
    if (!keysFollowed.add(target)) {
      throw new BadInput(
          "no cell can hold the key of " + target + ", which leads back to " + target);
    }
    Function<String, Object> keyParser = parser(key.fields().get(0).type(), keysFollowed);
    return text -> new Reference(target, key, keyParser.apply(text), text);
  }

  private static BadInput noCellFor(Type type) {
    String advice =
        type.isCollection() && type.elementOrSelf().isObject()
            ? "; import the references that point the other way"
            : "; remove the column";
    return new BadInput("a CSV cell cannot hold a value of type " + type + advice);
  }

  private static String choice(EnumType type, String text) {
    if (type.values().contains(text)) {
      return text;
    }
    List<String> alike = type.values().stream().filter(text::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new BadInput(
          quote(text) + " is not a value of " + type + Suggestions.tail(text, type.values()));
    }
    return alike.get(0);
  }

  private static Boolean bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "1" -> true;
      case "false", "f", "no", "0" -> false;
      default -> throw new BadInput(quote(text) + " is not true or false");
    };
  }
}
