package dev.tenet.internal.engine.commit;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.persistence.Batch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the records by which a copy under another schema differs from the database that is stored,
 * so that the others need not be rewritten.
 */
public final class Difference {
  private final Encoder stored;
  private final Encoder copy;
  private final Batch batch;
  private final Output before = new Output();
  private final Output after = new Output();

  /** Records that name a missing object are not what the state would write. */
  private final boolean trustsStored;

  /**
   * By class of the copy, what its stored records read as beyond the fields of the stored layout.
   */
  private final Map<ClassDef, List<@Nullable Object>> appended = new HashMap<>();

  private Difference(Encoder stored, Encoder copy, Batch batch) {
    this.stored = stored;
    this.copy = copy;
    this.batch = batch;
    trustsStored = stored.dangling.keys().isEmpty();
  }

  /** The header of the copy must come from {@link Header#forCopy}. */
  public static void put(Encoder stored, Encoder copy, Batch batch) {
    new Difference(stored, copy, batch).put();
  }

  private void put() {
    copy.putHeader(batch);
    stored.dangling.keys().forEach(batch::delete);
    stored.lastValues().stored().keySet().forEach(id -> batch.delete(Space.LAST_VALUES.key(id)));
    for (Instance old : stored.state.objects().all()) {
      if (!old.shape().isTransient() && storedObject(copy, old.id()) == null) {
        batch.delete(Space.OBJECT.key(old.id()));
        Encoder.eachElement(old, element -> batch.delete(Space.ELEMENT.key(element.id())));
      }
    }
    for (Instance object : copy.state.objects().all()) {
      if (!object.shape().isTransient()) {
        putObject(storedObject(stored, object.id()), object);
      }
    }
    for (Table<?> table : copy.state.work().tables()) {
      putRows(stored.state.work().table(table.space()), table);
    }
    putHistory();
    copy.putIds(batch);
  }

  private static @Nullable Instance storedObject(Encoder database, long id) {
    Instance object = database.state.objects().byId(id);
    return object == null || object.shape().isTransient() ? null : object;
  }

  private void putObject(@Nullable Instance old, Instance object) {
    Map<Long, Element> elements = new HashMap<>();
    if (old != null) {
      stored.write(old, before.reset());
      appended
          .computeIfAbsent(
              object.type(), type -> copy.defaultsFrom(type, stored.fields(old.type()).size()))
          .forEach(before::value);
      Encoder.eachElement(old, element -> elements.put(element.id(), element));
    }
    copy.write(object, after.reset());
    putUnlessSame(Space.OBJECT.key(object.id()), old != null);
    Encoder.eachElement(
        object,
        element -> {
          Element was = elements.remove(element.id());
          if (was != null) {
            Encoder.write(was, before.reset());
          }
          Encoder.write(element, after.reset());
          putUnlessSame(Space.ELEMENT.key(element.id()), was != null);
        });
    elements.keySet().forEach(id -> batch.delete(Space.ELEMENT.key(id)));
  }

  private <A extends Row, B extends Row> void putRows(Table<A> old, Table<B> table) {
    for (A was : old.all()) {
      if (table.get(was.id()) == null) {
        batch.delete(old.space().key(was.id()));
      }
    }
    for (B row : table.all()) {
      A was = old.get(row.id());
      boolean wasStored = was != null && old.write(was, before.reset());
      if (table.write(row, after.reset())) {
        putUnlessSame(table.space().key(row.id()), wasStored);
        copy.lastValues().mentioned(table.mentions(row), batch);
      } else if (wasStored) {
        batch.delete(table.space().key(row.id()));
      }
    }
  }

  private void putHistory() {
    Map<Long, byte[]> records = new HashMap<>();
    stored.state.work().revisions().forEach(records::put);
    copy.state
        .work()
        .revisions()
        .forEach(
            (id, record) -> {
              if (!Arrays.equals(records.remove(id), record)) {
                batch.put(Space.REVISION.key(id), record);
              }
            });
    records.keySet().forEach(id -> batch.delete(Space.REVISION.key(id)));
  }

  private void putUnlessSame(long key, boolean wasStored) {
    if (!wasStored
        || !trustsStored
        || !Arrays.equals(before.array(), 0, before.size(), after.array(), 0, after.size())) {
      batch.put(key, after.array(), after.size());
    }
  }
}
