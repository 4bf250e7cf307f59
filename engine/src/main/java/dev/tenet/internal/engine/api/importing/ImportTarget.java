package dev.tenet.internal.engine.api.importing;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an import needs of the transaction that it runs in. Objects are opaque to it. */
public interface ImportTarget {
  SchemaModel schema();

  /**
   * The engine's form of a value, in which a collection was a list and a struct a map.
   *
   * @throws IllegalArgumentException if it is out of range
   */
  @Nullable Object fit(@Nullable Object value, Field field);

  /** The object that was there before the import and has this key, or null. */
  @Nullable Object find(ClassDef type, List<@Nullable Object> key);

  /** Reserves a new object, so that others can refer to it. */
  Object reserve(ClassDef type);

  /** An activation that differs from all others, and is not active. */
  Object endedActivation();

  /**
   * Creates a reserved object; they must come in the order of their reservation. Attributes that
   * are not in {@code values} take their default or initial value.
   */
  void create(Object reserved, Map<Field, @Nullable Object> values);

  /** Ends the creation: links relationships and computes initial values. No rule has run yet. */
  void link();

  /** The value of a field, after {@link #link}. */
  @Nullable Object read(Object object, Field field);

  /** Puts the elements of a list in the given order. */
  void reorder(Object object, Field field, Object elements);

  /** Adds a warning to the commit. */
  void warn(String warning);

  /**
   * Says where a new object came from, such as {@code Line.csv:12}, for refusals to point there.
   */
  void origins(Function<Object, @Nullable String> originOf);

  /** Reports each violation from now on, with its origin, and refuses only the commit. */
  void audit(Consumer<Violation> listener);
}
