package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.TypedEntity;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.transaction.entity.EntityScope;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.FactHandle;

/**
 * The scope of facts. They outlive transactions, and so belong to whichever one is running rules at
 * the moment.
 */
final class FactScope extends EntityScope {
  private final FactTypes types;
  private final Program program;
  private final Map<String, @Nullable Object> globals = new HashMap<>();
  private @Nullable Twins twins;

  /** Set while a consequence runs on Java classes. */
  private @Nullable TwinWriter writer;

  /** The objects of YAML that the running consequence has created. */
  private @Nullable Set<Instance> made;

  private Map<Instance, FactHandle> handles = new HashMap<>();

  /** The other objects that rules have reached, so that Java's {@code ==} works on them too. */
  private Map<Instance, Object> reached = new HashMap<>();

  private volatile @Nullable Thread thread;
  private @Nullable Machine machine;
  private boolean writable;

  /** What has left an operation halfway. */
  private @Nullable Throwable refused;

  FactScope(ObjectTable objects, Program program, FactTypes types) {
    super(objects, program.compiler());
    this.program = program;
    this.types = types;
  }

  /** Globals are neither stored nor undone, but they outlast a reload of the facts. */
  void setGlobal(String name, @Nullable Object value, KieSession session) {
    session.setGlobal(name, value);
    globals.put(name, value);
  }

  /** Those that consequences have set. */
  Map<String, @Nullable Object> globals() {
    return globals;
  }

  FactTypes types() {
    return types;
  }

  Map<Instance, FactHandle> handles() {
    return handles;
  }

  void forgetFacts() {
    handles = new HashMap<>();
    twins = null;
  }

  Twins twins() {
    twins = twins == null ? new Twins(program.javaTypes(), this) : twins;
    return twins;
  }

  /** The object that a fact, or an instance that one refers to, stands for. */
  @Nullable Instance objectOf(Object fact) {
    if (fact instanceof TypedEntity) {
      return object(fact);
    }
    Twin twin = twins == null ? null : twins.ofInstance(fact);
    return twin == null ? null : twin.object;
  }

  /** The same, once what the consequence has done so far is stored. */
  @Nullable Instance storedObjectOf(Object fact) {
    return operation(() -> objectOf(fact));
  }

  @Override
  protected @Nullable Instance objectOfInstance(Object instance) {
    if (writer == null || !writable || writer.twins().types().find(instance) == null) {
      return objectOf(instance);
    }
    Instance object = writer.store(instance);
    writer.store(false);
    return object;
  }

  @Override
  protected <T> T instanceOf(Instance object, Class<T> type) {
    Object instance = present(object);
    if (!type.isInstance(instance)) {
      throw new IllegalArgumentException(
          object + " does not fit the Java type " + type.getSimpleName());
    }
    return type.cast(instance);
  }

  @Override
  protected @Nullable JavaTypes javaTypes() {
    return twins == null ? null : twins.types();
  }

  /** The engine's form of a value, or if it has none the value itself. */
  @Nullable Object plain(@Nullable Object value) {
    try {
      return in(value);
    } catch (IllegalArgumentException foreign) {
      return value;
    }
  }

  /**
   * Notes that the running consequence may change a value, and says whether no other fact can own
   * it.
   */
  boolean give(@Nullable Object value) {
    Twin twin = writer == null || value == null ? null : writer.twins().ofInstance(value);
    if (writer != null && twin != null) {
      writer.walk().give(twin);
    } else if (value instanceof Collection<?> items) {
      items.forEach(this::give);
    } else if (value instanceof Map<?, ?> entries) {
      entries.forEach((key, item) -> give(Arrays.asList(key, item)));
    } else if (value instanceof Object[] items) {
      give(Arrays.asList(items));
    }
    return twin != null
        || value instanceof TypedEntity
        || value instanceof Number
        || value instanceof String;
  }

  void made(Instance object) {
    made = made == null ? new HashSet<>() : made;
    made.add(object);
  }

  boolean isMadeByTheConsequence(Instance object) {
    return made != null && made.contains(object);
  }

  /** Runs a consequence, and stores what it has done to instances. */
  void runConsequence(Machine transaction, @Nullable TwinWriter storing, Runnable code) {
    TwinWriter outer = writer;
    Set<Instance> madeOutside = made;
    int given = storing == null ? 0 : storing.walk().givenCount();
    writer = storing;
    made = null;
    boolean stored = false;
    try {
      lend(
          transaction,
          true,
          () -> {
            code.run();
            if (storing != null) {
              storing.store(false);
            }
            return this;
          });
      stored = true;
    } finally {
      writer = outer;
      made = madeOutside;
      if (storing != null) {
        if (!stored) {
          storing.walk().oweGiven();
        }
        storing.walk().takeBack(given);
      }
    }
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
      TwinWriter storing = writer;
      return storing == null
          ? reading(work)
          : reading(
              () -> {
                // The work may read what the consequence has set, and set what it will read.
                storing.store(false);
                T result = work.get();
                storing.follower().follow();
                return result;
              });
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
    if (twins != null && twins.types().of(object.type()) != null) {
      Object instance = twins.of(object).instance;
      give(instance);
      return instance;
    }
    FactHandle handle = handles.get(object);
    return handle != null ? handle.getObject() : reached.computeIfAbsent(object, this::newFact);
  }

  Object newFact(Instance object) {
    return types.typed(entity(object));
  }
}
