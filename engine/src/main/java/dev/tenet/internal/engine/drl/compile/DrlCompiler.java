package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.engine.drl.compile.NameClashes.Remedy;
import dev.tenet.internal.engine.drl.review.Review;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.model.codegen.execmodel.generator.DrlxParseUtil;
import org.jspecify.annotations.Nullable;
import org.kie.memorycompiler.CompilationProblem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Compiles the typed classes, and then the Java that Drools makes of the DRL. */
final class DrlCompiler {
  private static final Logger LOG = LoggerFactory.getLogger(DrlCompiler.class);

  /** The rules as Drools writes them, and their classes. */
  private record Draft(Remedy remedy, GeneratedJava java, JavaBuild build) {}

  private final SchemaModel schema;
  private final Map<String, byte[]> types;
  private final ClassLoader loader;
  private final ErrorPlaces places;
  private final NameClashes clashes;
  private final List<Bytecode.Caution> cautions = new ArrayList<>();

  private DrlCompiler(SchemaModel schema, Map<String, byte[]> types, ClassLoader application) {
    this.schema = schema;
    this.types = types;
    this.loader = new BytecodeLoader(types, application);
    this.places = new ErrorPlaces(schema);
    this.clashes = new NameClashes(schema, places.files(), application);
  }

  /** One at a time, since Drools caches accessors by class name alone, across all class loaders. */
  static synchronized Bytecode compile(
      SchemaModel schema, Map<String, String> typedSources, ClassLoader application) {
    DeclaredTypes declared =
        new DeclaredTypes(
            schema.javaNames().isEmpty()
                ? List.of()
                : schema.drl().stream().map(DrlParsing::parseAgain).toList(),
            schema.javaPackage());
    Map<String, String> sources = new TreeMap<>(typedSources);
    sources.putAll(declared.sources(DrlPackages.visible(schema), application));
    JavaBuild built =
        sources.isEmpty()
            ? new JavaBuild(Map.of(), List.of(), Map.of())
            : compileTypes(schema, sources, application);
    Map<String, byte[]> types = built.classes();
    if (schema.drl().isEmpty()) {
      return new Bytecode(types, List.of(), Map.of(), List.of(), List.of());
    }
    DrlxParseUtil.clearAccessorCache();
    try {
      return new DrlCompiler(schema, types, application).compileRules(built.uses());
    } catch (ProblemException located) {
      throw located;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      LOG.debug("Compiling DRL failed", e);
      throw new ProblemException(
          schema.drl().get(0).span(0, 0), "the DRL cannot be compiled: " + e, null);
    } finally {
      DrlxParseUtil.clearAccessorCache();
    }
  }

  private static JavaBuild compileTypes(
      SchemaModel schema, Map<String, String> sources, ClassLoader application) {
    JavaBuild types = JavaBuild.run(sources, application);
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
    return types;
  }

  private Bytecode compileRules(Map<String, String> usedByTypes) {
    Draft draft = bestDraft();
    cautions.addAll(clashes.cautions(draft.remedy(), places));
    JavaBuild rules = corrected(draft);
    Map<String, String> uses = new TreeMap<>(rules.uses());
    uses.keySet().removeAll(types.keySet());
    cautions.addAll(
        ForeignTypes.cautions(
            schema, types.keySet(), uses.keySet(), requireNonNull(loader.getParent())));
    uses.putAll(clashes.uses());
    uses.putAll(usedByTypes);
    Map<String, byte[]> classes = new TreeMap<>(types);
    classes.putAll(rules.classes());
    ReadAnalysis analysis = new ReadAnalysis(schema, places);
    draft.java().sources().values().forEach(analysis::add);
    cautions.addAll(analysis.cautions());
    return new Bytecode(
        classes,
        draft.java().models(),
        uses,
        analysis.readings(),
        cautions.stream()
            .distinct()
            .sorted(
                Comparator.comparingInt(Bytecode.Caution::file)
                    .thenComparingInt(Bytecode.Caution::start))
            .toList());
  }

  /** Gives the schema's types their names in as many places as will compile. */
  private Draft bestDraft() {
    Remedy full = new Remedy(true, Set.of());
    Draft draft = draft(full);
    if (draft == null && !clashes.isEmpty()) {
      draft = draft(new Remedy(false, Set.of()));
      draft = draft == null ? draftRuleByRule() : draft;
    }
    if (draft == null) {
      throw errorsOf(full);
    }
    return draft;
  }

  private @Nullable Draft draftRuleByRule() {
    Draft best = draft(new Remedy(false, Set.copyOf(clashes.affectedRules())));
    if (best == null) {
      return null;
    }
    for (String rule : clashes.affectedRules()) {
      Set<String> others = new HashSet<>(best.remedy().leftAlone());
      others.remove(rule);
      Draft better = draft(new Remedy(false, others));
      best = better == null ? best : better;
    }
    return best;
  }

  /** Null if it does not compile. */
  private @Nullable Draft draft(Remedy remedy) {
    GeneratedJava java = GeneratedJava.of(schema, loader, name -> true, naming(remedy));
    JavaBuild build = java.errors().isEmpty() ? JavaBuild.run(java.sources(), loader) : null;
    return build == null || !build.errors().isEmpty() ? null : new Draft(remedy, java, build);
  }

  private ProblemException errorsOf(Remedy remedy) {
    Problems problems = new Problems();
    GeneratedJava java = GeneratedJava.of(schema, loader, name -> true, naming(remedy));
    if (java.errors().isEmpty()) {
      JavaBuild.run(java.sources(), loader)
          .errors()
          .forEach(error -> places.reportCompilation(error, java.sources(), problems));
    } else {
      places.reportGeneration(
          java.errors(),
          wanted -> GeneratedJava.of(schema, loader, wanted, naming(remedy)).errors(),
          problems);
    }
    problems.throwIfAny();
    return new ProblemException(schema.drl().get(0).span(0, 0), "the DRL cannot be compiled", null);
  }

  private Consumer<PackageDescr> naming(Remedy remedy) {
    return syntax -> clashes.apply(remedy, syntax);
  }

  /** What compiles as written must load, so a correction that does not compile is left out. */
  private JavaBuild corrected(Draft draft) {
    if (schema.ownTypes().isEmpty() && !schema.javaNames().isEmpty()) {
      // The corrections are for the boxes and texts of typed Java.
      return draft.build();
    }
    Map<String, String> written = draft.java().sources();
    Review review;
    try {
      review = Review.of(schema, written, loader);
    } catch (RuntimeException | StackOverflowError e) {
      cautions.add(places.uncorrected("", e.toString()));
      return draft.build();
    }
    review.findings().forEach(finding -> cautions.add(places.caution(finding)));
    if (review.corrected().isEmpty()) {
      return draft.build();
    }
    Map<String, String> sources = new TreeMap<>(written);
    sources.putAll(review.corrected());
    JavaBuild build = JavaBuild.run(sources, loader);
    if (build.errors().isEmpty()) {
      return build;
    }
    for (CompilationProblem error : build.errors()) {
      String path = error.getFileName();
      cautions.add(places.uncorrected(path, error.getMessage()));
      sources.computeIfPresent(path, written::getOrDefault);
    }
    build = JavaBuild.run(sources, loader);
    return build.errors().isEmpty() ? build : draft.build();
  }
}
