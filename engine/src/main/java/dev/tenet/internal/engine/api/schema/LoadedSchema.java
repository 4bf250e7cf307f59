package dev.tenet.internal.engine.api.schema;

import dev.tenet.ClassInfo;
import dev.tenet.Diagnostic;
import dev.tenet.FunctionInfo;
import dev.tenet.Hook;
import dev.tenet.RuleInfo;
import dev.tenet.Schema;
import dev.tenet.TypedJava;
import dev.tenet.internal.dsl.javagen.TypedSources;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.schema.JavaShapes;
import dev.tenet.internal.dsl.schema.SchemaLoader;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.dsl.schema.Version;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.typing.BuiltinTable;
import dev.tenet.internal.dsl.yaml.Yaml;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.drl.compile.CompiledDrl;
import dev.tenet.internal.engine.drl.compile.DrlOutline;
import dev.tenet.internal.engine.drl.compile.TableFiles;
import dev.tenet.internal.engine.drl.run.DrlProgram;
import dev.tenet.internal.engine.drl.run.KieSetup;
import dev.tenet.internal.engine.drl.run.OwnRules;
import dev.tenet.internal.engine.migration.Migration;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.timers.Schedule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked schema with its text. */
public final class LoadedSchema implements Schema {
  private static final SchemaLoader LOADER =
      new SchemaLoader(LoadedSchema::cronError, LoadedSchema::drlRules, ClassSurvey::describe);

  private final SchemaModel model;
  private final SchemaSources sources;
  private final Version version;
  private final boolean shapesAssumed;
  private final @Nullable LoadedSchema previous;
  private volatile @Nullable Rules described;
  private final SchemaDrl drl;
  private @Nullable Program program;

  private LoadedSchema(Supplier<SchemaLoader.Loaded> loader) {
    try {
      SchemaLoader.Loaded loaded = loader.get();
      model = loaded.model();
      sources = loaded.sources();
      version = loaded.version();
      shapesAssumed = loaded.shapesAssumed();
      SchemaLoader.Loaded before = version.previous();
      previous = before == null ? null : new LoadedSchema(() -> before);
      if (before != null && !before.shapesAssumed() && !loaded.shapesAssumed()) {
        var unused = Migration.check(before.model(), model, version.migrate());
      }
      drl = new SchemaDrl(model);
    } catch (ProblemException problems) {
      throw Reports.of(problems);
    }
  }

  public static Schema load(Path file, String pointer) {
    if (!pointer.isEmpty() && !pointer.startsWith("/")) {
      throw new IllegalArgumentException(
          "a pointer starts with '/', but this is '" + pointer + "'");
    }
    return new LoadedSchema(() -> LOADER.load(file, pointer, TableFiles::decode)).withDrlChecked();
  }

  public static Schema loadResource(String name) {
    return new LoadedSchema(
            () -> new Resources(name, CompiledDrl.applicationLoader()).loadWith(LOADER))
        .withDrlChecked();
  }

  /**
   * A stored schema is not compiled until it runs, so that it can be read without the application's
   * classes.
   */
  private LoadedSchema withDrlChecked() {
    drl.check();
    return this;
  }

  /** Drools' parser is not even loaded for a schema without DRL. */
  private static List<DrlRule> drlRules(SchemaModel schema, Problems problems) {
    return schema.drl().isEmpty() ? List.of() : DrlOutline.read(schema, problems);
  }

  public static List<Path> generate(Path file, Path folder, TypedJava.Style style) {
    SchemaModel schema = new LoadedSchema(() -> LOADER.load(file, "", TableFiles::decode)).model;
    try {
      return (style == TypedJava.Style.FULL && schema.javaNames().isEmpty()
              ? TypedSources.full(schema)
              : TypedSources.of(schema))
          .writeTo(folder);
    } catch (ProblemException problems) {
      throw Reports.of(problems);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write the sources to " + folder + ": " + e.getMessage(), e);
    }
  }

  public static Schema parse(String yaml) {
    SourceFile file = new SourceFile("schema.yaml", yaml);
    return new LoadedSchema(
        () -> LOADER.load("schema.yaml", file, name -> name.equals("schema.yaml") ? file : null));
  }

  public static LoadedSchema of(SchemaSources sources) {
    return new LoadedSchema(() -> LOADER.load(sources, List.of()));
  }

  private static @Nullable String cronError(String text) {
    try {
      Schedule.cron(text, ZoneOffset.UTC);
      return null;
    } catch (IllegalArgumentException e) {
      return e.getMessage();
    }
  }

  public SchemaSources sources() {
    return sources;
  }

  /**
   * The schemas that take a database from a lower version to this one, oldest first. Empty if there
   * is no way.
   */
  public List<LoadedSchema> stepsFrom(long stored) {
    List<LoadedSchema> steps = new ArrayList<>();
    for (LoadedSchema step = this;
        step != null && step.version.before() >= stored;
        step = step.previous) {
      steps.add(0, step);
      if (step.version.before() == stored) {
        return steps;
      }
    }
    return List.of();
  }

  /** The versions that it can be reached from, oldest first. */
  public List<Long> origins() {
    return Stream.iterate(this, Objects::nonNull, step -> step.previous)
        .map(step -> step.version.before())
        .filter(number -> number >= 0)
        .sorted()
        .toList();
  }

  /**
   * For an earlier version that has been given today's Java classes, the file that would have its
   * own.
   */
  public @Nullable String missingShapes() {
    return shapesAssumed ? JavaShapes.fileOf(sources.files().keySet().iterator().next()) : null;
  }

  /** Unchecked, since that takes the schema that it starts from. */
  public @Nullable Yaml migrate() {
    return version.migrate();
  }

  public SchemaModel model() {
    return model;
  }

  /** Compiled once, and shared by every database that adds no rules of its own. */
  public synchronized Program program() {
    program = program == null ? compile(model, KieSetup.NONE) : program;
    return program;
  }

  /** The same together with one application's own rules. */
  public Program program(List<String> localRules, KieSetup kie) {
    return localRules.isEmpty() && kie.bases().isEmpty()
        ? program()
        : compile(withLocalRules(localRules, kie), kie);
  }

  private Program compile(SchemaModel whole, KieSetup kie) {
    return new Program(whole, new DrlProgram(whole, kie.bases(), drl::compiled), drl::classLoader);
  }

  /**
   * For a version that a database only passes through. Its Java classes may be gone, so its DRL
   * rests.
   */
  public Program passingProgram() {
    return model.javaNames().isEmpty()
        ? program()
        : new Program(model, DrlProgram.atRest(model), drl::applicationLoader);
  }

  private SchemaModel withLocalRules(List<String> localRules, KieSetup kie) {
    SchemaLoader loader =
        new SchemaLoader(
            LoadedSchema::cronError,
            (schema, problems) ->
                Stream.concat(
                        drlRules(schema, problems).stream(),
                        OwnRules.outline(kie, problems).stream())
                    .toList());
    SchemaModel joined =
        new LoadedSchema(
                () ->
                    loader.load(
                        sources,
                        localRules.stream()
                            .map(text -> new SourceFile("local rules", text))
                            .toList()))
            .model;
    drl.lendReadsTo(joined);
    return joined;
  }

  /** Whether the two differ at most in layout, comments and descriptions. */
  public boolean declaresSameAs(LoadedSchema other) {
    return version() == other.version()
        && List.copyOf(model.declarations().entrySet())
            .equals(List.copyOf(other.model.declarations().entrySet()));
  }

  public void requireFunctions(Set<String> supplied) {
    Problems problems = new Problems();
    model.functions().values().stream()
        .filter(
            function -> function.body().statements() == null && !supplied.contains(function.name()))
        .forEach(
            function ->
                problems.add(
                    function.span(),
                    "the function "
                        + function
                        + " has no 'value', and the application has not supplied it",
                    "give it a 'value', or call function(\""
                        + function
                        + "\", ...) on the builder, or in a Setup on --classpath"));
    try {
      problems.throwIfAny();
    } catch (ProblemException missing) {
      throw Reports.of(missing);
    }
  }

  @Override
  public String name() {
    return model.name();
  }

  @Override
  public long version() {
    return version.number();
  }

  @Override
  public ZoneId zone() {
    return model.zone();
  }

  @Override
  public List<String> classes() {
    return model.classNames();
  }

  @Override
  public ClassInfo describe(String className) {
    return Classes.describe(model, className);
  }

  @Override
  public List<String> views() {
    return List.copyOf(model.views().keySet());
  }

  @Override
  public List<String> rules() {
    return model.rules().stream().map(Rule::fullName).toList();
  }

  @Override
  public List<RuleInfo> catalog() {
    return described().catalog();
  }

  @Override
  public Map<String, ClassInfo.Signature> tasks() {
    return Classes.tasks(model);
  }

  @Override
  public Optional<String> javaShapes() {
    return Optional.ofNullable(
            sources.files().get(JavaShapes.fileOf(sources.files().keySet().iterator().next())))
        .map(SourceFile::text);
  }

  @Override
  public List<Hook> hooks() {
    return Hooks.of(model);
  }

  @Override
  public List<Diagnostic> warnings() {
    return described().warnings();
  }

  /** Worked out on first use, since most sessions never ask. */
  private Rules described() {
    Rules rules = described;
    if (rules == null) {
      rules = Rules.of(model, drl.ifItCompiles().map(CompiledDrl::warnings).orElse(List.of()));
      described = rules;
    }
    return rules;
  }

  @Override
  public String toString() {
    return name();
  }

  public static List<FunctionInfo> builtIns() {
    return BuiltinTable.ALL.stream()
        .map(
            form ->
                new FunctionInfo(
                    form.name(),
                    form.signature(),
                    form.result() == null
                        ? ""
                        : form.result().toString().replaceFirst("\\{.*}", "record"),
                    form.cost().words(),
                    form.description()))
        .toList();
  }
}
