package dev.tenet.internal.engine.api.explain;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Waiting;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Activations;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what activations and time events wait for. */
public final class Waits {
  private final Txn tx;
  private final Activations activations;
  private final Inputs inputs;

  public Waits(Txn tx) {
    this.tx = tx;
    this.activations = tx.work().activations();
    this.inputs = new Inputs(tx);
  }

  /** Those of one object, oldest first. */
  public List<Waiting> on(Instance object, int limit) {
    return tx.program().compiled(object.type()).reactions().stream()
        .flatMap(rule -> activations.on(rule, object).stream().limit(limit))
        .filter(row -> row.rule().isTrigger() || row.due() != null)
        .sorted(Comparator.comparingLong(ActivationRow::id))
        .limit(limit)
        .map(this::describe)
        .toList();
  }

  /**
   * One page of all. A cursor is a due time, if there is one, and an id, so it stays good when its
   * row has gone.
   */
  public List<Waiting> after(String cursor, int limit) {
    ActivationRow row;
    try {
      int mark = cursor.indexOf('/');
      row =
          cursor.isEmpty()
              ? activations.next(Instant.MIN, 0)
              : activations.next(
                  mark < 0 ? null : Instant.parse(cursor.substring(0, mark)),
                  Long.parseLong(cursor.substring(mark + 1)));
    } catch (DateTimeParseException | NumberFormatException e) {
      throw new IllegalArgumentException(
          "'"
              + cursor
              + "' is not a cursor; give that of the last item, or empty text for the first page",
          e);
    }
    List<Waiting> page = new ArrayList<>();
    for (; row != null && page.size() < limit; row = activations.next(row.due(), row.id())) {
      page.add(describe(row));
    }
    return List.copyOf(page);
  }

  private Waiting describe(ActivationRow row) {
    Reaction rule = row.rule();
    return new Waiting(
        rule.fullName(),
        rule.isTrigger() ? new Activation(row.id()) : null,
        row.subject().refUnlessRoot(),
        (Struct) requireNonNull(Values.detach(row.arguments())),
        rule.text(),
        values(row),
        tx.work().occurrences().of(row.id()).size(),
        tx.work().statuses().of(rule, row.subject()).toString(),
        row.deadline(),
        row.due(),
        (row.due() == null ? "" : row.due() + "/") + row.id());
  }

  private Map<String, @Nullable Object> values(ActivationRow row) {
    Reaction rule = row.rule();
    Expr when = rule.body().when();
    List<Variable> variables =
        Stream.concat(Stream.of(rule.self()), rule.parameters().stream()).toList();
    if (when == null || !variables.containsAll(Trees.freeVariables(when))) {
      return Map.of();
    }
    inputs.find(
        when,
        variables,
        Stream.concat(
                Stream.of(row.subject()),
                rule.parameters().stream().map(parameter -> row.arguments().get(parameter.name())))
            .toArray());
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Inputs.Cell cell : inputs.cells) {
      values.put(
          cell.object().equals(row.subject()) ? cell.field().name() : cell.toString(),
          Why.shown(tx.program().compiler().read(tx, cell.object(), cell.field())));
    }
    return Collections.unmodifiableMap(values);
  }
}
