package dev.tenet.internal.engine.importing;

import static dev.tenet.internal.engine.importing.BadInput.quote;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Matches the first row of a file to the attributes of a class. */
final class Header {
  private final ClassDef type;
  private final List<Property> properties;
  private final CellReaders readers;
  private final boolean ignoresUnknown;

  Header(ClassDef type, CellReaders readers, boolean ignoresUnknown) {
    this.type = type;
    this.properties =
        type.members(Property.class).stream()
            .filter(property -> property.field().kind() != Field.Kind.HIDDEN)
            .toList();
    this.readers = readers;
    this.ignoresUnknown = ignoresUnknown;
  }

  /** The columns to read. They are complete only if nothing went to {@code faults}. */
  List<Column> match(List<Cell> cells, Consumer<String> faults) {
    List<Column> columns = new ArrayList<>();
    // Also when unknown columns are skipped: otherwise the wrong file would give empty objects.
    if (cells.stream().allMatch(cell -> candidates(cell.text()).isEmpty())) {
      faults.accept(nothingMatches(cells));
      return columns;
    }
    for (int index = 0; index < cells.size(); index++) {
      String name = cells.get(index).text().strip();
      List<Property> candidates = candidates(name);
      if (candidates.isEmpty() && ignoresUnknown) {
        continue;
      }
      try {
        Property property = choose(name, candidates, columns);
        columns.add(new Column(index, name, property, readers.of(property.field().type())));
      } catch (BadInput e) {
        faults.accept(
            "column "
                + (name.isEmpty() ? String.valueOf(index + 1) : quote(name))
                + ": "
                + e.reason());
      }
    }
    return columns;
  }

  private Property choose(String name, List<Property> candidates, List<Column> earlier) {
    if (candidates.isEmpty()) {
      String cause =
          name.isEmpty()
              ? "it has no name"
              : type
                  + " has no such attribute (--ignore-unknown skips the column)"
                  + Suggestions.tail(name, names());
      throw new BadInput(cause);
    }
    if (candidates.size() > 1) {
      throw new BadInput(
          "it could be any of " + candidates + "; spell it exactly as the schema does");
    }
    Property property = candidates.get(0);
    for (Column column : earlier) {
      if (column.property().equals(property)) {
        throw new BadInput("column " + quote(column.header()) + " already gives " + property);
      }
    }
    return property;
  }

  private List<Property> candidates(String name) {
    List<Property> exact =
        properties.stream().filter(property -> property.name().equals(name)).toList();
    String wanted = fold(name);
    return !exact.isEmpty()
        ? exact
        : properties.stream()
            .filter(
                property ->
                    wanted.equals(fold(property.name()))
                        || (property.field().type().isObject()
                            && wanted.equals(fold(property.name()) + "id")))
            .toList();
  }

  private String nothingMatches(List<Cell> cells) {
    String first = cells.get(0).text();
    String advice =
        first.matches("(?s).*[,;|\t].*")
            ? "; give the file's delimiter (--delimiter)"
            : Suggestions.tail(first, names());
    return "the first row must name attributes of "
        + type
        + ", but starts with "
        + quote(first)
        + " and names none"
        + advice;
  }

  private List<String> names() {
    return properties.stream().map(Property::name).toList();
  }

  private static String fold(String name) {
    return name.replaceAll("[\\s\\h_-]", "").toLowerCase(Locale.ROOT);
  }
}
