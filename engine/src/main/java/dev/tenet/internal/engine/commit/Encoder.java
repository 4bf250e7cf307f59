package dev.tenet.internal.engine.commit;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Entry;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.persistence.Batch;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Turns what has changed in one database into the records of a change set. Derived values are never
 * stored.
 */
public final class Encoder {

  private final State state;
  private final Header header;
  private final LastValues lastValues;
  private final Dangling dangling;
  private final Output scratch = new Output();
  private final List<List<Field>> layouts;

  /** By the index of a class, its number in records. */
  private final int[] classNumbers;

  public Encoder(State state, Header header) {
    this(state, header, new Dangling());
  }

  Encoder(State state, Header header, Dangling dangling) {
    this(state, header, dangling, new LastValues(state.work().mentions()));
  }

  private Encoder(State state, Header header, Dangling dangling, LastValues lastValues) {
    List<ClassDef> classes = state.objects().plan().schema().classes();
    this.dangling = dangling;
    this.state = state;
    this.header = header;
    this.lastValues = lastValues;
    this.layouts = classes.stream().map(header::fields).toList();
    this.classNumbers = classes.stream().mapToInt(header::numberOf).toArray();
  }

  /** One that goes on from the same records, for a state that has taken over this one's data. */
  public Encoder continuedAs(State later, Header extended) {
    return new Encoder(later, extended, dangling, lastValues);
  }

  public Header header() {
    return header;
  }

  LastValues lastValues() {
    return lastValues;
  }

  /** A sentence for each stored record that names an object which is not stored. */
  public List<String> dangling() {
    return dangling.sentences();
  }

  public void putHeader(Batch batch) {
    batch.put(Header.KEY, header.encode());
  }

  /** Adds the net effect of a finished transaction. */
  public void putChanges(Journal journal, Predicate<Instance> isNew, Batch batch) {
    lastValues.begin(journal, batch);
    Set<Instance> objects = new LinkedHashSet<>();
    Set<Instance> changedGone = new LinkedHashSet<>();
    Map<Long, Entry.OfRow<?>> rows = new LinkedHashMap<>();
    for (int i = 0; i < journal.size(); i++) {
      Entry entry = journal.get(i);
      if (entry instanceof Entry.OfRow<?> row) {
        rows.putIfAbsent(row.table().space().key(row.id()), row);
      } else if (entry instanceof Change change && !change.object().shape().isTransient()) {
        Element element = change.element();
        Field field = change.field();
        if (element != null && change.kind() == Change.Kind.ADDED) {
          put(element, batch);
        } else if (element != null) {
          batch.delete(Space.ELEMENT.key(element.id()));
          dangling.rewritten(Space.ELEMENT.key(element.id()), state.undo());
        } else if (change.kind() == Change.Kind.CREATED) {
          put(change.object(), batch);
        } else if (!isNew.test(change.object())
            && (field == null || (!field.isDerived() && !field.isMirror()))) {
          objects.add(change.object());
        }
      } else if (entry instanceof Change change && lastValues.stored().contains(change.object())) {
        changedGone.add(change.object());
      }
    }
    objects.forEach(object -> put(object, batch));
    rows.forEach(
        (key, first) -> {
          dangling.rewritten(key, state.undo());
          if (!put(first.table(), first.id(), batch) && first.before() != null) {
            batch.delete(key);
          }
        });
    if (!changedGone.isEmpty()) {
      lastValues.mentioned(changedGone, batch);
    }
    lastValues.sweep(batch, batch.erases());
    putIds(batch);
  }

  /** Adds every record of the database. */
  public void putAll(Batch batch) {
    putHeader(batch);
    eachStored(object -> put(object, batch), element -> put(element, batch));
    state.work().tables().forEach(table -> table.all().forEach(row -> put(table, row.id(), batch)));
    state.work().revisions().forEach((id, record) -> batch.put(Space.REVISION.key(id), record));
    putIds(batch);
  }

  /** Removes every record of the database. */
  public void deleteAll(Batch batch) {
    dangling.keys().forEach(batch::delete);
    eachStored(
        object -> batch.delete(Space.OBJECT.key(object.id())),
        element -> batch.delete(Space.ELEMENT.key(element.id())));
    state
        .work()
        .tables()
        .forEach(table -> table.all().forEach(row -> batch.delete(table.space().key(row.id()))));
    state.work().revisions().forEach((id, record) -> batch.delete(Space.REVISION.key(id)));
    lastValues.stored().forEach(gone -> batch.delete(Space.LAST_VALUES.key(gone.id())));
  }

  private void eachStored(Consumer<Instance> objects, Consumer<Element> elements) {
    for (Instance object : state.objects().all()) {
      if (!object.shape().isTransient()) {
        objects.accept(object);
        object.shape().attributes().stream()
            .filter(field -> field.type().hasRows() && !field.isMirror())
            .forEach(field -> object.elements(field).rows().forEach(elements));
      }
    }
  }

  private void put(Instance object, Batch batch) {
    long key = Space.OBJECT.key(object.id());
    dangling.rewritten(key, state.undo());
    if (!object.exists()) {
      batch.delete(key);
      lastValues.deleted(object, batch);
      return;
    }
    Output out = scratch.reset().number(classNumbers[object.type().index()]);
    for (Field field : layouts.get(object.type().index())) {
      out.value(object.get(field));
    }
    batch.put(key, out.array(), out.size());
  }

  private static void put(Element element, Batch batch) {
    batch.put(
        Space.ELEMENT.key(element.id()),
        new Output()
            .value(element.owner())
            .text(element.field().name())
            .value(element.value())
            .toBytes());
  }

  /** False if there is no such row. */
  private <R extends Row> boolean put(Table<R> table, long id, Batch batch) {
    R row = table.get(id);
    if (row != null && table.write(row, scratch.reset())) {
      batch.put(table.space().key(id), scratch.array(), scratch.size());
      lastValues.mentioned(table.mentions(row), batch);
    }
    return row != null;
  }

  private void putIds(Batch batch) {
    putIds(batch, state.ids().silentCommits());
  }

  public void putIds(Batch batch, long silentCommits) {
    Output out = scratch.reset();
    state.ids().write(out, silentCommits);
    batch.put(Header.IDS_KEY, out.array(), out.size());
  }
}
