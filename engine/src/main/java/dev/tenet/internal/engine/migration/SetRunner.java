package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.Progress;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Migrate;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.program.code.EarlierState;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Passes;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the {@code set} of a migration on the copied objects. */
final class SetRunner implements EarlierState {
  private static final int MOST_SHOWN = 3;

  /** What one entry has done. */
  private static final class Tally {
    long objects;
    final List<String> examples = new ArrayList<>();
  }

  private record Entry(Migrate.Setting setting, Expression value, Tally tally) {}

  private final Txn old;
  private final Txn tx;
  private final Conversions conversions;
  private final ObjectCopier copier;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private final Map<ClassDef, List<Entry>> entries = new HashMap<>();

  /** Takes a transaction that raises no rule. */
  SetRunner(
      Txn old,
      Txn tx,
      ObjectCopier copier,
      Conversions conversions,
      List<Migrate.Setting> settings) {
    this.old = old;
    this.tx = tx;
    this.conversions = conversions;
    this.copier = copier;
    for (Migrate.Setting setting : settings) {
      entries
          .computeIfAbsent(setting.type(), type -> new ArrayList<>())
          .add(
              new Entry(
                  setting,
                  tx.program().compiler().query(setting.value(), setting.inputs()),
                  tallies.computeIfAbsent(setting.name(), name -> new Tally())));
    }
  }

  void run(Progress progress) {
    tx.silenced(
        () -> {
          Passes.over(
              tx.objects().inOrderOfAge(entries.keySet()),
              "setting values",
              progress,
              object -> {
                for (Entry entry : requireNonNull(entries.get(object.type()))) {
                  if (object.exists()) {
                    set(object, entry);
                  }
                }
              });
          for (Instance gone : copier.goneObjects()) {
            entries.getOrDefault(gone.type(), List.of()).stream()
                .filter(entry -> reachesDeleted(entry.setting()))
                .forEach(entry -> set(gone, entry));
          }
          tx.finish();
        });
  }

  /**
   * Waiting work may read the last values of a deleted object, but nothing is to be created for
   * one.
   */
  static boolean reachesDeleted(Migrate.Setting setting) {
    return !Effects.writes(setting.value());
  }

  private void set(Instance object, Entry entry) {
    Migrate.Setting setting = entry.setting();
    try {
      Object value = entry.value().evaluate(tx, object, object, this);
      if (!object.exists()) {
        object.recall(setting.field(), value);
        return;
      }
      tx.write(object, setting.field(), Stmt.Mode.SET, value);
      entry.tally().objects++;
      if (value != null && entry.tally().examples.size() < MOST_SHOWN) {
        entry.tally().examples.add(example(original(object), setting, value));
      }
    } catch (Refusal refusal) {
      Instance original = original(object);
      throw Migration.refusal(
          "cannot set "
              + setting.name()
              + " for "
              + original
              + (object.exists() ? "" : ", which is deleted but has waiting work"),
          original,
          refusal.at(setting.span()));
    }
  }

  @Override
  public @Nullable Object carry(@Nullable Object value, Type from, Type type) {
    Object surviving = Values.mapObjects(value, each -> copier.copyOf(each.id()));
    if (type.isObject()) {
      return surviving;
    }
    Trimming trimming = new Trimming(conversions);
    Object fitted = trimming.fit(surviving, from, type, null);
    if (!trimming.cuts().isEmpty()) {
      Trimming.Cut cut = trimming.cuts().get(0);
      throw Refusal.error(
          Objects.requireNonNullElse(
              cut.cause(), type + " has no place for the part " + cut.path()));
    }
    return fitted;
  }

  private String example(Instance original, Migrate.Setting setting, Object value) {
    String read =
        setting.reads().stream()
            .map(name -> name + " = " + shown(original, name))
            .collect(joining(", "));
    return "  " + original + ": " + (read.isEmpty() ? "" : read + " -> ") + Text.brief(value);
  }

  private String shown(Instance original, String property) {
    try {
      return Text.brief(held(original, property));
    } catch (Refusal inABranchNotTaken) {
      return "an error";
    }
  }

  private Instance original(Instance object) {
    return copier.originalOf(object);
  }

  private @Nullable Object held(Instance original, String property) {
    Field field = ((Property) requireNonNull(original.type().member(property))).field();
    Object value = old.program().compiler().read(old, original, field);
    return value instanceof Collection<?> items ? Values.snapshot(items, field.type()) : value;
  }

  @Override
  public @Nullable Object read(Instance object, String property) {
    return Values.mapObjects(
        held(original(object), property),
        each -> Objects.requireNonNullElse(copier.copyOf(each.id()), each));
  }

  /** A sentence for each entry, and an indented one for each of its first values. */
  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    tallies.forEach(
        (name, tally) -> {
          sentences.add("set " + name + " for " + Text.count(tally.objects, "object"));
          sentences.addAll(tally.examples);
        });
    return sentences;
  }
}
