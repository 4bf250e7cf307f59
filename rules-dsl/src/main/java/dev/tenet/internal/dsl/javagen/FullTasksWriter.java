package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes a record for each task, with what registers a worker whose result has the right type. */
final class FullTasksWriter {
  private final FullFile out;
  private final Set<String> taken;
  private final Set<String> methods = new HashSet<>();
  private final String worker;
  private final String action;

  FullTasksWriter(FullFile out) {
    this.out = out;
    this.taken = out.names.topLevel();
    this.worker = JavaNaming.claim("Worker", taken);
    this.action = JavaNaming.claim("Action", taken);
  }

  void write(List<Reaction> tasks) {
    out.add(
        """
        /** The tasks of the schema, for those who write their workers. */
        public final class %1$s {
          private %1$s() {}

          /** Makes the call of a task, and gives its result. */
          @${java.lang.FunctionalInterface}
          public interface %2$s<A, R> {
            R handle(A arguments, ${dev.tenet.TaskAttempt} attempt) throws ${java.lang.Exception};
          }

          /** Makes the call of a task that has no result. */
          @${java.lang.FunctionalInterface}
          public interface %3$s<A> {
            void handle(A arguments, ${dev.tenet.TaskAttempt} attempt) throws ${java.lang.Exception};
          }
        """,
        out.names.plain.tasks(), worker, action);
    for (Reaction task : tasks) {
      String stem = JavaNaming.capitalized(task.name());
      if (task.owner().isRoot()) {
        verbs(task, stem);
      }
      record(
          task,
          JavaNaming.claim(
              (task.owner().isRoot() ? "" : out.type(task.owner())) + stem + "Call", taken));
    }
    out.add("}\n");
  }

  private void verbs(Reaction task, String stem) {
    List<String> names = out.variables(task.parameters().stream().map(Variable::name).toList());
    out.add(
        """

          /** Starts {@code %1$s}. */
          public static void %2$s(${dev.tenet.Transaction} tx%4$s) {
            tx.start("%1$s"%5$s);
          }

          /** Ends each unfinished {@code %1$s}. */
          public static void %3$s(${dev.tenet.Transaction} tx) {
            tx.cancel("%1$s");
          }
        """,
        task.name(),
        JavaNaming.claim("start" + stem, methods),
        JavaNaming.claim("cancel" + stem, methods),
        names.isEmpty()
            ? ""
            : ", " + out.parameters(names, task.parameters().stream().map(Variable::type).toList()),
        names.isEmpty() ? "" : ", " + String.join(", ", names));
  }

  private void record(Reaction task, String name) {
    List<String> components = new ArrayList<>();
    List<String> values = new ArrayList<>();
    if (!task.owner().isRoot()) {
      // A schema cannot give a parameter this name.
      components.add(out.detachedType(task.owner()) + " self");
      values.add(out.detach(task.owner(), "attempt.object()"));
    }
    List<Variable> parameters = task.parameters();
    List<String> names =
        out.names.components(parameters.stream().map(Variable::name).toList(), Set.of("NAME"));
    for (int i = 0; i < names.size(); i++) {
      Variable parameter = parameters.get(i);
      components.add(out.nullableDetached(parameter.type()) + " " + names.get(i));
      values.add(
          out.detach(parameter.type(), "attempt.arguments().get(\"" + parameter.name() + "\")"));
    }
    Type returns = task.task().returns();
    boolean silent = returns == Scalar.NOTHING;
    out.add(
        """

          /** The arguments of {@code %1$s}. */
          public record %2$s(%3$s) {
            /** The full name of the task. */
            public static final ${java.lang.String} NAME = "%1$s";

            /** The arguments of an attempt at this task, or at an override of it. */
            public static %2$s of(${dev.tenet.TaskAttempt} attempt) {
              return new %2$s(%4$s);
            }

            /** Gives the task a worker. */
            public static ${dev.tenet.Tenet}.Builder on(${dev.tenet.Tenet}.Builder builder, %5$s worker) {
              return builder.onTask(NAME, attempt -> %6$s);
            }

            /** Gives the task a worker that answers later. */
            public static ${dev.tenet.Tenet}.Builder onAsync(
                ${dev.tenet.Tenet}.Builder builder, %7$s<%2$s, ${java.util.concurrent.CompletionStage}<%8$s>> worker) {
              return builder.onTask(NAME, attempt -> worker.handle(of(attempt), attempt));
            }
          }
        """,
        task.fullName(),
        name,
        FullFile.lines(6, components.stream()),
        FullFile.lines(10, values.stream()),
        silent
            ? action + "<" + name + ">"
            : worker + "<" + name + ", " + out.nullable(returns) + ">",
        silent
            ? "{\n        worker.handle(of(attempt), attempt);\n        return null;\n      }"
            : "worker.handle(of(attempt), attempt)",
        worker,
        silent ? "?" : out.nullable(returns));
  }
}
