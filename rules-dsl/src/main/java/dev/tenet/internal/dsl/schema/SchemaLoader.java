package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Decoder;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.typing.Places;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import dev.tenet.internal.dsl.yaml.YamlReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns schema files into a checked model, or throws a {@link ProblemException} with every error.
 */
public final class SchemaLoader {
  /**
   * A model, and the text that it came from.
   *
   * @param shapesAssumed whether it is an earlier version that has been given today's Java classes
   */
  public record Loaded(
      SchemaModel model, SchemaSources sources, Version version, boolean shapesAssumed) {}

  private final Function<String, @Nullable String> cronError;
  private final JavaShapes javaShapes;
  private final BiFunction<SchemaModel, Problems, List<DrlRule>> drlRules;

  /** For schemas whose DRL, if any, is of no interest. */
  public SchemaLoader(Function<String, @Nullable String> cronError) {
    this(cronError, (schema, problems) -> List.of());
  }

  /**
   * Takes what finds the fault in a cron expression, and what lists the DRL rules, since neither is
   * this module's job.
   */
  public SchemaLoader(
      Function<String, @Nullable String> cronError,
      BiFunction<SchemaModel, Problems, List<DrlRule>> drlRules) {
    this(cronError, drlRules, JavaShapes.NONE);
  }

  /** The same, for schemas that may have Java classes. */
  public SchemaLoader(
      Function<String, @Nullable String> cronError,
      BiFunction<SchemaModel, Problems, List<DrlRule>> drlRules,
      JavaShapes javaShapes) {
    this.javaShapes = javaShapes;
    this.cronError = cronError;
    this.drlRules = drlRules;
  }

  public Loaded load(Path file, String pointer) {
    return load(file, pointer, SourceFile::decode);
  }

  /** The decoder reads the files that the main one names. */
  public Loaded load(Path file, String pointer, Decoder decoder) {
    return load(
        String.valueOf(file.getFileName()),
        SourceFile.read(file),
        pointer,
        null,
        name ->
            Files.exists(file.resolveSibling(name))
                ? SourceFile.read(file.resolveSibling(name), decoder)
                : null);
  }

  /**
   * Loads files from wherever {@code open} finds them, by their paths from the folder of the main
   * one.
   */
  public Loaded load(String name, SourceFile main, Function<String, @Nullable SourceFile> open) {
    return load(name, main, "", null, open);
  }

  /** Loads kept text, adding rules that belong to one application. */
  public Loaded load(SchemaSources sources, List<SourceFile> localRules) {
    Map.Entry<String, SourceFile> main = sources.files().entrySet().iterator().next();
    return withinStack(
        main.getValue(),
        () -> {
          Problems problems = new Problems();
          SchemaFiles files =
              new SchemaFiles(
                  main.getKey(),
                  main.getValue(),
                  sources.pointer(),
                  sources.files()::get,
                  problems);
          long number = Version.numberIn(files, null, problems);
          Version version = new Version(number, number - 1, null, files.main().get("migrate"));
          files.readKeptShapes();
          return new Loaded(
              check(files, main.getKey(), localRules, problems), files.sources(), version, false);
        });
  }

  /** Loads a schema with all the versions before it. Its own must lie below {@code later}. */
  private Loaded load(
      String name,
      SourceFile main,
      String pointer,
      Version.@Nullable Later later,
      Function<String, @Nullable SourceFile> open) {
    return withinStack(
        main,
        () -> {
          Problems problems = new Problems();
          SchemaFiles files = new SchemaFiles(name, main, pointer, open, problems);
          long number = Version.numberIn(files, later, problems);
          Yaml.Scalar previous = files.main().scalar("previous");
          boolean kept = later != null && files.readKeptShapes();
          boolean assumed = later != null && !kept && files.listsJava();
          SchemaModel model;
          try {
            if (!kept) {
              files.readShapes(javaShapes, javaPackage(files.main(), name));
            }
            model = check(files, name, List.of(), problems);
          } catch (ProblemException e) {
            throw assumed ? new Outgrown(number) : e;
          }
          Loaded earlier = null;
          long before = number - 1;
          try {
            earlier = previous == null ? null : loadPrevious(name, previous, number, open);
            before = earlier == null ? before : earlier.version().number();
          } catch (Outgrown outgrown) {
            before = outgrown.version;
          }
          return new Loaded(
              model,
              files.sources(),
              new Version(number, before, earlier, files.main().get("migrate")),
              assumed);
        });
  }

  /**
   * An earlier version does not fit today's Java classes. A database that is at it has its shapes.
   */
  private static final class Outgrown extends RuntimeException {
    private final long version;

    Outgrown(long version) {
      super(null, null, false, false);
      this.version = version;
    }
  }

  private Loaded loadPrevious(
      String from, Yaml.Scalar written, long later, Function<String, @Nullable SourceFile> open) {
    String path = SchemaFiles.resolve(from, written.text());
    SourceFile file = path == null || path.isEmpty() ? null : open.apply(path);
    if (path == null || file == null) {
      throw new ProblemException(
          written.span(),
          "cannot read '" + written.text() + "': no such file",
          "the path is relative to this file");
    }
    return load(path, file, "", new Version.Later(later, written.span()), open);
  }

  private static Loaded withinStack(SourceFile main, Supplier<Loaded> loading) {
    try {
      return loading.get();
    } catch (StackOverflowError e) {
      throw new ProblemException(
          main.span(0, 0),
          "declarations build on each other too deeply",
          "look for a chain of thousands of classes, derived attributes, methods or files");
    }
  }

  private SchemaModel check(
      SchemaFiles files, String name, List<SourceFile> localRules, Problems problems) {
    Draft draft = new Draft(emptyModel(files, name, problems), problems);
    List<ClassDraft> classes = new TypeDeclarer(draft).declare(files.sections(), files.shapes());
    for (SourceFile local : localRules) {
      addLocalRules(local, classes, draft);
    }
    new MemberDeclarer(draft, classes).declare();
    ViewChecker views = new ViewChecker(draft, files.sections());
    Relationships relationships = new Relationships(draft);
    relationships.declare();
    Keys.declare(classes, problems);
    DerivedChecker derived = new DerivedChecker(draft);
    derived.check();
    views.check();
    Indexes.declare(classes, draft);
    new AttributeChecker(draft, relationships).check(classes);
    drlRules.apply(draft.schema, problems).forEach(rule -> DrlDeclarer.declare(rule, draft));
    DesignChecker designs = new DesignChecker(draft);
    designs.check(classes);
    draft.members(Routine.class).forEach(new RoutineChecker(draft)::check);
    draft.members(Constraint.class).forEach(new ConstraintChecker(draft)::check);
    ReactionChecker reactions = new ReactionChecker(draft, cronError);
    draft
        .members(Reaction.class)
        .forEach(
            (rule, section) -> {
              if (rule.isTask()) {
                new TaskChecker(draft).check(rule, section);
              } else {
                reactions.check(rule, section);
              }
            });
    // These look inside the routines that code calls, so they wait until all are checked.
    new DerivedCycles(draft).report();
    derived.reportUninferred();
    designs.plan();
    draft.reportEffects();
    Places.check(draft.schema, problems);
    problems.throwIfAny();
    return draft.schema;
  }

  private static void addLocalRules(SourceFile file, List<ClassDraft> classes, Draft draft) {
    Section top =
        Section.of(
            YamlReader.read(file, draft.problems),
            "local rules",
            List.of("classes", "constraints", "rules"),
            draft.problems);
    classes.get(0).localSections().add(top);
    for (Yaml.Entry entry : top.entries("classes")) {
      ClassDef type = draft.expressions.classNamed(new Node.Name(entry.name(), entry.key().span()));
      if (type != null) {
        classes
            .get(type.index())
            .localSections()
            .add(
                Section.of(
                    entry.value(),
                    "a class in local rules",
                    List.of("constraints", "rules"),
                    draft.problems));
      }
    }
  }

  private static SchemaModel emptyModel(SchemaFiles files, String fileName, Problems problems) {
    Section main = files.main();

    ZoneId zone = ZoneOffset.UTC;
    Yaml.Scalar zoneText = main.scalar("zone");
    if (zoneText != null) {
      try {
        zone = ZoneId.of(zoneText.text());
      } catch (DateTimeException e) {
        problems.add(
            zoneText.span(),
            "there is no time zone '" + zoneText.text() + "'",
            Objects.requireNonNullElse(
                Suggestions.hint(zoneText.text(), new TreeSet<>(ZoneId.getAvailableZoneIds())),
                "name a region, such as Europe/Oslo"));
      }
    }
    Yaml.Scalar javaPackage = main.scalar("package");
    if (javaPackage != null && !PackageNames.isPackage(javaPackage.text())) {
      problems.add(
          javaPackage.span(),
          "'" + javaPackage.text() + "' is not a Java package name",
          "did you mean '" + PackageNames.toPackage(javaPackage.text()) + "'?");
    }
    List<ClassDef> classes =
        new ArrayList<>(List.of(new ClassDef(ClassDef.ROOT, 0, files.start(), false, false, null)));
    Map<String, String> declarations =
        new LinkedHashMap<>(Map.of("the zone", zone.normalized().toString()));
    files.drl().forEach((path, file) -> declarations.put("DRL file " + path, file.text()));
    return new SchemaModel(
        schemaName(main, fileName),
        javaPackage(main, fileName),
        zone,
        classes,
        new LinkedHashMap<>(),
        new LinkedHashMap<>(),
        new LinkedHashMap<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        declarations,
        List.copyOf(files.drl().values()),
        new LinkedHashMap<>(),
        new LinkedHashMap<>());
  }

  private static String schemaName(Section main, String fileName) {
    return Objects.requireNonNullElse(
        main.text("schema"), fileName.replaceFirst(".*/", "").replaceFirst("\\..*", ""));
  }

  private static String javaPackage(Section main, String fileName) {
    return Objects.requireNonNullElse(
        main.text("package"), PackageNames.toPackage(schemaName(main, fileName)));
  }
}
