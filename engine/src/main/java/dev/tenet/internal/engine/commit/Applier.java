package dev.tenet.internal.engine.commit;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.journal.Reclassing;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.state.work.Revisions;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.persistence.ChangeSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Applies one change set to a database. It keeps indexes, derived values, due work and DRL facts
 * current, and fires nothing: the rules ran where the change set was made. Deletions come first,
 * and then the records in the order of their keys.
 */
final class Applier {
  private record Unread(Instance object, Input rest, RecordIndex.ClassRecord form) {}

  private final RecordIndex index;
  private final Txn txn;
  private final State state;
  private final Journal journal;
  private final boolean startsEmpty;
  private final List<Unread> unread = new ArrayList<>();
  private final RowSet<Instance> uncreated = new RowSet<>();
  private final Map<Long, Instance> deleted = new HashMap<>();
  private final Map<Instance, Input> lastValues = new LinkedHashMap<>();
  private final Map<List<String>, List<String>> partNames = new HashMap<>();
  private final Map<Long, Revisions.Replacement> redacted = new HashMap<>();
  private final LongFunction<@Nullable Instance> resolver = this::object;

  /**
   * @param startsEmpty if so, computing all derived values at the end beats following each change
   */
  Applier(RecordIndex index, Txn txn, boolean startsEmpty) {
    this.index = index;
    this.txn = txn;
    this.state = txn.state();
    this.journal = txn.journal();
    this.startsEmpty = startsEmpty;
    if (startsEmpty) {
      journal.stopListing();
      state.objects().ordered().postpone();
    } else {
      // For a read that is under way.
      var unused = state.work().revisions().mark(state.undo());
    }
  }

  /** Comes first, while the state is whole: gives each object the class that its record names. */
  void changeClasses(ChangeSet changes) {
    int start = journal.size();
    Reclassing reclassing = new Reclassing(journal, state.objects());
    changes.forEachPut(
        (key, record) -> {
          Space space = Space.of(key);
          Instance known =
              space == Space.OBJECT || space == Space.LAST_VALUES
                  ? state.objects().byId(Space.idOf(key))
                  : null;
          if (known == null) {
            return;
          }
          Input in = new Input(record, resolver);
          // One that is deleted in the same commit may still leave its last values.
          ClassDef type =
              space == Space.OBJECT
                  ? index.classRecord(in.count()).type()
                  : state.objects().plan().schema().classNamed(in.text());
          if (type != null && type != known.type()) {
            reclassing.leave(known, type, List.of());
          }
        });
    if (journal.size() == start) {
      return;
    }
    txn.deriveAll();
    // What no longer fits has a record of its own in the change set.
    reclassing.finish();
    for (Change change : journal.visibleChangesFrom(start)) {
      Element element = change.element();
      if (element != null && change.kind() == Change.Kind.ADDED) {
        index.elements.insert(element, Undo.NONE);
      } else if (element != null) {
        index.elements.delete(element.id(), Undo.NONE);
      }
    }
  }

  void delete(long key) {
    long id = Space.idOf(key);
    index.dangling.rewritten(key, Undo.NONE);
    switch (Space.of(key)) {
      case OBJECT -> deleteObject(state.objects().byId(id));
      case LAST_VALUES -> index.lastValues.stored().remove(id);
      case ELEMENT -> deleteElement(id);
      case REVISION -> state.work().revisions().dropThrough(id);
      default -> journal.remove(state.work().table(Space.of(key)), id);
    }
  }

  void put(long key, byte[] record) {
    Space space = Space.of(key);
    long id = Space.idOf(key);
    Input in = new Input(record, resolver).sharing(partNames);
    index.dangling.rewritten(key, Undo.NONE);
    if (space.compareTo(Space.LAST_VALUES) > 0) {
      readWaitingObjects();
    }
    switch (space) {
      case HEADER -> state.ids().read(in);
      case OBJECT -> putObject(id, in);
      case LAST_VALUES -> putLastValues(id, in);
      case ELEMENT -> putElement(key, in);
      case REVISION -> putRevision(id, record);
      default -> putRow(state.work().table(space), key, in);
    }
  }

  void finish() {
    readWaitingObjects();
    if (!redacted.isEmpty()) {
      state.work().revisions().replace(redacted);
    }
    if (!startsEmpty) {
      txn.deriveAll();
      txn.drl().absorb();
    }
    // Only now, since following a deletion needs the values that the object had here.
    lastValues.forEach(Applier::recall);
    index.lastValues.applied(lastValues.keySet(), deleted.values());
    if (startsEmpty) {
      new SchemaAdoption(txn).derive(field -> true);
    }
    journal.keep();
  }

  /** One that is here already has had something erased from it. */
  private void putRevision(long id, byte[] record) {
    StoredRevision revision = StoredRevision.decode(record);
    Revisions history = state.work().revisions();
    if (id <= history.lastId()) {
      redacted.put(id, new Revisions.Replacement(revision.count(), record));
    } else {
      history.add(id, revision.time(), revision.count(), record, record.length);
    }
  }

  /** Its elements, and the references to it, have records of their own in the change set. */
  private void deleteObject(@Nullable Instance object) {
    if (object != null) {
      deleted.put(object.id(), object);
      journal.delete(object);
      for (Field field : object.shape().stored()) {
        if ((field.isDerived() || !field.type().hasRows()) && field.type().holdsObjects()) {
          journal.link(object, field, null);
        }
      }
    }
  }

  /** An object that refers to a later one has to wait for it. Most do not. */
  private void putObject(long id, Input in) {
    RecordIndex.ClassRecord form = index.classRecord(in.count());
    Instance known = startsEmpty ? null : state.objects().byId(id);
    Instance object = known != null ? known : state.objects().allocate(id, form.type());
    Input rest = in.copy();
    @Nullable Object[] values = new Object[form.fields().size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = form.read(i, in);
    }
    if (!in.hasMissedAnObject()) {
      write(object, form.fields(), values);
      return;
    }
    unread.add(new Unread(object, rest, form));
    if (known == null) {
      uncreated.insert(object, Undo.NONE);
    }
  }

  private void readWaitingObjects() {
    for (Unread next : unread) {
      @Nullable Object[] values = new Object[next.form().fields().size()];
      Map<Field, Long> missing = new LinkedHashMap<>();
      for (int i = 0; i < values.length; i++) {
        values[i] = next.form().read(i, next.rest());
        if (next.rest().hasMissedAnObject()) {
          missing.put(next.form().fields().get(i), next.rest().takeMissingObject());
        }
      }
      write(next.object(), next.form().fields(), values);
      long key = Space.OBJECT.key(next.object().id());
      missing.forEach(
          (field, id) -> index.dangling.add(key, next.object() + "." + field, id, false));
    }
    unread.clear();
  }

  private void write(Instance object, List<Field> fields, @Nullable Object[] values) {
    boolean isNew = !object.exists();
    for (int i = 0; isNew && i < values.length; i++) {
      if (!fields.get(i).type().holdsObjects()) {
        object.prefill(fields.get(i), values[i]);
      }
    }
    for (int i = 0; i < values.length; i++) {
      if (!isNew || fields.get(i).type().holdsObjects()) {
        journal.link(object, fields.get(i), values[i]);
      }
    }
    if (isNew) {
      journal.create(object);
    }
  }

  private void putLastValues(long id, Input in) {
    ClassDef type = requireNonNull(txn.program().schema().classNamed(in.text()));
    lastValues.put(
        index
            .lastValues
            .stored()
            .computeIfAbsent(
                id,
                unused ->
                    deleted.containsKey(id) ? deleted.get(id) : state.objects().allocate(id, type)),
        in);
  }

  private static void recall(Instance gone, Input in) {
    Struct values = in.required(Struct.class);
    for (Field field : gone.shape().stored()) {
      if (field.kind() != Field.Kind.HIDDEN) {
        gone.recall(field, values.get(field.name()));
      }
    }
  }

  private void deleteElement(long id) {
    Element element = index.elements.get(id);
    if (element != null) {
      index.elements.delete(id, Undo.NONE);
      journal.remove(element);
    }
  }

  private void putElement(long key, Input in) {
    if (!startsEmpty) {
      // The entry of a map keeps its record when its value changes.
      deleteElement(Space.idOf(key));
    }
    Instance owner = in.optional(Instance.class);
    String attribute = in.text();
    Object value = in.value();
    boolean leftOut =
        in.hasMissedAnObject()
            && (owner == null || value == null || lacksItsKey(owner, attribute, value));
    if (in.hasMissedAnObject()) {
      String what =
          "an element of " + (owner == null ? "'" + attribute + "'" : owner + "." + attribute);
      index.dangling.add(key, what, in.takeMissingObject(), leftOut);
    }
    if (!leftOut) {
      Attribute member = (Attribute) requireNonNull(requireNonNull(owner).type().member(attribute));
      Element element = new Element(Space.idOf(key), owner, member.field(), value);
      index.elements.insert(element, Undo.NONE);
      journal.insert(element);
    }
  }

  private static boolean lacksItsKey(Instance owner, String attribute, Object value) {
    return owner.type().member(attribute) instanceof Attribute member
        && member.field().type().isMap()
        && ((Struct) value).get(MapType.PARTS.get(0)) == null;
  }

  private <R extends Row> void putRow(Table<R> table, long key, Input in) {
    Input start = in.copy();
    R row = null;
    try {
      row = table.read(Space.idOf(key), in);
    } catch (Input.Absent noSubject) {
      if (!in.hasMissedAnObject()) {
        throw noSubject;
      }
    }
    if (in.hasMissedAnObject()) {
      index.dangling.add(key, table.describe(start), in.takeMissingObject(), row == null);
    } else if (row == null) {
      index.dangling.addOrphan(key, table.describe(start));
    }
    if (row != null) {
      journal.put(table, row);
    }
  }

  private @Nullable Instance object(long id) {
    Instance object = state.objects().byId(id);
    object = object != null ? object : uncreated.get(id);
    return object != null ? object : index.lastValues.stored().get(id);
  }
}
