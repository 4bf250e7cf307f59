package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.ordered.EntryForm;
import dev.tenet.internal.engine.state.ordered.Limit;
import dev.tenet.internal.engine.state.ordered.Range;
import dev.tenet.internal.engine.state.ordered.Tree;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.KeptError;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The activations that compare something of an object with a parameter, in the order of that. */
final class Thresholds {
  private static final class Line {
    Tree tree;

    Line(Way.Crossing crossing) {
      tree = Tree.empty(new EntryForm(List.of(Scalar.OBJECT, crossing.parameter().type()), null));
    }
  }

  private final Map<Way.Crossing, Line> lines = new HashMap<>();
  private final Layout layout;
  private final Undo undo;

  Thresholds(Layout layout, Undo undo) {
    this.layout = layout;
    this.undo = undo;
    layout.plan().schema().declared(Reaction.class).stream()
        .flatMap(rule -> rule.parameters().stream())
        .flatMap(parameter -> layout.crossings(parameter).stream())
        .forEach(crossing -> lines.put(crossing, new Line(crossing)));
  }

  void adjust(ActivationRow row, Variable parameter, boolean add) {
    for (Way.Crossing crossing : layout.crossings(parameter)) {
      Line line = requireNonNull(lines.get(crossing));
      Tree before = line.tree;
      undo.add(() -> line.tree = before);
      line.tree = before.adjusted(entry(crossing, row), add);
    }
  }

  private static Tree.Entry entry(Way.Crossing crossing, ActivationRow row) {
    return new Tree.Entry(
        row.id(),
        crossing.argument() == null
            ? row.subject()
            : row.arguments().get(crossing.argument().name()),
        row.arguments().get(crossing.parameter().name()),
        row);
  }

  /**
   * Takes the earlier lines of one parameter, and builds those that are new from its trigger's
   * rows.
   */
  void takeOver(
      Thresholds earlier, Variable old, Variable parameter, Collection<ActivationRow> rows) {
    for (Way.Crossing crossing : layout.crossings(parameter)) {
      Line line = requireNonNull(lines.get(crossing));
      line.tree =
          earlier.layout.crossings(old).stream()
              .filter(
                  known ->
                      old.type().equals(parameter.type())
                          && Objects.toString(known.argument(), "")
                              .equals(Objects.toString(crossing.argument(), "")))
              .findFirst()
              .map(known -> requireNonNull(earlier.lines.get(known)).tree)
              .orElseGet(
                  () ->
                      Tree.of(
                          line.tree.form(),
                          rows.stream()
                              .map(row -> entry(crossing, row))
                              .collect(Collectors.toCollection(ArrayList::new))));
    }
  }

  /** Oldest first. If a value is null or an error, the comparison may turn for all. */
  void between(
      Way.Crossing crossing,
      Instance object,
      @Nullable Object a,
      @Nullable Object b,
      Consumer<ActivationRow> found) {
    Tree tree = requireNonNull(lines.get(crossing)).tree;
    List<Limit> limits = List.of();
    if (a != null && b != null && !(a instanceof KeptError) && !(b instanceof KeptError)) {
      boolean rises = tree.form().compare(1, a, b) < 0;
      limits =
          List.of(
              new Limit(Op.AT_LEAST, rises ? a : b, false),
              new Limit(Op.AT_MOST, rises ? b : a, false));
    }
    new Range(tree, new Object[] {object}, limits, List.of())
        .byAge(
            row -> {
              found.accept((ActivationRow) row);
              return true;
            });
  }
}
