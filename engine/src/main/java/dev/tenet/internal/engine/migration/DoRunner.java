package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the {@code do} of a migration, as the body of a method runs. */
final class DoRunner {
  private DoRunner() {}

  static void run(Txn tx, List<Stmt> block) {
    List<Variable> loops = new ArrayList<>();
    tx.program()
        .compiler()
        .script(clearingLoopVariables(block, loops), List.of())
        .runExplaining(
            tx,
            (refusal, values) -> {
              Instance object =
                  loops.stream()
                      .flatMap(
                          variable ->
                              values.apply(variable) instanceof Instance each
                                  ? Stream.of(each)
                                  : Stream.empty())
                      .reduce((outer, inner) -> inner)
                      .orElse(null);
              return Migration.refusal(
                  "'do' failed" + (object == null ? "" : " for " + object), object, refusal);
            });
  }

  /**
   * Then the variables that are set at a failure are those of the loops that it happened in. They
   * are listed outermost first.
   */
  private static List<Stmt> clearingLoopVariables(List<Stmt> block, List<Variable> loops) {
    List<Stmt> cleared = new ArrayList<>();
    for (Stmt stmt : block) {
      if (stmt instanceof Stmt.For loop) {
        loops.add(loop.variable());
        cleared.add(
            new Stmt.For(
                loop.variable(), loop.source(), clearingLoopVariables(loop.body(), loops)));
        cleared.add(new Stmt.Store(loop.variable(), Expr.Constant.NULL));
      } else if (stmt instanceof Stmt.If choice) {
        cleared.add(
            new Stmt.If(
                choice.condition(),
                clearingLoopVariables(choice.then(), loops),
                clearingLoopVariables(choice.otherwise(), loops)));
      } else {
        cleared.add(stmt);
      }
    }
    return cleared;
  }
}
