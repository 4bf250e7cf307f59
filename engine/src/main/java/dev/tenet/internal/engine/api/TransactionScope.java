package dev.tenet.internal.engine.api;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Names;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.script.ScriptVariables;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.entity.EntityScope;
import dev.tenet.internal.engine.value.Freezable;
import dev.tenet.internal.engine.value.MappedList;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries names and values between the application and one transaction. */
final class TransactionScope extends EntityScope {
  private static final int MOST_COPIED = 64;

  final CallGuard access;
  final Txn txn;
  final SchemaModel schema;
  private @Nullable LiveInstances instances;

  TransactionScope(CallGuard access) {
    super(access.txn.objects(), access.txn.program().compiler());
    this.access = access;
    this.txn = access.txn;
    this.schema = txn.program().schema();
  }

  LiveInstances instances() {
    instances = instances == null ? new LiveInstances(this) : instances;
    return instances;
  }

  @Override
  protected @Nullable Instance objectOfInstance(Object instance) {
    return schema.javaNames().isEmpty() ? null : instances().objectOf(instance);
  }

  @Override
  protected <T> T instanceOf(Instance object, Class<T> type) {
    return instances().copyOf(object, type);
  }

  @Override
  protected @Nullable JavaTypes javaTypes() {
    return schema.javaNames().isEmpty() ? null : txn.program().javaTypesIfAtHand();
  }

  @Override
  protected boolean isRecording() {
    return access.isRecording();
  }

  @Override
  protected Machine machine() {
    return txn;
  }

  @Override
  protected boolean isWritable() {
    return access.isWritable();
  }

  @Override
  protected <T extends @Nullable Object> T reading(Supplier<T> work) {
    return access.reading(work);
  }

  @Override
  protected <T extends @Nullable Object> T operation(Supplier<T> work) {
    return access.operation(work);
  }

  @Override
  protected @Nullable Object shown(Instance object, Field field, @Nullable Object value) {
    return txn.readByApplication(object, field, value);
  }

  /** A query's value may be large, and presenting it reads no object. */
  @Nullable Object result(@Nullable Object value) {
    return Values.isSimple(value) ? out(value) : txn.steps().aside(() -> out(value));
  }

  @Override
  protected Object outOnDemand(Collection<?> items, Type type) {
    return items.size() <= MOST_COPIED
        ? super.outOnDemand(items, type)
        : Values.snapshot(
            new MappedList(
                items instanceof Freezable slice ? slice.frozen() : (List<?>) items, this::out),
            type);
  }

  @Override
  protected <T> T naming(Supplier<T> work) {
    return access.naming(work);
  }

  ScriptVariables parameters(Map<String, ? extends @Nullable Object> parameters) {
    return ScriptVariables.of(values(parameters), txn.objects());
  }

  Map<String, @Nullable Object> values(Map<String, ? extends @Nullable Object> parameters) {
    Map<String, @Nullable Object> values = new HashMap<>();
    parameters.forEach(
        (name, value) -> {
          if (!Names.isWord(name) || Names.isReserved(name)) {
            throw new IllegalArgumentException("'" + name + "' cannot name a parameter");
          }
          values.put(name, in(value));
        });
    return values;
  }
}
