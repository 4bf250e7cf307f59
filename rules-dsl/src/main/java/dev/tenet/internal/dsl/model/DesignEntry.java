package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How {@code solve} finds one attribute. Its code sees the candidates of other entries as their
 * {@code variable}.
 *
 * @param owner the class that declares it
 * @param value the candidate, as its conditions see it
 */
public record DesignEntry(
    ClassDef owner,
    Field field,
    Span span,
    Variable self,
    Variable variable,
    Variable value,
    Source source,
    List<Condition> conditions) {
  /** Where the candidates come from. */
  public sealed interface Source {
    default List<Expr> expressions() {
      return List.of();
    }
  }

  /** A grid. */
  public record Generate(Expr from, Expr to, Expr step, Expr start) implements Source {
    @Override
    public List<Expr> expressions() {
      return List.of(from, to, step, start);
    }
  }

  /** A list. */
  public record Retrieve(Expr list) implements Source {
    @Override
    public List<Expr> expressions() {
      return List.of(list);
    }
  }

  /** One value, with the moves on other entries that stand for its own. */
  public record Calculate(Expr value, List<Move> increase, List<Move> decrease) implements Source {
    @Override
    public List<Expr> expressions() {
      return List.of(value);
    }
  }

  /** The application's answers. */
  public record Ask(String prompt) implements Source {}

  /** What a candidate must meet, and the moves to try if it does not. */
  public record Condition(Check check, List<Move> advice) {}

  /** To the next or the previous candidate of an entry, of this object or of a related one. */
  public record Move(@Nullable Related related, String entry, boolean increase) {}

  /** The object that a move is on. {@code path} reads only {@code self}. */
  public record Related(Expr path, Span pathSpan, Span entrySpan) {
    public ClassDef type() {
      return (ClassDef) path.type();
    }
  }

  /** All that it names, as advice or in the place of its own. */
  public List<Move> moves() {
    return Stream.concat(
            source instanceof Calculate calculate
                ? Stream.of(calculate.increase(), calculate.decrease())
                : Stream.<List<Move>>empty(),
            conditions.stream().map(Condition::advice))
        .flatMap(List::stream)
        .toList();
  }

  public String name() {
    return field.name();
  }
}
