package dev.tenet.internal.engine.codec;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.engine.journal.Change;
import dev.tenet.internal.engine.journal.Entry;
import dev.tenet.internal.engine.journal.Journal;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.store.Element;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Row;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.work.Job;
import dev.tenet.internal.engine.work.Occurrence;
import dev.tenet.internal.persistence.Batch;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Turns what has changed in one database into a batch of records. Derived values are never stored.
 */
public final class Encoder {
  private static final List<Space> SPACES = List.of(Space.values());

  private final Database db;
  private final Header header;
  private final Ghosts ghosts;
  private final Dangling dangling;
  private final Output scratch = new Output();
  private final List<List<Field>> layouts;

  public Encoder(Database db, SchemaSources sources) {
    this(db, sources, new Dangling());
  }

  Encoder(Database db, SchemaSources sources, Dangling dangling) {
    this.dangling = dangling;
    this.db = db;
    this.header = Header.of(sources, db.schema());
    this.ghosts = new Ghosts(db.work().mentions());
    this.layouts =
        IntStream.range(0, header.layout().size())
            .mapToObj(number -> header.fields(number, db.schema()))
            .toList();
  }

  Ghosts ghosts() {
    return ghosts;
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
    ghosts.begin(journal, batch);
    Set<Instance> objects = new LinkedHashSet<>();
    Set<Instance> changedGhosts = new LinkedHashSet<>();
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
          dangling.rewritten(Space.ELEMENT.key(element.id()), db.objects().undo());
        } else if (change.kind() == Change.Kind.CREATED) {
          put(change.object(), batch);
        } else if (!isNew.test(change.object())
            && (field == null || (!field.isDerived() && !field.isMirror()))) {
          objects.add(change.object());
        }
      } else if (entry instanceof Change change && ghosts.stored().contains(change.object())) {
        changedGhosts.add(change.object());
      }
    }
    objects.forEach(object -> put(object, batch));
    rows.forEach(
        (key, first) -> {
          dangling.rewritten(key, db.objects().undo());
          Row row = first.table().get(first.id());
          if (row != null) {
            put(key, row, batch);
          } else if (first.before() != null) {
            batch.delete(key);
          }
        });
    if (!changedGhosts.isEmpty()) {
      ghosts.mentioned(changedGhosts, batch);
    }
    ghosts.sweep(batch);
    putIds(batch);
  }

  /** Adds every record of the database. */
  public void putAll(Batch batch) {
    putHeader(batch);
    eachStored(object -> put(object, batch), element -> put(element, batch));
    db.work()
        .tables()
        .forEach(table -> table.all().forEach(row -> put(table.space().key(row.id()), row, batch)));
    db.work().revisions().forEach((id, record) -> batch.put(Space.REVISION.key(id), record));
    putIds(batch);
  }

  /** Removes every record of the database. */
  public void deleteAll(Batch batch) {
    dangling.keys().forEach(batch::delete);
    eachStored(
        object -> batch.delete(Space.OBJECT.key(object.id())),
        element -> batch.delete(Space.ELEMENT.key(element.id())));
    db.work()
        .tables()
        .forEach(table -> table.all().forEach(row -> batch.delete(table.space().key(row.id()))));
    db.work().revisions().forEach((id, record) -> batch.delete(Space.REVISION.key(id)));
    ghosts.stored().forEach(ghost -> batch.delete(Space.GHOST.key(ghost.id())));
  }

  private void eachStored(Consumer<Instance> objects, Consumer<Element> elements) {
    for (Instance object : db.objects().all()) {
      if (!object.shape().isTransient()) {
        objects.accept(object);
        object.shape().attributes().stream()
            .filter(field -> field.type().isCollection() && !field.isMirror())
            .forEach(field -> object.elements(field).rows().forEach(elements));
      }
    }
  }

  private void put(Instance object, Batch batch) {
    long key = Space.OBJECT.key(object.id());
    dangling.rewritten(key, db.objects().undo());
    if (!object.exists()) {
      batch.delete(key);
      ghosts.deleted(object, batch);
      return;
    }
    Output out = scratch.reset().number(object.type().index());
    for (Field field : layouts.get(object.type().index())) {
      out.value(object.get(field));
    }
    out.putIn(batch, key);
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

  private void put(long key, Row row, Batch batch) {
    byte[] bytes = WorkCodec.encode(row, db.work());
    if (bytes != null) {
      batch.put(key, bytes);
      ghosts.mentioned(
          row instanceof Job job
              ? job.occasion().contents()
              : row instanceof Occurrence occurrence ? occurrence.event() : List.of(),
          batch);
    }
  }

  private void putIds(Batch batch) {
    putIds(batch, db.ids().silentCommits());
  }

  public void putIds(Batch batch, long silentCommits) {
    Output out = scratch.reset().number(SPACES.size());
    for (Space space : SPACES) {
      out.number(db.ids().toStore(space));
    }
    if (silentCommits > 0) {
      out.number(silentCommits);
    }
    out.putIn(batch, Header.IDS_KEY);
  }
}
