package dev.tenet.internal.engine.api;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.importing.ImportTarget;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets an import create objects in a transaction. */
final class LiveImport implements ImportTarget {
  private final Bridge bridge;
  private final Txn txn;
  private final ObjectStore store;
  private final Map<Instance, Map<Field, @Nullable Object>> objects =
      new TreeMap<>(Comparator.comparingLong(Instance::id));

  LiveImport(Bridge bridge) {
    this.bridge = bridge;
    this.txn = bridge.txn;
    this.store = txn.db().objects();
  }

  @Override
  public SchemaModel schema() {
    return bridge.schema;
  }

  @Override
  public @Nullable Object find(ClassDef type, List<Object> key) {
    return store.find(type, store.keyIndex(requireNonNull(type.key())), key.toArray());
  }

  @Override
  public Object reserve(ClassDef type) {
    return txn.creator().reserve(type);
  }

  @Override
  public void create(Object reserved, Map<Field, @Nullable Object> values) {
    Map<Field, @Nullable Object> fitted = new HashMap<>();
    values.forEach((field, value) -> fitted.put(field, bridge.in(value, field.type(), field)));
    objects.put((Instance) reserved, fitted);
  }

  @Override
  public void link() {
    txn.creator().create(objects);
    objects.clear();
  }

  @Override
  public @Nullable Object read(Object object, Field field) {
    Object value = txn.db().compiler().read(txn, (Instance) object, field);
    return value instanceof Collection<?> items ? new ArrayList<>(items) : value;
  }

  @Override
  public boolean same(@Nullable Object left, @Nullable Object right) {
    return Values.equal(bridge.in(left), bridge.in(right));
  }

  @Override
  public void origins(Function<Object, @Nullable String> originOf) {
    bridge.access.addOrigins(id -> Optional.ofNullable(store.byId(id)).map(originOf).orElse(null));
  }
}
