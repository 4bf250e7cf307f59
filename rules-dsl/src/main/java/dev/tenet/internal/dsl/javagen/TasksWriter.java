package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Writes a record for the arguments of each task, with what registers its worker. */
final class TasksWriter {
  private TasksWriter() {}

  static void write(SchemaModel schema, JavaNaming naming, JavaFile out) {
    out.add(
        """
        /** The tasks of the schema, for those who write their workers. */
        public final class %1$s {
          private %1$s() {}

          /** Makes the call of a task whose arguments are an {@code A$}. */
          @${java.lang.FunctionalInterface}
          public interface Worker$<A$> {
            ${java.lang.Object} handle(A$ arguments, ${dev.tenet.TaskAttempt} attempt) throws ${java.lang.Exception};
          }
        """
            .replace("Worker$", worker(naming))
            .replace("A$", JavaNaming.claim("A", naming.topLevel())),
        naming.tasks());
    Set<String> taken = naming.topLevel();
    taken.addAll(List.of(naming.tasks(), worker(naming)));
    for (Reaction task : schema.tasks()) {
      String stem =
          (task.owner().isRoot()
                  ? ""
                  : schema.isJava(task.owner()) ? task.owner().name() : naming.type(task.owner()))
              + JavaNaming.capitalized(task.name());
      // The suffix keeps a record from hiding a type of Java's own.
      write(task, JavaNaming.claim(stem + "Call", taken), naming, out);
    }
    out.add("}\n");
  }

  private static String worker(JavaNaming naming) {
    return JavaNaming.claim("Worker", naming.topLevel());
  }

  private static void write(Reaction task, String name, JavaNaming naming, JavaFile out) {
    List<Variable> parameters = task.parameters();
    List<String> names = JavaNaming.variables(parameters.stream().map(Variable::name).toList());
    List<String> components = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Type type = parameters.get(i).type();
      String value =
          "attempt.arguments().get(" + JavaNaming.literal(parameters.get(i).name()) + ")";
      // A worker is outside any transaction, and so has names for objects and not the objects.
      String untyped =
          out.use(type instanceof ClassDef ? "dev.tenet.ObjectRef" : "java.lang.Object");
      components.add((type.holdsObjects() ? untyped : out.nullable(type)) + " " + names.get(i));
      values.add(
          "\n                  "
              + (type instanceof ClassDef
                  ? "(" + untyped + ") " + value
                  : type.holdsObjects() ? value : out.read(type, value)));
    }
    out.add(
        """

          /** The arguments of {@code %1$s}. */
          public record %2$s(%3$s) {
            /** Gives the task a worker. */
            public static ${dev.tenet.Tenet}.Builder on(${dev.tenet.Tenet}.Builder builder, %4$s<%2$s> worker) {
              return builder.onTask(
                  "%1$s",
                  attempt -> worker.handle(new %2$s(%5$s), attempt));
            }
          }
        """,
        task.fullName(),
        name,
        String.join(", ", components),
        worker(naming),
        String.join(",", values));
  }
}
