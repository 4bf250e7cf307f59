package dev.tenet.internal.engine.codec;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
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

  private final Function<Header, Database> databaseFor;
  private final Map<Long, Instance> ghosts = new HashMap<>();
  private final List<Unread> unread = new ArrayList<>();
  private final RowSet<Instance> objects = new RowSet<>();
  private final Map<Integer, List<Field>> layouts = new HashMap<>();
  private final LongFunction<@Nullable Instance> resolver = this::object;
  private @Nullable Header header;
  private @Nullable Database db;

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
    Input in = new Input(value, resolver);
    switch (space) {
      case HEADER ->
          IntStream.range(0, in.count())
              .forEach(number -> target.ids().resumeAfter(Space.numbered(number), in.number()));
      case OBJECT -> {
        int number = in.count();
        Header stored = requireNonNull(header);
        Instance object = target.objects().allocate(id, stored.type(number, target.schema()));
        objects.insert(object);
        unread.add(
            new Unread(
                object,
                in,
                layouts.computeIfAbsent(number, n -> stored.fields(n, target.schema()))));
      }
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
      default -> {
        readObjects(target.objects());
        WorkCodec.decode(space, id, in, target.schema(), target.work());
      }
    }
  }

  /** Ends the loading, and gives the encoder that carries on from it. */
  public Encoder finish(SchemaSources sources) {
    Database target = requireNonNull(db);
    readObjects(target.objects());
    Encoder encoder = new Encoder(target, sources);
    encoder.ghosts().loaded(ghosts.values());
    return encoder;
  }

  /** Objects refer to later ones, so their values are read only once all are known. */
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
        next.fields().forEach(field -> store.put(object, field, next.rest().value()));
        store.enter(object);
      }
    }
    unread.clear();
  }

  private @Nullable Instance object(long id) {
    Instance object = id == 0 ? requireNonNull(db).objects().root() : objects.get(id);
    return object != null ? object : ghosts.get(id);
  }
}
