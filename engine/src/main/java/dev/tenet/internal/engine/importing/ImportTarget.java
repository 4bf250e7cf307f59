package dev.tenet.internal.engine.importing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an import needs of the transaction that it runs in. Objects are opaque to it. */
public interface ImportTarget {
  SchemaModel schema();

  /** The object that was there before the import and has this key, or null. */
  @Nullable Object find(ClassDef type, List<Object> key);

  /** Reserves a new object, so that others can refer to it. Objects are created in this order. */
  Object reserve(ClassDef type);

  /**
   * Creates a reserved object. Attributes that are not in {@code values} take their default or
   * initial value. Values have their field's type; a collection is a list, and a struct is a map.
   */
  void create(Object reserved, Map<Field, @Nullable Object> values);

  /** Ends the creation: links relationships and computes initial values. No rule has run yet. */
  void link();

  /** The value of a field, after {@link #link}, in the form that {@link #create} takes. */
  @Nullable Object read(Object object, Field field);

  /** Whether two values are equal as the language sees it. */
  boolean same(@Nullable Object left, @Nullable Object right);

  /**
   * Says where a new object came from, such as {@code Line.csv:12}, for refusals to point there.
   */
  void origins(Function<Object, @Nullable String> originOf);
}
