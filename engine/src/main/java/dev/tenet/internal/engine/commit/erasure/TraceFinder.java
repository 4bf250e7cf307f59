package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.engine.commit.StoredChange;
import dev.tenet.internal.engine.commit.StoredRevision;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the {@link Traces} of a transaction's forgotten objects, from the objects, the journal
 * and the history.
 */
final class TraceFinder {
  private static final int SHORTEST_PHRASE = 3;
  private static final int FEWEST_DIGITS = 5;

  private final Txn txn;
  private final Set<Long> ids;
  private final Map<Long, ClassDef> classes = new HashMap<>();
  private final Set<Long> neighbours = new HashSet<>();
  private final Set<Object> values = new HashSet<>();
  private final Set<String> labels = new HashSet<>();

  /** The values that could identify somebody, by their keys, with their spellings. */
  private final Map<Object, Set<String>> telling = new HashMap<>();

  private TraceFinder(Txn txn) {
    this.txn = txn;
    this.ids = txn.forgotten().keySet();
  }

  static Traces find(Txn txn) {
    TraceFinder finder = new TraceFinder(txn);
    finder.readObjects();
    finder.readJournal();
    finder.readHistory();
    finder.dropSharedValues();
    finder.neighbours.removeIf(finder.ids::contains);
    Set<String> phrases = new HashSet<>(finder.labels);
    finder.telling.values().forEach(phrases::addAll);
    return new Traces(
        finder.ids,
        Set.copyOf(finder.classes.values()),
        finder.neighbours,
        finder.values,
        new Phrases(phrases));
  }

  private void readObjects() {
    txn.forgotten().values().stream().filter(Objects::nonNull).forEach(this::read);
    if (txn.forgotten().containsValue(null)) {
      txn.work().mentions().objects().stream()
          .filter(object -> ids.contains(object.id()))
          .forEach(this::read);
    }
  }

  private void read(Instance object) {
    if (classes.put(object.id(), object.type()) != null) {
      return;
    }
    addLabel(object.toString());
    object.declaredValues().forEach((attribute, value) -> add(object.id(), attribute, value));
    if (object.exists()) {
      object
          .shape()
          .incoming()
          .forEach(
              field -> txn.objects().holders(field, object, holder -> neighbours.add(holder.id())));
    }
  }

  /** The history may be switched off, and does not say what caused a change. */
  private void readJournal() {
    Set<Change> following = new HashSet<>();
    for (int i = 0; i < txn.journal().size(); i++) {
      if (txn.journal().get(i) instanceof Change change) {
        Field field = change.field();
        boolean own = ids.contains(change.object().id());
        if (own) {
          read(change.object());
        }
        boolean linked =
            field != null
                && change.isVisible()
                && note(
                    change.object().id(),
                    field.name(),
                    Causes.shown(change, change.before()),
                    Causes.shown(change, change.after()));
        if (own
            || linked
            || (field != null
                && field.isDerived()
                && change.cause() instanceof Change cause
                && following.contains(cause))) {
          following.add(change);
          neighbours.add(change.object().id());
        }
      }
    }
  }

  private void readHistory() {
    // The class of an object that is long gone is known only from its last change.
    List<StoredChange> own = new ArrayList<>();
    txn.work()
        .revisions()
        .forEach(
            (id, record) -> {
              for (StoredChange change : StoredChange.of(StoredRevision.decode(record))) {
                if (ids.contains(change.object())) {
                  own.add(change);
                } else {
                  note(change);
                }
              }
            });
    for (StoredChange change : own) {
      ObjectRef name = change.name();
      if (name != null) {
        addLabel(name.label());
        classes.computeIfAbsent(
            name.id(), id -> txn.program().schema().classNamed(name.className()));
      }
    }
    own.forEach(this::note);
  }

  private void note(StoredChange change) {
    if (change.attribute() != null) {
      note(change.object(), change.attribute(), change.before(), change.after());
    }
  }

  /** Says whether it changes another object's reference to a forgotten one. */
  private boolean note(
      long object, String attribute, @Nullable Object before, @Nullable Object after) {
    if (ids.contains(object)) {
      add(object, attribute, before);
      add(object, attribute, after);
      return false;
    }
    boolean linked = Parts.any(Arrays.asList(before, after), part -> ids.contains(Parts.id(part)));
    if (linked) {
      neighbours.add(object);
    }
    return linked;
  }

  private void add(long object, String attribute, @Nullable Object value) {
    ClassDef type = classes.get(object);
    Field field =
        type != null && type.member(attribute) instanceof Property property
            ? property.field()
            : null;
    boolean isChoice = field != null && field.type().elementOrSelf() instanceof EnumType;
    Parts.each(
        value,
        part -> {
          if (Parts.id(part) != 0) {
            neighbours.add(Parts.id(part));
          } else if (!(part instanceof Boolean)) {
            values.add(Values.key(part));
            if (!isChoice && isTelling(part)) {
              telling
                  .computeIfAbsent(Values.key(part), key -> new HashSet<>())
                  .add(Text.plain(part).strip());
            }
          }
        });
    Key key = type == null ? null : type.key();
    if (key != null
        && value != null
        && field != null
        && key.fields().equals(List.of(field))
        && !field.type().holdsObjects()) {
      addLabel(type + "[" + Text.literal(value) + "]");
    }
  }

  private static boolean isTelling(Object part) {
    return part instanceof String text
        ? text.strip().length() >= SHORTEST_PHRASE && !text.equals(Traces.BLANK)
        : part instanceof Number
            ? Text.plain(Values.key(part)).chars().filter(Character::isDigit).count()
                >= FEWEST_DIGITS
            : part instanceof LocalDate;
  }

  /** One that only gives the id tells nothing. */
  private void addLabel(String label) {
    if (label.contains("[")) {
      labels.add(label);
    }
  }

  /** A value that another object of the class has too, such as a city, points to nobody. */
  private void dropSharedValues() {
    for (ClassDef type : Set.copyOf(classes.values())) {
      List<Field> fields =
          txn.objects().shape(type).attributes().stream()
              .filter(field -> !field.type().holdsObjects() && !field.type().hasRows())
              .toList();
      for (Instance other : telling.isEmpty() ? List.<Instance>of() : txn.objects().extent(type)) {
        if (!ids.contains(other.id()) && !neighbours.contains(other.id())) {
          fields.forEach(
              field -> Parts.each(other.get(field), part -> telling.remove(Values.key(part))));
        }
      }
    }
  }
}
