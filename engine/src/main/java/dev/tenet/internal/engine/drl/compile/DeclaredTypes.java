package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.drools.compiler.builder.impl.KnowledgeBuilderConfigurationImpl;
import org.drools.compiler.builder.impl.PackageRegistryManagerImpl;
import org.drools.compiler.builder.impl.processors.CompilationPhase;
import org.drools.compiler.builder.impl.processors.IteratingPhase;
import org.drools.compiler.lang.descr.CompositePackageDescr;
import org.drools.drl.ast.descr.AbstractClassTypeDeclarationDescr;
import org.drools.model.codegen.execmodel.DeclaredTypeWriter;
import org.drools.model.codegen.execmodel.PackageModel;
import org.drools.model.codegen.execmodel.PackageModelManager;
import org.drools.model.codegen.execmodel.generator.DRLIdGenerator;
import org.drools.model.codegen.execmodel.generator.declaredtype.POJOGenerator;
import org.drools.model.codegen.execmodel.processors.DeclaredTypeRegistrationPhase;
import org.kie.internal.builder.ResultSeverity;
import org.kie.memorycompiler.CompilationProblem;

/** Has Drools write the Java of the types that DRL declares, apart from the rules. */
final class DeclaredTypes {
  private final List<DrlFile> files;
  private final String javaPackage;

  /** It edits the files' syntax. */
  DeclaredTypes(List<DrlFile> files, String javaPackage) {
    this.files = files;
    this.javaPackage = javaPackage;
  }

  static boolean areIn(List<DrlFile> files) {
    return files.stream().anyMatch(file -> !file.declarations().isEmpty());
  }

  /** By their paths. {@code visible} are the full names of the types that need no import. */
  Map<String, String> sources(Collection<String> visible, ClassLoader loader) {
    Map<String, String> sources = new TreeMap<>();
    if (!areIn(files)) {
      return sources;
    }
    files.forEach(file -> DrlPackages.complete(file.syntax(), javaPackage, visible));
    List<CompositePackageDescr> packages =
        DrlPackages.join(files.stream().map(DrlFile::syntax).toList());
    KnowledgeBuilderConfigurationImpl configuration = DrlPackages.configuration(loader);
    PackageRegistryManagerImpl registries =
        new PackageRegistryManagerImpl(configuration, configuration::getClassLoader, () -> null);
    PackageModelManager models = new PackageModelManager(configuration, null, new DRLIdGenerator());
    run(
        new IteratingPhase(
            packages,
            registries,
            (registry, syntax) -> new DeclaredTypeRegistrationPhase(registry, syntax, registries)));
    run(
        new IteratingPhase(
            packages,
            registries,
            (registry, syntax) ->
                new POJOGenerator(
                    registry.getPackage(),
                    syntax,
                    models.getPackageModel(syntax, registry, syntax.getNamespace()))));
    for (PackageModel model : models.values()) {
      model
          .getGeneratedPOJOsSource()
          .forEach(
              type -> {
                DeclaredTypeWriter writer = new DeclaredTypeWriter(type, model);
                sources.put(writer.getName(), writer.getSource());
              });
    }
    return sources;
  }

  private void run(CompilationPhase phase) {
    Problems problems = new Problems();
    try {
      phase.process();
      phase.getResults().stream()
          .filter(result -> result.getSeverity() == ResultSeverity.ERROR)
          .forEach(error -> problems.add(placeOf(error.getMessage()), error.getMessage().strip()));
    } catch (RuntimeException | LinkageError e) {
      problems.add(
          placeOf(String.valueOf(e.getMessage())),
          "Drools cannot make this type: " + e.getMessage());
    }
    problems.throwIfAny();
  }

  /** Reports what the compiler has found in the sources. */
  void report(List<CompilationProblem> errors) {
    Problems problems = new Problems();
    Set<String> reported = new HashSet<>();
    for (CompilationProblem error :
        errors.stream()
            .sorted(Comparator.comparing(each -> !each.getMessage().endsWith("to a type")))
            .toList()) {
      Span place = placeOf(error.getFileName());
      // The accessors repeat each fault of a field.
      if (reported.add(error.getFileName())) {
        problems.add(place, "this type does not compile: " + error.getMessage());
      }
    }
    problems.throwIfAny();
  }

  /** The declaration of the type that a message names, or else the first. */
  private Span placeOf(String message) {
    Span first = null;
    for (DrlFile file : files) {
      for (AbstractClassTypeDeclarationDescr type : file.declarations()) {
        if (Pattern.compile(DrlFile.word(type.getTypeName())).matcher(message).find()) {
          return file.name(type);
        }
        first = first == null ? file.name(type) : first;
      }
    }
    return requireNonNull(first);
  }
}
