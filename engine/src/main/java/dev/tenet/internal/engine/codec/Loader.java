package dev.tenet.internal.engine.codec;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.store.Element;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.store.Row;
import dev.tenet.internal.engine.store.RowSet;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.work.Occurrence;
import dev.tenet.internal.engine.work.StatusRow;
import dev.tenet.internal.persistence.RecordSink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fills a database from its records, which arrive in the order of their spaces. */
public final class Loader implements RecordSink {
  private record Unread(Instance object, Input rest, List<Field> fields) {}

  private record Layout(ClassDef type, List<Field> fields) {}

  private final Function<Header, Database> databaseFor;
  private final Map<Long, Instance> ghosts = new HashMap<>();
  private final List<Unread> unread = new ArrayList<>();
  private final RowSet<Instance> objects = new RowSet<>();
  private final Map<Integer, Layout> layouts = new HashMap<>();
  private final Map<List<String>, List<String>> partNames = new HashMap<>();
  private final LongFunction<@Nullable Instance> resolver = this::object;
  private @Nullable Header header;
  private @Nullable Database db;
  private boolean metUnknownObject;
  private final Dangling dangling = new Dangling();

  /** An object that the record in hand names, and that is not stored; or 0. */
  private long missingId;

  /** Takes what makes the empty database for a stored schema. */
  public Loader(Function<Header, Database> databaseFor) {
    this.databaseFor = databaseFor;
  }

  @Override
  public void accept(long key, byte[] value) {
    if (key == Header.KEY) {
      header = Header.decode(value);
      db = databaseFor.apply(header);
      return;
    }
    Database target = requireNonNull(db, "the schema record is missing");
    Space space = Space.of(key);
    long id = Space.idOf(key);
    Input in = new Input(value, resolver).sharing(partNames);
    switch (space) {
      case HEADER -> {
        IntStream.range(0, in.count())
            .forEach(number -> target.ids().resumeAfter(Space.numbered(number), in.number()));
        target.ids().setSilentCommits(in.hasMore() ? in.number() : 0);
      }
      case OBJECT -> acceptObject(id, in, target.objects());
      case GHOST -> {
        Instance ghost =
            target.objects().allocate(id, requireNonNull(target.schema().classNamed(in.text())));
        ghosts.put(id, ghost);
        unread.add(new Unread(ghost, in, List.of()));
      }
      case ELEMENT -> {
        readObjects(target.objects());
        acceptElement(key, in, target.objects());
      }
      case REVISION -> {
        StoredRevision revision = StoredRevision.decode(value);
        target.work().revisions().add(id, revision.time(), revision.count(), value, value.length);
      }
      default -> {
        readObjects(target.objects());
        acceptWork(key, in, target);
      }
    }
  }

  /** An object that refers to a later one has to wait for it. Most do not. */
  private void acceptObject(long id, Input in, ObjectStore store) {
    Layout layout = layouts.computeIfAbsent(in.count(), this::layout);
    Instance object = store.allocate(id, layout.type());
    objects.insert(object, Undo.NONE);
    Input rest = in.copy();
    metUnknownObject = false;
    @Nullable Object[] values = in.values(layout.fields().size());
    if (metUnknownObject) {
      unread.add(new Unread(object, rest, layout.fields()));
    } else {
      enter(object, layout.fields(), values, store);
    }
  }

  private void acceptElement(long key, Input in, ObjectStore store) {
    missingId = 0;
    Instance owner = in.optional(Instance.class);
    String attribute = in.text();
    Object value = in.value();
    boolean leftOut = missingId != 0 && (owner == null || value == null);
    if (missingId != 0) {
      dangling.add(
          key,
          "an element of " + (owner == null ? "'" + attribute + "'" : owner + "." + attribute),
          missingId,
          leftOut);
    }
    if (!leftOut) {
      Attribute member = (Attribute) requireNonNull(requireNonNull(owner).type().member(attribute));
      store.insert(new Element(Space.idOf(key), owner, member.field(), value));
    }
  }

  private void acceptWork(long key, Input in, Database target) {
    missingId = 0;
    Space space = Space.of(key);
    Input start = in.copy();
    Row row = null;
    try {
      row = WorkCodec.decode(space, Space.idOf(key), in, target.schema());
    } catch (Input.Absent noSubject) {
      if (missingId == 0) {
        throw noSubject;
      }
    }
    if (row instanceof Occurrence event) {
      if (target.work().activations().get(event.activation()) == null) {
        dangling.addOrphan(key);
        return;
      }
    } else if (missingId != 0) {
      // Without its object, a status would hold for the whole database.
      row = row instanceof StatusRow ? null : row;
      String kind =
          space == Space.JOB ? "an action" : space == Space.SETTING ? "a status" : "an activation";
      dangling.add(key, kind + " of " + start.text(), missingId, row == null);
    }
    if (row != null) {
      target.work().load(space, row);
    }
  }

  private Layout layout(int number) {
    Header stored = requireNonNull(header);
    SchemaModel schema = requireNonNull(db).schema();
    return new Layout(stored.type(number, schema), stored.fields(number, schema));
  }

  private static void enter(
      Instance object, List<Field> fields, @Nullable Object[] values, ObjectStore store) {
    for (int i = 0; i < values.length; i++) {
      store.put(object, fields.get(i), values[i]);
    }
    store.enter(object);
  }

  /** Ends the loading, and gives the encoder that carries on from it. */
  public Encoder finish(SchemaSources sources) {
    Database target = requireNonNull(db);
    readObjects(target.objects());
    Encoder encoder = new Encoder(target, sources, dangling);
    encoder.ghosts().loaded(ghosts.values());
    return encoder;
  }

  /** Reads the objects that had to wait until all were known. */
  private void readObjects(ObjectStore store) {
    for (Unread next : unread) {
      Instance object = next.object();
      if (object.equals(ghosts.get(object.id()))) {
        next.rest()
            .required(Struct.class)
            .forEach(
                (name, value) -> {
                  if (object.type().member(name) instanceof Property property
                      && object.shape().has(property.field())) {
                    object.recall(property.field(), value);
                  }
                });
      } else {
        enterLate(next, store);
      }
    }
    unread.clear();
  }

  private void enterLate(Unread next, ObjectStore store) {
    @Nullable Object[] values = new Object[next.fields().size()];
    Map<Field, Long> missing = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      missingId = 0;
      values[i] = next.rest().value();
      if (missingId != 0) {
        missing.put(next.fields().get(i), missingId);
      }
    }
    enter(next.object(), next.fields(), values, store);
    missing.forEach(
        (field, id) ->
            dangling.add(
                Space.OBJECT.key(next.object().id()), next.object() + "." + field, id, false));
  }

  private @Nullable Instance object(long id) {
    Instance object = id == 0 ? requireNonNull(db).objects().root() : objects.get(id);
    if (object == null) {
      metUnknownObject = true;
      object = ghosts.get(id);
      missingId = object == null ? id : missingId;
    }
    return object;
  }
}
