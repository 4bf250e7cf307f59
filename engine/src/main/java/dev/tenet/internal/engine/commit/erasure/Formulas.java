package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the schema says of how derived attributes, known by their names, can show objects of some
 * classes.
 */
final class Formulas {
  private static final Set<Op> CUTTING = EnumSet.of(Op.SUBSTRING, Op.SPLIT, Op.REPLACE, Op.FORMAT);

  private final List<Derived> all;
  private final Set<String> unrelated = new HashSet<>();
  private final Set<String> cutting = new HashSet<>();

  Formulas(SchemaModel schema, Set<ClassDef> classes) {
    all = List.copyOf(schema.declared(Derived.class));
    all.forEach(derived -> unrelated.add(derived.name()));
    having(
            (derived, part) ->
                !(part instanceof Expr.Local local
                        && local.variable().equals(derived.formula().self()))
                    && part.type().referencedClasses().stream()
                        .anyMatch(type -> classes.stream().anyMatch(own -> own.isA(type))))
        .forEach(field -> unrelated.remove(field.name()));
    having(
            (derived, part) ->
                (part instanceof Expr.Apply apply && CUTTING.contains(apply.op()))
                    || (part instanceof Expr.Call call
                        && call.routine().body().statements() == null))
        .forEach(field -> cutting.add(field.name()));
  }

  /** One that an earlier schema had may have read anything. */
  boolean mayRead(@Nullable String attribute) {
    return !unrelated.contains(attribute);
  }

  /** Whether it may give only a piece of a text, as a host function may too. */
  boolean mayCut(@Nullable String attribute) {
    return cutting.contains(attribute);
  }

  /** The fields whose formulas have such a part, or read a field that has. */
  private Set<Field> having(BiPredicate<Derived, Expr> test) {
    Set<Field> found = new HashSet<>();
    for (int known = -1; known < found.size(); ) {
      known = found.size();
      for (Derived derived : all) {
        if (SchemaExpressions.reachable(derived.formula().value()).stream()
            .anyMatch(
                part ->
                    test.test(derived, part)
                        || (part instanceof Expr.Read read && found.contains(read.field())))) {
          found.add(derived.field());
        }
      }
    }
    return found;
  }
}
