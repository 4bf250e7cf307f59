package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.TaskSpec;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.dsl.yaml.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks the code of tasks. */
record TaskChecker(Draft draft) {
  void check(Reaction task, Section section) {
    TaskSpec spec = task.task();
    Scope atStart = Scope.of(task.self()).with(task.parameters());
    EventNames done =
        names(task, spec.returns() == Scalar.NOTHING ? Map.of() : Map.of("result", spec.returns()));
    EventNames failed = names(task, Map.of("error", Scalar.STRING));
    task.define(
        new Reaction.Body(
            null,
            done,
            null,
            block(section, "done", atStart, done),
            null,
            failed,
            block(section, "failed", atStart, failed),
            null,
            signature(task)));
    Expr lane = expression(section, "lane", atStart);
    Expr priority = expression(section, "priority", atStart);
    if (priority != null && !priority.type().isNumber() && !Types.isOpen(priority.type())) {
      draft.problems.add(
          section.keySpan("priority"),
          "'priority' must be a number, but this is " + priority.type());
    }
    spec.code().set(new TaskSpec.Code(lane, priority));
  }

  /** A member or parameter hides the part of its name, which {@code event} still has. */
  private static EventNames names(Reaction task, Map<String, Type> parts) {
    Map<String, Type> all = new LinkedHashMap<>();
    all.put("object", task.owner().isRoot() ? Scalar.OBJECT : task.owner());
    all.put("time", Scalar.INSTANT);
    all.putAll(parts);
    return new EventNames(
        task.self(),
        new Variable("event", StructType.record(all)),
        parts.entrySet().stream()
            .filter(
                part ->
                    !(task.owner().member(part.getKey()) instanceof Property)
                        && task.parameters().stream()
                            .noneMatch(parameter -> parameter.name().equals(part.getKey())))
            .map(part -> new Variable(part.getKey(), part.getValue()))
            .toList());
  }

  private List<Stmt> block(Section section, String key, Scope scope, EventNames names) {
    return Objects.requireNonNullElse(
        draft.block(section, key, scope.with(names, Set.of())), List.of());
  }

  private @Nullable Expr expression(Section section, String key, Scope scope) {
    Span text = draft.code(section, key);
    String place = "'" + key + "'";
    return text == null
        ? null
        : draft.restrict(
            draft.expressions.check(text, scope, Scalar.UNKNOWN, place),
            Draft.NO_WRITES_OR_OLD,
            place);
  }

  private static String signature(Reaction task) {
    Type returns = task.task().returns();
    return task.parameters().stream()
            .map(parameter -> parameter + ": " + parameter.type())
            .collect(Collectors.joining(", ", task.name() + "(", ")"))
        + (returns == Scalar.NOTHING ? "" : " returns " + returns);
  }
}
