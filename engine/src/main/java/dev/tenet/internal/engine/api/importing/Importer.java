package dev.tenet.internal.engine.api.importing;

import static java.util.Objects.requireNonNull;

import dev.tenet.Import;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.engine.api.importing.files.BadInput;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Runs an import: reads all files, resolves their references, then creates the objects. */
public final class Importer {
  private final ImportTarget target;
  private final RowCollector intake;
  private final ImportErrors faults;
  private final Origins origins;

  private Importer(ImportPlan plan, ImportTarget target) {
    this.target = target;
    this.intake = new RowCollector(plan, target);
    this.faults = intake.faults;
    this.origins = new Origins(intake.rows);
  }

  /**
   * Creates an object for each row, and gives their number by class, in the order of the files.
   *
   * @throws dev.tenet.ImportException if a file or a row is bad; the caller undoes what was created
   */
  public static Map<String, Long> run(Import files, ImportTarget target) {
    return new Importer((ImportPlan) files, target).run();
  }

  private Map<String, Long> run() {
    intake.readAll();
    // With a file unread, each reference into it would be reported too, and bury the cause.
    if (faults.fileFaults() == 0) {
      resolveReferences();
    }
    faults.throwIfAny();
    target.origins(origins::of);
    if (intake.plan.auditor != null) {
      target.audit(intake.plan.auditor);
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    intake.plan.sources().forEach(source -> counts.put(source.className(), 0L));
    for (Row row : intake.rows) {
      target.create(row.object(), row.given());
      counts.merge(row.type().name(), 1L, Long::sum);
    }
    target.link();
    // Links go to the first holder of a key, so these checks would bury the key's own refusal.
    List<Row> distinct = intake.rows.stream().filter(row -> !repeatsKey(row)).toList();
    eachCell(distinct, this::checkRelationship);
    faults.throwIfAny();
    eachCell(distinct, this::checkDerived);
    faults.throwIfAny();
    return Collections.unmodifiableMap(counts);
  }

  private boolean repeatsKey(Row row) {
    Key key = row.type().key();
    if (key == null
        || row.columns().stream()
            .noneMatch(column -> column.field().isDerived() || column.isContestable())) {
      return false;
    }
    List<@Nullable Object> parts = new ArrayList<>();
    key.fields().forEach(field -> parts.add(target.read(row.object(), field)));
    return !parts.contains(null) && !row.object().equals(target.find(key.owner(), parts));
  }

  private void resolveReferences() {
    References references = new References(intake.rows, intake.labelled, target);
    BiConsumer<Row, Column> resolve =
        (row, column) -> {
          Object value = references.resolve(row.get(column));
          row.set(column, value == null ? null : target.fit(value, column.field()));
        };
    eachCell(intake.rows, resolve);
    eachCell(intake.repeats.keySet(), resolve);
    intake.repeats.forEach(
        (row, earlier) -> {
          for (Column column : row.columns()) {
            if (!Values.equal(row.get(column), earlier.valueOf(column.field()))) {
              faults.inCell(
                  row, column, "the same object is at " + earlier.place() + " with another value");
            }
          }
        });
    if (references.metActivations()) {
      target.warn(
          "activations do not travel with objects; those that the files name count as ended");
    }
  }

  /** Either side can give a link, so the other may have added to it or taken it away. */
  private void checkRelationship(Row row, Column column) {
    Object given = row.get(column);
    if (given == null || !column.isContestable()) {
      return;
    }
    Field inverse = requireNonNull(column.field().inverse());
    Object linked = target.read(row.object(), column.field());
    if (given instanceof Collection<?> members && linked instanceof Collection<?> actual) {
      if (!new HashSet<>(members).equals(new HashSet<>(actual))) {
        throw new BadInput(
            "other rows disagree, and make " + column.property() + " " + Text.brief(actual));
      }
      if (given instanceof List && !Values.identical(given, linked)) {
        target.reorder(row.object(), column.field(), given);
      }
    } else if (!given.equals(linked)) {
      throw new BadInput(
          column.property()
              + (inverse.type().isCollection()
                  ? " is given another value by the other side of the relationship"
                  : " is one-to-one, and another row gives one of these two objects a different partner"));
    }
  }

  private void checkDerived(Row row, Column column) {
    if (column.field().isDerived()) {
      Object given = target.fit(row.get(column), column.field());
      Object computed = target.read(row.object(), column.field());
      if (!Values.equal(given, computed)) {
        throw new BadInput(
            "the file has "
                + show(given)
                + ", but "
                + column.property()
                + " computes to "
                + show(computed));
      }
    }
  }

  private static String show(@Nullable Object value) {
    return value == null
        ? "no value"
        : value instanceof String text ? BadInput.quote(text) : Text.brief(value);
  }

  private void eachCell(Collection<Row> rows, BiConsumer<Row, Column> visitor) {
    for (Row row : rows) {
      for (Column column : row.columns()) {
        try {
          visitor.accept(row, column);
        } catch (BadInput e) {
          faults.inCell(row, column, e.reason());
        } catch (IllegalArgumentException outOfRange) {
          faults.inCell(row, column, String.valueOf(outOfRange.getMessage()));
        }
      }
    }
  }
}
