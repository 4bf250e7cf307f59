package dev.tenet.internal.engine.transaction.entity;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.ObjectRef;
import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.javatypes.Codec;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.javatypes.Links;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where entities live: an application's transaction, or the DRL rules of a database. */
public abstract class EntityScope {
  private final ObjectTable objects;
  private final CodeCompiler compiler;

  protected EntityScope(ObjectTable objects, CodeCompiler compiler) {
    this.objects = objects;
    this.compiler = compiler;
  }

  /** The transaction; asked for only inside {@link #reading} and {@link #operation}. */
  protected abstract Machine machine();

  protected abstract boolean isWritable();

  protected abstract <T extends @Nullable Object> T reading(Supplier<T> work);

  /** Runs a call that writes. */
  protected abstract <T extends @Nullable Object> T operation(Supplier<T> work);

  /** The object that an instance of a Java class stands for, if any. */
  protected abstract @Nullable Instance objectOfInstance(Object instance);

  /** What stands for an object of a Java class. */
  protected abstract <T> T instanceOf(Instance object, Class<T> type);

  /** Null if the schema has none, or this process lacks them. */
  protected abstract @Nullable JavaTypes javaTypes();

  /** Whether calls of methods are to be recorded as compensations, and not made. */
  protected boolean isRecording() {
    return false;
  }

  /** What a read of an attribute is to see. */
  protected @Nullable Object shown(Instance object, Field field, @Nullable Object value) {
    return value;
  }

  /** What stands for an object inside values. */
  protected Object present(Instance object) {
    return entity(object);
  }

  /**
   * The same as {@link #out} for a collection that never changes. It may leave each element until
   * that is asked for.
   */
  protected Object outOnDemand(Collection<?> items, Type type) {
    return requireNonNull(out(items));
  }

  /** Runs work that reads an object's key, which may be done at any time. */
  protected <T> T naming(Supplier<T> work) {
    return work.get();
  }

  final CodeCompiler compiler() {
    return compiler;
  }

  final void run(Runnable work) {
    operation(
        () -> {
          work.run();
          return this;
        });
  }

  public final Entity entity(Instance object) {
    return new LiveEntity(this, object);
  }

  public final @Nullable Object out(@Nullable Object value) {
    return Values.mapObjects(value, object -> present((Instance) object));
  }

  public final @Nullable Object in(@Nullable Object value) {
    return value instanceof LiveEntity
        ? object(value)
        : JavaValues.normalize(value, this::object, this::foreign);
  }

  /** With Java classes come more types of values, such as {@code Date}. */
  private @Nullable Object foreign(Object value) {
    JavaTypes types = javaTypes();
    Codec codec = types == null ? null : types.ofValue(value.getClass());
    return codec == null || codec.holdsObjects() ? null : codec.toStored(value, Links.NONE);
  }

  public final @Nullable Object in(@Nullable Object value, Type type, Object place) {
    try {
      return Fitting.WIDENING.fit(in(value), type);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
  }

  /** The object that a Java value names, if it names one. */
  public final @Nullable Instance object(Object value) {
    if ((!(value instanceof LiveEntity) && value instanceof TypedEntity typed
            ? typed.entity()
            : value)
        instanceof LiveEntity entity) {
      if (entity.scope() != this) {
        throw new IllegalStateException(
            entity + " belongs to another transaction; pass entity.ref() instead");
      }
      return entity.object();
    }
    return value instanceof ObjectRef ref
        ? (ref.id() > 0 ? objects.byId(ref.id()) : null)
        : objectOfInstance(value);
  }

  public final Instance create(String className, Map<String, ? extends @Nullable Object> values) {
    ClassDef type = type(className);
    if (type.isAbstract()) {
      throw new IllegalArgumentException(type + " is abstract; create one of its subclasses");
    }
    return operation(() -> machine().create(given(type, values)));
  }

  final void become(
      Instance object, String className, Map<String, ? extends @Nullable Object> values) {
    ClassDef type = type(className);
    if (type.isAbstract()) {
      throw new IllegalArgumentException(type + " is abstract; name one of its subclasses");
    }
    run(() -> machine().become(object, given(type, values)));
  }

  private GivenValues given(ClassDef type, Map<String, ? extends @Nullable Object> values) {
    GivenValues given = new GivenValues(objects.shape(type));
    values.forEach(
        (name, value) -> {
          Attribute attribute = member(type, name, Attribute.class, "attribute");
          requirePublic(attribute, null);
          given.put(attribute.field(), in(value, attribute.field().type(), attribute));
        });
    return given;
  }

  /** Starts a task of an object, or without one, of the schema. */
  public final void start(
      @Nullable Instance object, String name, @Nullable Object @Nullable [] arguments) {
    Instance subject = object == null ? objects.root() : object;
    Reaction task = task(subject.type(), name);
    run(() -> machine().start(subject, task, arguments(task, task.parameters(), arguments)));
  }

  public final void cancel(@Nullable Instance object, String name) {
    Instance subject = object == null ? objects.root() : object;
    Reaction task = task(subject.type(), name);
    run(() -> machine().cancel(subject, task));
  }

  private static Reaction task(ClassDef type, String name) {
    Reaction task = type.task(name);
    if (task == null) {
      throw new IllegalArgumentException(
          (type.isRoot() ? "the schema" : type)
              + " has no task '"
              + name
              + "'"
              + Suggestions.tail(name, type.taskNames()));
    }
    return task;
  }

  final @Nullable Object[] arguments(
      Member callee, List<Variable> parameters, @Nullable Object @Nullable [] given) {
    // Java passes a lone null argument as a null array.
    @Nullable Object[] values = given == null ? new Object[1] : given;
    if (values.length != parameters.size()) {
      throw new IllegalArgumentException(
          callee
              + " takes "
              + Text.count(parameters.size(), "argument")
              + " "
              + parameters
              + ", but is given "
              + values.length);
    }
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                in(values[i], parameters.get(i).type(), "'" + parameters.get(i) + "' of " + callee))
        .toArray();
  }

  public final ClassDef type(String name) {
    SchemaModel schema = objects.plan().schema();
    ClassDef type = schema.classNamed(name);
    if (type == null && schema.views().containsKey(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' is a view, not a class; a query gives its objects");
    } else if (type == null) {
      throw new IllegalArgumentException(
          "there is no class '" + name + "'" + Suggestions.tail(name, schema.classNames()));
    }
    return type;
  }

  public static <M extends Member> M member(
      ClassDef type, String name, Class<M> kind, String noun) {
    Member member = type.member(name);
    if (member == null || !kind.isInstance(member)) {
      throw new IllegalArgumentException(
          member instanceof Derived && kind == Attribute.class
              ? member + " is derived, so it cannot be assigned"
              : type
                  + " has no "
                  + noun
                  + " '"
                  + name
                  + "'"
                  + Suggestions.tail(name, type.memberNames(kind)));
    }
    return kind.cast(member);
  }

  /** Neither Java nor DRL is declared in a class of the schema. */
  static void requirePublic(Member member, @Nullable Instance object) {
    if (member.privateTo() != null) {
      throw Refusal.error(member.whyPrivate())
          .within(member.fullName() + ".private", member.span(), object);
    }
  }
}
