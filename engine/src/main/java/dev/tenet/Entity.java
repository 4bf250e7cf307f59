package dev.tenet;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An object, as one transaction sees it. Only {@link #id}, {@link #className}, {@link #ref}, {@code
 * equals} and {@code toString} work after that transaction's callback has ended.
 *
 * <p>Values are {@code String} (enums too), {@code Long}, {@code BigDecimal}, {@code Double},
 * {@code Boolean}, {@code LocalDate}, {@code Instant}, {@code Duration}, {@link Activation}, {@code
 * Entity}, and unmodifiable copies of type {@code List}, {@code Set} and {@code Map} (for a
 * struct). Smaller integer types and {@link ObjectRef} are accepted on the way in. An unknown name
 * or a value of the wrong type throws {@link IllegalArgumentException} and changes nothing.
 *
 * <p>Each method that writes is one operation, and throws {@link RefusedException} if the immediate
 * agenda refuses it.
 */
public interface Entity {
  /** A number that no other committed object of the database has ever had. */
  long id();

  /** The name of its class. */
  String className();

  /** A name for it that outlives the transaction. */
  ObjectRef ref();

  /** The names of its attributes and derived attributes, inherited ones first. */
  List<String> attributes();

  /** The value of an attribute or derived attribute. A deleted object gives its last values. */
  @Nullable Object get(String attribute);

  /** The same, as a given Java type. */
  <T> @Nullable T get(String attribute, Class<T> type);

  /**
   * A copy of it as an instance of its Java class, with copies of all that it refers to. Changing
   * the copy changes nothing until {@link Transaction#update}.
   *
   * @throws IllegalArgumentException if it has no Java class, or is no instance of this one
   */
  <T> T as(Class<T> type);

  /** Assigns an attribute. */
  void set(String attribute, @Nullable Object value);

  /** Adds an element to a collection. */
  void add(String attribute, Object element);

  /** Sets one entry of a map. A key that is there already keeps its place. */
  void put(String attribute, Object key, @Nullable Object value);

  /**
   * What a map has for a key. Unlike a look-up in what {@link #get} gives, it costs the same at any
   * size.
   */
  @Nullable Object entry(String attribute, Object key);

  /** Removes an element from a collection, or a key from a map, if it is there. */
  void remove(String attribute, Object element);

  /** Calls a method, and gives what it returns. */
  @Nullable Object call(String method, @Nullable Object... arguments);

  /** Activates a trigger on this object. */
  Activation activate(String trigger, @Nullable Object... arguments);

  /** Starts a task of this object. No worker sees it before the commit is durable. */
  void start(String task, @Nullable Object... arguments);

  /** Ends this object's unfinished tasks of that name. Neither of their blocks runs. */
  void cancel(String task);

  /**
   * Changes its class, as the statement {@code become} does, and assigns these attributes. This
   * entity then has the members of the new class. A typed view of the old class does not follow.
   */
  void become(String className, Map<String, ? extends @Nullable Object> values);

  /** Deletes it. */
  void delete();

  /**
   * Erases its past when the transaction commits: its history, and its values and label in the
   * history of others and in remembered answers. It may have been deleted in this transaction. No
   * present value changes, and the commit's warnings say what is still in use.
   */
  void forget();
}
