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
import dev.tenet.internal.engine.store.RowSet;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.persistence.RecordSink;
import java.util.ArrayList;
import java.util.HashMap;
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
      case HEADER ->
          IntStream.range(0, in.count())
              .forEach(number -> target.ids().resumeAfter(Space.numbered(number), in.number()));
      case OBJECT -> acceptObject(id, in, target.objects());
      case GHOST -> {
        Instance ghost =
            target.objects().allocate(id, requireNonNull(target.schema().classNamed(in.text())));
        ghosts.put(id, ghost);
        unread.add(new Unread(ghost, in, List.of()));
      }
      case ELEMENT -> {
        readObjects(target.objects());
        Instance owner = in.required(Instance.class);
        target
            .objects()
            .insert(
                new Element(
                    id,
                    owner,
                    ((Attribute) requireNonNull(owner.type().member(in.text()))).field(),
                    in.value()));
      }
      case REVISION -> {
        StoredRevision revision = StoredRevision.decode(value);
        target.work().revisions().add(id, revision.time(), revision.count(), value, value.length);
      }
      default -> {
        readObjects(target.objects());
        WorkCodec.decode(space, id, in, target.schema(), target.work());
      }
    }
  }

  /** An object that refers to a later one has to wait for it. Most do not. */
  private void acceptObject(long id, Input in, ObjectStore store) {
    Layout layout = layouts.computeIfAbsent(in.count(), this::layout);
    Instance object = store.allocate(id, layout.type());
    objects.insert(object);
    Input rest = in.copy();
    metUnknownObject = false;
    @Nullable Object[] values = in.values(layout.fields().size());
    if (metUnknownObject) {
      unread.add(new Unread(object, rest, layout.fields()));
    } else {
      enter(object, layout.fields(), values, store);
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
    Encoder encoder = new Encoder(target, sources);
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
        enter(object, next.fields(), next.rest().values(next.fields().size()), store);
      }
    }
    unread.clear();
  }

  private @Nullable Instance object(long id) {
    Instance object = id == 0 ? requireNonNull(db).objects().root() : objects.get(id);
    metUnknownObject |= object == null;
    return object != null ? object : ghosts.get(id);
  }
}
