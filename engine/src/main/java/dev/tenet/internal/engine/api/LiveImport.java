package dev.tenet.internal.engine.api;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.api.importing.ImportTarget;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets an import create objects in a transaction. */
final class LiveImport implements ImportTarget {
  private final TransactionScope txScope;
  private final Txn txn;
  private final ObjectTable objectTable;
  private final Map<Instance, GivenValues> objects = new LinkedHashMap<>();
  private Function<Long, @Nullable String> origins = id -> null;

  LiveImport(TransactionScope txScope) {
    this.txScope = txScope;
    this.txn = txScope.txn;
    this.objectTable = txn.objects();
  }

  @Override
  public SchemaModel schema() {
    return txScope.schema;
  }

  @Override
  public @Nullable Object fit(@Nullable Object value, Field field) {
    return txScope.in(value, field.type(), field);
  }

  @Override
  public @Nullable Object find(ClassDef type, List<@Nullable Object> key) {
    return objectTable.find(type, requireNonNull(type.key()), key.toArray());
  }

  @Override
  public Object reserve(ClassDef type) {
    return txn.creator().reserve(type);
  }

  @Override
  public Object endedActivation() {
    return new Activation(txn.journal().newId(Space.ACTIVATION));
  }

  @Override
  public void create(Object reserved, Map<Field, @Nullable Object> values) {
    Instance object = (Instance) reserved;
    GivenValues given = new GivenValues(object.shape());
    values.forEach(given::put);
    objects.put(object, given);
  }

  @Override
  public void link() {
    txn.creator().create(objects);
    objects.clear();
  }

  @Override
  public @Nullable Object read(Object object, Field field) {
    Object value = txn.program().compiler().read(txn, (Instance) object, field);
    return value instanceof Collection<?> items ? Values.snapshot(items, field.type()) : value;
  }

  @Override
  public void reorder(Object object, Field field, Object elements) {
    txn.write((Instance) object, field, Stmt.Mode.SET, elements);
  }

  @Override
  public void warn(String warning) {
    txn.warn(warning);
  }

  @Override
  public void origins(Function<Object, @Nullable String> originOf) {
    origins = id -> Optional.ofNullable(objectTable.byId(id)).map(originOf).orElse(null);
    txScope.access.addOrigins(origins);
  }

  @Override
  public void audit(Consumer<Violation> listener) {
    Set<List<Object>> reported = new HashSet<>();
    txn.checks()
        .audit(
            violation -> {
              long id = violation.object() == null ? 0 : violation.object().id();
              if (reported.add(List.of(violation.rule(), id))) {
                String origin = id == 0 ? null : origins.apply(id);
                listener.accept(
                    origin == null
                        ? violation
                        : Refusal.of(violation)
                            .withMessage(violation.message() + " (from " + origin + ")")
                            .violation());
              }
            });
  }
}
