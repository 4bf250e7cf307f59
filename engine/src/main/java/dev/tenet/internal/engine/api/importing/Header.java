package dev.tenet.internal.engine.api.importing;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.api.importing.cells.Naming;
import dev.tenet.internal.engine.api.importing.cells.ValueReader;
import dev.tenet.internal.engine.api.importing.files.BadInput;
import dev.tenet.internal.engine.api.importing.files.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches the column names of one file to the attributes of its class, or of a subclass. */
final class Header {

  private final Table.Source source;
  private final boolean ignoresUnknown;
  private final Set<String> foldedNames;
  private final Function<String, ValueReader> readers;

  /** {@code readers} gives the reader of a column, by its name. */
  Header(Table.Source source, boolean ignoresUnknown, Function<String, ValueReader> readers) {
    this.source = source;
    this.ignoresUnknown = ignoresUnknown;
    this.readers = readers;
    this.foldedNames =
        source.type().descendants().stream()
            .flatMap(Header::properties)
            .flatMap(Header::spellings)
            .collect(Collectors.toSet());
  }

  boolean isColumn(String name) {
    return name.equals(Naming.SELF)
        || (!name.isEmpty() && foldedNames.contains(Spelling.fold(name)));
  }

  /** The table for rows of one class. It is complete only if nothing went to {@code faults}. */
  Table match(ClassDef type, List<String> names, Consumer<String> faults) {
    Table table = new Table(source, type, new ArrayList<>(), new LinkedHashMap<>());
    for (int index = 0; index < names.size(); index++) {
      String name = names.get(index);
      List<Property> candidates = candidates(type, name);
      if (name.equals(Naming.SELF)) {
        continue;
      }
      if (candidates.isEmpty() && names.contains(Naming.SELF) && isColumn(name)) {
        table
            .unmatched()
            .put(index, "column " + quote(name) + ": " + type + " has no such attribute");
      } else if (name.isEmpty() && !ignoresUnknown) {
        table
            .unmatched()
            .put(
                index,
                "column " + (index + 1) + ": it has no name (--ignore-unknown skips the column)");
      } else if (!candidates.isEmpty() || !ignoresUnknown) {
        try {
          table
              .columns()
              .add(new Column(index, name, choose(table, name, candidates), readers.apply(name)));
        } catch (BadInput e) {
          faults.accept("column " + quote(name) + ": " + e.reason());
        }
      }
    }
    return table;
  }

  private static Property choose(Table table, String name, List<Property> candidates) {
    if (candidates.isEmpty()) {
      throw new BadInput(
          table.type()
              + " has no such attribute (--ignore-unknown skips the column)"
              + Suggestions.tail(name, names(table.type())));
    }
    if (candidates.size() > 1) {
      throw new BadInput(
          "it could be any of " + candidates + "; spell it exactly as the schema does");
    }
    Property property = candidates.get(0);
    for (Column column : table.columns()) {
      if (column.property().equals(property)) {
        throw new BadInput("column " + quote(column.header()) + " already gives " + property);
      }
    }
    return property;
  }

  private static List<Property> candidates(ClassDef type, String name) {
    List<Property> exact =
        properties(type).filter(property -> property.name().equals(name)).toList();
    String wanted = Spelling.fold(name);
    return !exact.isEmpty() || name.isEmpty()
        ? exact
        : properties(type)
            .filter(property -> spellings(property).anyMatch(wanted::equals))
            .toList();
  }

  /** Why names of which none is a column cannot be a header. */
  String nothingMatches(List<String> names, boolean isCsv) {
    String first = names.get(0);
    String advice = Suggestions.tail(first, names(source.type()));
    return (isCsv ? "the first row" : "each object")
        + " must name attributes of "
        + source.type()
        + ", but starts with "
        + quote(first)
        + " and names none"
        + (!isCsv
            ? "; the file must be an array of objects, or have one on each line"
            : names.size() == 1 && first.matches("(?s).*[^\\w ].*")
                ? "; give the file's delimiter (--delimiter)"
                : advice);
  }

  private static Stream<String> spellings(Property property) {
    String name = Spelling.fold(property.name());
    return property.field().type().isObject() ? Stream.of(name, name + "id") : Stream.of(name);
  }

  private static Stream<Property> properties(ClassDef type) {
    return type.members(Property.class).stream()
        .filter(property -> property.field().kind() != Field.Kind.HIDDEN);
  }

  private static List<String> names(ClassDef type) {
    return properties(type).map(Property::name).toList();
  }
}
