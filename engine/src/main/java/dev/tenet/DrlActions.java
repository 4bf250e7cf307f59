package dev.tenet;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the global {@code tenet} offers to the consequences of DRL rules. Each call is part of the
 * transaction in which the rule fires.
 */
public interface DrlActions {
  /** The name of the global. */
  String GLOBAL = "tenet";

  /** Creates an object, which is a fact from then on. */
  <T extends TypedEntity> T create(Class<T> type, Map<String, ? extends @Nullable Object> values);

  /** Creates an object with only its default and initial values. */
  default <T extends TypedEntity> T create(Class<T> type) {
    return create(type, Map.of());
  }

  /**
   * The stored object of a fact, which has the derived attributes, methods, triggers and tasks that
   * YAML adds to a Java class.
   */
  Entity entity(Object fact);

  /** Activates a trigger on an object. */
  Activation activate(TypedEntity object, String trigger, @Nullable Object... arguments);

  /** Starts a task of an object. */
  void start(TypedEntity object, String task, @Nullable Object... arguments);

  /** Starts a task of the schema. */
  void start(String task, @Nullable Object... arguments);

  /** Ends an object's unfinished tasks of that name. */
  void cancel(TypedEntity object, String task);

  /** Ends the schema's unfinished tasks of that name. */
  void cancel(String task);

  /**
   * Sends a message after the commit. Fields go in order of their names, unless the map is a {@link
   * LinkedHashMap}.
   */
  void emit(String name, Map<String, ? extends @Nullable Object> fields);

  /** Sends a message without fields. */
  default void emit(String name) {
    emit(name, Map.of());
  }

  /** Refuses the transaction under the rule's name. */
  void abort(String message);

  /** Adds a warning to the commit. */
  void warn(String message);

  /** The time of the transaction. */
  Instant now();
}
