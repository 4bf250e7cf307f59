package dev.tenet.internal.dsl.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objects that are solved together, as far as they are known before the search.
 *
 * @param <O> what stands for an object
 */
public interface DesignScene<O> {
  /** One entry on one of the objects. */
  record Place<O>(O object, Field field) {}

  /** Each has a design. */
  List<O> objects();

  ClassDef classOf(O object);

  /** The objects that a field holds throughout the search, or null if that is not known. */
  @Nullable List<O> follow(O object, Field field);

  /** What the schema alone tells: a class stands for its object, and no reference is known. */
  record OfClasses(List<ClassDef> objects) implements DesignScene<ClassDef> {
    @Override
    public ClassDef classOf(ClassDef object) {
      return object;
    }

    @Override
    public @Nullable List<ClassDef> follow(ClassDef object, Field field) {
      return null;
    }
  }
}
