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
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.persistence.Batch;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns what has changed in one database into the records of a change set. Derived values are never
 * stored.
 */
public final class Encoder {

  final State state;
  private final Header header;
  private final LastValues lastValues;
  final Dangling dangling;
  private final Output scratch = new Output();
  private final List<List<Field>> layouts;

  /** By the index of a class, its number in records. */
  private final int[] classNumbers;

  /** Null until the commits of other instances are to be applied between this one's. */
  private @Nullable RecordIndex index;

  public Encoder(State state, Header header) {
    this(state, header, new Dangling(), new LastValues(state.work().mentions()));
  }

  Encoder(State state, Header header, Dangling dangling, LastValues lastValues) {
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

  /** The first call reads all objects. From then on, each commit keeps it current. */
  RecordIndex index() {
    if (index == null) {
      RecordIndex built =
          new RecordIndex(header, state.objects().plan().schema(), lastValues, dangling);
      state
          .objects()
          .all()
          .forEach(
              object -> eachElement(object, element -> built.elements.insert(element, Undo.NONE)));
      index = built;
    }
    return index;
  }

  private void index(Element element, boolean added) {
    if (index != null && added) {
      index.elements.insert(element, state.undo());
    } else if (index != null) {
      index.elements.delete(element.id(), state.undo());
    }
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
          index(element, true);
        } else if (element != null) {
          batch.delete(Space.ELEMENT.key(element.id()));
          index(element, false);
          dangling.rewritten(Space.ELEMENT.key(element.id()), state.undo());
        } else if (change.kind() == Change.Kind.CREATED) {
          put(change.object(), batch);
        } else if (!isNew.test(change.object())
            && (field == null || (!field.isDerived() && !field.isMirror()))) {
          objects.add(change.object());
        }
      } else if (entry instanceof Change change
          && lastValues.stored().containsKey(change.object().id())) {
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
    for (Instance object : state.objects().all()) {
      if (!object.shape().isTransient()) {
        put(object, batch);
        eachElement(object, element -> put(element, batch));
      }
    }
    state.work().tables().forEach(table -> table.all().forEach(row -> put(table, row.id(), batch)));
    state.work().revisions().forEach((id, record) -> batch.put(Space.REVISION.key(id), record));
    putIds(batch);
  }

  /** Those that have records. */
  static void eachElement(Instance object, Consumer<Element> visit) {
    for (Field field : object.shape().attributes()) {
      if (field.type().hasRows() && !field.isMirror()) {
        object.elements(field).rows().forEach(visit);
      }
    }
  }

  /** The attributes that a class's records hold, in their order. */
  List<Field> fields(ClassDef type) {
    return layouts.get(type.index());
  }

  /** What a record of the class reads as, if it ends after so many values. */
  List<@Nullable Object> defaultsFrom(ClassDef type, int length) {
    return fields(type).stream()
        .skip(length)
        .<@Nullable Object>map(header.defaults(type)::get)
        .toList();
  }

  private void put(Instance object, Batch batch) {
    long key = Space.OBJECT.key(object.id());
    dangling.rewritten(key, state.undo());
    if (!object.exists()) {
      batch.delete(key);
      lastValues.deleted(object, batch);
      return;
    }
    write(object, scratch.reset());
    batch.put(key, scratch.array(), scratch.size());
  }

  void write(Instance object, Output out) {
    out.number(classNumbers[object.type().index()]);
    for (Field field : fields(object.type())) {
      out.value(object.get(field));
    }
  }

  private void put(Element element, Batch batch) {
    write(element, scratch.reset());
    batch.put(Space.ELEMENT.key(element.id()), scratch.array(), scratch.size());
  }

  static void write(Element element, Output out) {
    out.value(element.owner()).text(element.field().name()).value(element.value());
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

  void putIds(Batch batch) {
    putIds(batch, state.ids().silentCommits());
  }

  public void putIds(Batch batch, long silentCommits) {
    Output out = scratch.reset();
    state.ids().write(out, silentCommits);
    batch.put(Header.IDS_KEY, out.array(), out.size());
  }
}
