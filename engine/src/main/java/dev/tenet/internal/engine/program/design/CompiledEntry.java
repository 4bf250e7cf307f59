package dev.tenet.internal.engine.program.design;

import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.CompiledCheck;
import dev.tenet.internal.engine.program.code.Expression;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The code of one design entry. A path takes only the object. The rest takes the candidates of its
 * class's entries in that class's plan order, then the object, then the entry's own candidate.
 */
record CompiledEntry(
    Design.Step step, List<Expression> source, List<Condition> conditions, List<Path> paths) {
  /** The way to the object of a move. */
  record Path(DesignEntry.Related related, Expression code) {}

  /** A check, with its two sides if it compares numbers or times. */
  record Condition(DesignEntry.Condition declared, CompiledCheck check, List<Expression> sides) {}

  private static final Set<Op> COMPARISONS =
      Set.of(Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST, Op.EQUAL);

  static List<CompiledEntry> of(Design design, CodeCompiler program) {
    return design.plan().stream().map(step -> of(step, design, program)).toList();
  }

  private static CompiledEntry of(Design.Step step, Design design, CodeCompiler program) {
    DesignEntry entry = step.entry();
    List<Variable> inputs =
        Stream.concat(
                design.plan().stream().map(each -> each.entry().variable()),
                Stream.of(entry.self(), entry.value()))
            .toList();
    Function<List<Expr>, List<Expression>> compile =
        exprs -> exprs.stream().map(expr -> program.expression(expr, inputs)).toList();
    return new CompiledEntry(
        step,
        compile.apply(entry.source().expressions()),
        entry.conditions().stream()
            .map(
                each ->
                    new Condition(
                        each,
                        program.check(each.check(), List.of(), inputs),
                        compile.apply(sides(each.check().condition()))))
            .toList(),
        entry.moves().stream()
            .flatMap(move -> Stream.ofNullable(move.related()))
            .map(
                related ->
                    new Path(related, program.expression(related.path(), List.of(entry.self()))))
            .toList());
  }

  private static List<Expr> sides(Expr condition) {
    return condition instanceof Expr.Apply apply
            && COMPARISONS.contains(apply.op())
            && apply.arguments().stream()
                .map(Expr::type)
                .allMatch(
                    type ->
                        type.isNumber()
                            || type == Scalar.DURATION
                            || type == Scalar.DATE
                            || type == Scalar.INSTANT)
        ? apply.arguments()
        : List.of();
  }

  DesignEntry declared() {
    return step.entry();
  }

  Field field() {
    return step.entry().field();
  }
}
