package dev.tenet.internal.dsl.catchment;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reversal;
import dev.tenet.internal.dsl.model.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step back, from an object that an expression reads towards the subject that it is evaluated
 * for.
 */
public sealed interface Way {
  /** Where it leads, or null if it ends at the subjects. */
  default @Nullable Reach to() {
    return null;
  }

  /** The way ends here. */
  enum End implements Way {
    /** The object is the subject. */
    SELF,
    /** The subjects are the activations that have the object as an argument. */
    ARGUMENT,
    /** Every subject may be affected. */
    ALL
  }

  /** The same object, at an earlier place. */
  record Same(Reach to) implements Way {}

  /** The objects whose {@code field} refers to it; if {@code old}, also those whose field did. */
  record Holders(Field field, boolean old, Reach to) implements Way {}

  /** The object that its {@code field} refers to. */
  record Target(Field field, Reach to) implements Way {}

  /** The activations whose {@code parameter} equals its {@code field}. */
  record Argument(Field field, Variable parameter) implements Way {}

  /** Every subject, if its {@code field} is null. */
  record WhenNull(Field field) implements Way {}

  /** The same object, as a member of the expression's {@link Pairing}. */
  record Member(Reach to) implements Way {}

  /** The same object, whose collection has gained or lost a member of the {@link Pairing}. */
  record Element(Reach to) implements Way {}

  /**
   * The objects whose search of an ordered index finds it.
   *
   * @param crossing whether to leave out those that find it both before and after its bound has
   *     changed
   */
  record Range(Reversal reversal, boolean crossing, Reach to) implements Way {}

  /** The element that its collection has gained or lost. */
  record Moved(Reach to) implements Way {}

  /** The same object, if the entry that its map has gained or lost has this key. */
  record Keyed(@Nullable Object key, Reach to) implements Way {}

  /** The objects that ask whether its collection has the element that it has gained or lost. */
  record Asking(Join askers) implements Way {
    @Override
    public Reach to() {
      return askers.to();
    }
  }

  /**
   * The activations whose {@code parameter} lies between the two values of the field that has
   * changed.
   *
   * @param argument the parameter that the object is given as, or null if it is the trigger's own
   */
  record Crossing(Variable parameter, @Nullable Variable argument) implements Way {}

  /** The objects of {@code holder} whose {@code holderFields} equal its {@code fields}. */
  record Join(
      List<Field> fields, ClassDef holder, List<Field> holderFields, boolean nullsMatch, Reach to)
      implements Way {}
}
