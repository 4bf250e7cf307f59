package dev.tenet.internal.engine.api.schema;

import dev.tenet.internal.dsl.schema.JavaShapes;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.drl.compile.CompiledDrl;
import dev.tenet.internal.engine.drl.compile.DrlClasses;
import dev.tenet.internal.engine.javatypes.Mapping;
import dev.tenet.internal.engine.javatypes.ShapeWriter;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a schema's Java classes on the class path and in its DRL, and describes their shapes. */
final class ClassSurvey {
  /** What a pattern on {@code Number} may mean. */
  private static final List<Class<?>> NUMBERS =
      List.of(Integer.class, Long.class, Double.class, BigDecimal.class);

  private final JavaShapes.Request schema;
  private final Problems problems;
  private final ClassLoader application = CompiledDrl.applicationLoader();

  private ClassSurvey(JavaShapes.Request schema, Problems problems) {
    this.schema = schema;
    this.problems = problems;
  }

  static @Nullable String describe(JavaShapes.Request schema, Problems problems) {
    return new ClassSurvey(schema, problems).describe();
  }

  private @Nullable String describe() {
    List<DrlClasses.Use> roots = new ArrayList<>();
    schema
        .listed()
        .forEach(name -> find(name).ifPresent(type -> roots.add(new DrlClasses.Use(type, name))));
    Mapping mapping = map(roots, List.of());
    if (!schema.drl().isEmpty() && problems.isEmpty()) {
      mapping = withDrl(roots, new DrlClasses(schema, mapping.names(), application, problems));
    }
    if (mapping.names().isEmpty() || !problems.isEmpty()) {
      return null;
    }
    try {
      return ShapeWriter.write(mapping);
    } catch (IllegalArgumentException e) {
      problems.add(
          roots.isEmpty() ? schema.drl().get(0).span(0, 0) : roots.get(0).place(),
          String.valueOf(e.getMessage()),
          "Tenet runs a constructor without parameters whenever it copies an instance");
      return null;
    }
  }

  private Mapping withDrl(List<DrlClasses.Use> roots, DrlClasses drl) {
    roots.addAll(drl.declared());
    List<DrlClasses.Use> matched = drl.matched();
    // Without anything new, a consequence that inserts a foreign class loads, and fails if it runs.
    List<DrlClasses.Use> inserted =
        roots.isEmpty() && !drl.areStateful() ? List.of() : drl.inserted();
    List<DrlClasses.Use> facts = Stream.concat(matched.stream(), inserted.stream()).toList();
    Mapping mapping = map(roots, facts);
    for (DrlClasses.Use use : facts) {
      if (use.type() == Number.class) {
        NUMBERS.forEach(mapping::addValue);
      } else if (mapping.isValue(use.type())) {
        mapping.addValue(use.type());
      }
    }
    for (DrlClasses.Use use : matched) {
      if (use.type() != Object.class
          && mapping.classes().stream()
              .noneMatch(each -> use.type().isAssignableFrom(each.type()))) {
        reportUnlisted(use);
      }
    }
    for (DrlClasses.Use use : inserted) {
      if (mapping.classes().stream().noneMatch(each -> use.type() == each.type())) {
        reportUnlisted(use);
      }
    }
    return mapping;
  }

  private void reportUnlisted(DrlClasses.Use use) {
    problems.add(
        use.place(),
        "'"
            + use.type().getSimpleName()
            + "' is not a class of the schema, and only those are facts",
        "add it with 'java: [" + use.type().getCanonicalName() + "]'");
  }

  /** A record is a class if it is listed or is one of the {@code facts}, and else a struct. */
  private Mapping map(List<DrlClasses.Use> roots, List<DrlClasses.Use> facts) {
    Set<Class<?>> types = new HashSet<>();
    Stream.concat(roots.stream(), facts.stream()).forEach(use -> types.add(use.type()));
    Mapping mapping = new Mapping(ZoneOffset.UTC, types);
    for (DrlClasses.Use root : roots) {
      try {
        mapping
            .add(root.type())
            .forEach(fault -> problems.add(root.place(), fault.message(), fault.advice()));
      } catch (LinkageError | TypeNotPresentException e) {
        problems.add(
            root.place(),
            root.type().getName() + " needs a class that cannot be loaded: " + e,
            "add what is missing to the class path");
      }
      if (!schema.drl().isEmpty() && root.type().getPackageName().isEmpty()) {
        problems.add(
            root.place(),
            "DRL cannot use " + root.type().getName() + ", which is in no package",
            "move it into one");
      }
    }
    return mapping;
  }

  /** A nested class may be written with a dot, as in Java. */
  private Optional<Class<?>> find(Span name) {
    for (String binary = name.text().strip();
        ;
        binary = binary.replaceFirst("\\.(?=[^.]*$)", "\\$")) {
      try {
        return Optional.of(Class.forName(binary, false, application));
      } catch (ClassNotFoundException e) {
        if (!binary.contains(".")) {
          problems.add(
              name,
              "there is no class " + name.text() + " on the class path",
              "give its full name, and pass its jar or folder to the command with --classpath");
          return Optional.empty();
        }
      } catch (LinkageError e) {
        problems.add(name, name.text() + " cannot be loaded: " + e);
        return Optional.empty();
      }
    }
  }
}
