package dev.tenet.internal.engine.program.watch;

import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recursive stage whose fields read each other only along single references, as a flag does that
 * is inherited down a tree.
 */
public final class Descent {
  /** A field of the object that some references lead to. */
  private record Input(List<Field> path, Field field) {}

  private final IdentityHashMap<Derivation, List<Input>> inputs = new IdentityHashMap<>();

  private Descent() {}

  /** Null for any other stage. */
  static @Nullable Descent of(Catchments.Stage stage, Plan plan) {
    Descent descent = new Descent();
    for (Derivation derivation : stage.recursive() ? plan.derivations() : List.<Derivation>of()) {
      List<Input> found = new ArrayList<>();
      for (Expr part :
          stage.fields().contains(derivation.field())
              ? Trees.flatten(derivation.formula().value())
              : List.<Expr>of()) {
        if (part instanceof Expr.Read read && stage.fields().contains(read.field())) {
          List<Field> path = new ArrayList<>();
          if (!leadsFrom(derivation.formula().self(), read.target(), path)) {
            return null;
          }
          found.add(new Input(path, read.field()));
        } else if (part instanceof Expr.Call call
            ? call.routine().body().statements() != null
            : fieldsOf(part)
                .anyMatch(field -> stage.fields().contains(field) || !plan.isStored(field))) {
          return null;
        }
      }
      if (!found.isEmpty()) {
        descent.inputs.put(derivation, found);
      }
    }
    return stage.recursive() ? descent : null;
  }

  private static Stream<Field> fieldsOf(Expr part) {
    return part instanceof Expr.Read read
        ? Stream.of(read.field())
        : part instanceof Expr.Matching search
            ? Stream.of(search.field())
            : part instanceof Expr.Tally tally
                ? Stream.concat(
                    Stream.ofNullable(tally.aggregate().term()),
                    Stream.concat(
                        Stream.ofNullable(tally.aggregate().link()),
                        Stream.ofNullable(tally.aggregate().key())))
                : Stream.empty();
  }

  private static boolean leadsFrom(Variable self, Expr target, List<Field> path) {
    if (target instanceof Expr.Read read && ObjectTable.isReference(read.field())) {
      path.add(0, read.field());
      return leadsFrom(self, read.target(), path);
    }
    return (target instanceof Expr.Apply cast && cast.op() == Op.CAST)
        ? leadsFrom(self, cast.argument(0), path)
        : target.equals(new Expr.Local(self));
  }

  /** Gives each field of the stage that this one may read, with its object. */
  public void forEachInput(Instance object, Field field, BiConsumer<Instance, Field> found) {
    inputs.forEach(
        (derivation, reads) -> {
          for (Input input :
              (derivation.field() == field && derivation.appliesTo(object.type()))
                  ? reads
                  : List.<Input>of()) {
            Instance reached = object;
            for (Field step : input.path) {
              reached =
                  (reached != null
                          && reached.shape().has(step)
                          && reached.get(step) instanceof Instance next)
                      ? next
                      : null;
            }
            if (reached != null && reached.exists() && reached.shape().has(input.field)) {
              found.accept(reached, input.field);
            }
          }
        });
  }

  /**
   * Whether more than so many objects refer to this one through a reference that the stage follows.
   */
  public boolean hasMoreReaders(ObjectTable objects, Instance object, int most) {
    return inputs.values().stream()
        .flatMap(List::stream)
        .anyMatch(
            input ->
                !input.path.isEmpty()
                    && objects.referrers().of(object, input.path.get(input.path.size() - 1)).size()
                        > most);
  }
}
