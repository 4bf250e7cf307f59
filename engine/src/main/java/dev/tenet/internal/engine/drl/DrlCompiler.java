package dev.tenet.internal.engine.drl;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.drools.model.codegen.execmodel.generator.DrlxParseUtil;
import org.kie.memorycompiler.CompilationProblem;

/** Compiles the typed classes, and then the Java that Drools makes of the DRL. */
final class DrlCompiler {
  private DrlCompiler() {}

  /** One at a time, since Drools caches accessors by class name alone, across all class loaders. */
  static synchronized Bytecode compile(
      SchemaModel schema, Map<String, String> typedSources, ClassLoader application) {
    Map<String, byte[]> classes = new TreeMap<>();
    if (!typedSources.isEmpty()) {
      JavaBuild types = JavaBuild.run(typedSources, application);
      if (!types.errors().isEmpty()) {
        CompilationProblem error = types.errors().get(0);
        throw new ProblemException(
            schema.root().span(),
            "the schema cannot be written in Java, as DRL needs: "
                + error.getMessage()
                + " ("
                + error.getFileName()
                + ")",
            null);
      }
      classes.putAll(types.classes());
    }
    if (schema.drl().isEmpty()) {
      return new Bytecode(classes, List.of(), Map.of(), List.of(), List.of());
    }
    DrlxParseUtil.clearAccessorCache();
    try {
      return compileRules(schema, classes, new BytecodeLoader(Map.copyOf(classes), application));
    } finally {
      DrlxParseUtil.clearAccessorCache();
    }
  }

  private static Bytecode compileRules(
      SchemaModel schema, Map<String, byte[]> classes, ClassLoader loader) {
    Problems problems = new Problems();
    Places places = new Places(schema);
    GeneratedJava generated = GeneratedJava.of(schema, loader, name -> true);
    if (!generated.errors().isEmpty()) {
      places.reportGeneration(
          generated.errors(),
          wanted -> GeneratedJava.of(schema, loader, wanted).errors(),
          problems);
    }
    problems.throwIfAny();
    JavaBuild rules = JavaBuild.run(generated.sources(), loader);
    rules.errors().forEach(error -> places.reportCompilation(error, generated.sources(), problems));
    problems.throwIfAny();
    Map<String, String> uses = new TreeMap<>(rules.uses());
    uses.keySet().removeAll(classes.keySet());
    classes.putAll(rules.classes());
    ReadAnalysis analysis = new ReadAnalysis(schema, places);
    generated.sources().values().forEach(analysis::add);
    return new Bytecode(
        classes, generated.models(), uses, analysis.readings(), analysis.cautions());
  }
}
