package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.transaction.entity.EntityScope;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.FactHandle;

/**
 * The scope of facts. They outlive transactions, and so belong to whichever one is running rules at
 * the moment.
 */
final class FactScope extends EntityScope {
  private final FactTypes types;
  private Map<Instance, FactHandle> handles = new HashMap<>();

  /** The other objects that rules have reached, so that Java's {@code ==} works on them too. */
  private Map<Instance, Object> reached = new HashMap<>();

  private volatile @Nullable Thread thread;
  private @Nullable Machine machine;
  private boolean writable;

  /** What has left an operation halfway. */
  private @Nullable Throwable refused;

  FactScope(ObjectTable objects, CodeCompiler compiler, FactTypes types) {
    super(objects, compiler);
    this.types = types;
  }

  FactTypes types() {
    return types;
  }

  Map<Instance, FactHandle> handles() {
    return handles;
  }

  void forgetHandles() {
    handles = new HashMap<>();
  }

  /**
   * Lets conditions, or if {@code writing} a consequence, use the facts. Catching there a refusal,
   * or whatever else has left an operation halfway, does not rescue the transaction.
   */
  <T extends @Nullable Object> T lend(Machine transaction, boolean writing, Supplier<T> work) {
    boolean outermost = machine == null;
    boolean wasWritable = writable;
    Throwable earlier = refused;
    machine = transaction;
    thread = Thread.currentThread();
    writable = writing;
    refused = null;
    try {
      T result = work.get();
      if (refused != null) {
        throw Throwables.rethrow(refused);
      }
      return result;
    } finally {
      writable = wasWritable;
      refused = earlier;
      if (outermost) {
        machine = null;
        thread = null;
        reached = reached.isEmpty() ? reached : new HashMap<>();
      }
    }
  }

  @Override
  protected Machine machine() {
    if (!Thread.currentThread().equals(thread)) {
      throw new IllegalStateException(
          "a fact can be used only while its rule runs; keep fact.entity().ref(), and use that in a transaction");
    }
    return requireNonNull(machine);
  }

  @Override
  protected boolean isWritable() {
    return writable;
  }

  @Override
  protected <T extends @Nullable Object> T reading(Supplier<T> work) {
    Machine transaction = machine();
    transaction.steps().pause();
    long progress = transaction.progress();
    try {
      return work.get();
    } catch (Throwable e) {
      Throwable earlier = refused;
      refused = e;
      if (transaction.progress() == progress) {
        refused = earlier;
      }
      throw e;
    }
  }

  /** A consequence is one operation, however often it writes. */
  @Override
  protected <T extends @Nullable Object> T operation(Supplier<T> work) {
    machine();
    try {
      if (!writable) {
        throw Refusal.error("a condition may not write");
      }
      return reading(work);
    } catch (Refusal refusal) {
      refused = refusal;
      throw refusal;
    }
  }

  void act(Consumer<Machine> work) {
    operation(
        () -> {
          work.accept(machine());
          return this;
        });
  }

  @Override
  protected Object present(Instance object) {
    FactHandle handle = handles.get(object);
    return handle != null ? handle.getObject() : reached.computeIfAbsent(object, this::newFact);
  }

  Object newFact(Instance object) {
    return types.typed(entity(object));
  }
}
