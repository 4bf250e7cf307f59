package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Text;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums up a stretch of a journal. */
record Writes(Txn tx, int start, int end) {
  /** The fields that were written, and the classes that gained or lost objects. */
  Set<Object> changedParts() {
    Set<Object> parts = new HashSet<>();
    changes()
        .forEach(
            change -> {
              if (change.field() != null) {
                parts.add(change.field());
              } else {
                parts.addAll(change.object().type().ancestors());
              }
            });
    return parts;
  }

  /** How many objects were created and deleted and, if asked, changed. */
  List<String> sentences(boolean ofAttributesToo) {
    record Kind(String before, String after) {}
    Map<Kind, Set<Instance>> objects = new LinkedHashMap<>();
    changes()
        .forEach(
            change -> {
              Field field = change.field();
              Instance object = change.object();
              if (change.isInterim()) {
                return;
              }
              if (change.kind() == Change.Kind.BECAME) {
                objects
                    .computeIfAbsent(
                        new Kind("change ", " of " + change.before() + " to " + change.after()),
                        kind -> new HashSet<>())
                    .add(object);
              } else if (field == null
                  || (ofAttributesToo
                      && object.shape().has(field)
                      && !field.isDerived()
                      && !field.isMirror()
                      && !tx.isNew(object)
                      && object.exists())) {
                objects
                    .computeIfAbsent(
                        field != null
                            ? new Kind("write " + object.type().member(field.name()) + " of ", "")
                            : new Kind(
                                change.kind() == Change.Kind.CREATED ? "create " : "delete ",
                                " of " + object.type()),
                        kind -> new HashSet<>())
                    .add(object);
              }
            });
    return objects.entrySet().stream()
        .map(
            each ->
                each.getKey().before()
                    + Text.count(each.getValue().size(), "object")
                    + each.getKey().after())
        .toList();
  }

  private Stream<Change> changes() {
    return IntStream.range(start, end)
        .mapToObj(tx.journal()::get)
        .filter(Change.class::isInstance)
        .map(Change.class::cast);
  }
}
