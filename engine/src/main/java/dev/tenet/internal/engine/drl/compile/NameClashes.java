package dev.tenet.internal.engine.drl.compile;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.FromDescr;
import org.drools.drl.ast.descr.ImportDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.PatternDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.jspecify.annotations.Nullable;

/**
 * The classes of the application that DRL sees under the name of one of the schema's types. Drools
 * would match on them, and so on nothing.
 */
final class NameClashes {
  /**
   * How far the schema's types take their names back.
   *
   * @param dropsImports whether they do so in all code, where the other class is not plainly meant
   * @param leftAlone the rules in whose patterns they do not
   */
  record Remedy(boolean dropsImports, Set<String> leftAlone) {}

  /**
   * @param target the import; null if the class is in the package of the file, or named in full
   * @param span null if it is named in full, which leaves no doubt to warn of
   */
  private record Clash(
      DrlFile file, @Nullable Span span, String name, String other, @Nullable String target) {
    boolean isByName() {
      return other.equals(target);
    }
  }

  private final SchemaModel schema;
  private final List<DrlFile> files;
  private final ClassLoader application;
  private final List<Clash> clashes = new ArrayList<>();
  private final Map<String, String> uses = new TreeMap<>();

  NameClashes(SchemaModel schema, List<DrlFile> files, ClassLoader application) {
    this.schema = schema;
    this.files = files;
    this.application = application;
    JavaNaming naming = new JavaNaming(schema);
    files.forEach(file -> schema.ownTypes().forEach(type -> find(file, type, naming)));
  }

  private void find(DrlFile file, Type type, JavaNaming naming) {
    String name = naming.type(type);
    Span use = file.find("(?<!\\.)" + DrlFile.word(name), file.whole());
    boolean used = inPackageOf(file).anyMatch(each -> each.words().contains(name));
    for (ImportDescr each : file.syntax().getImports()) {
      String other = each.getTarget().replaceFirst("\\*$", name);
      if (used
          && other.endsWith("." + name)
          && !other.equals(naming.qualified(type))
          && exists(other)) {
        clashes.add(new Clash(file, file.span(each), name, other, each.getTarget()));
      }
    }
    String neighbour = namespace(file.syntax()) + "." + name;
    if (use != null
        && clashes.stream()
            .noneMatch(each -> each.name().equals(name) && each.other().equals(neighbour))
        && exists(neighbour)
        && (!neighbour.equals(naming.qualified(type))
            || (type instanceof ClassDef && !isGenerated(neighbour)))) {
      clashes.add(new Clash(file, use, name, neighbour, null));
    }
    // Once Drools has met a full name, it takes the short one for the same class.
    for (Span full :
        file.findAll("(?<![\\w$.])[\\w.]+\\.(?=\\w)" + DrlFile.word(name), file.whole())) {
      if (!full.text().equals(naming.qualified(type))
          && seenIn(file.syntax()).noneMatch(each -> each.name().equals(name))
          && exists(full.text())) {
        clashes.add(new Clash(file, null, name, full.text(), null));
      }
    }
  }

  boolean isEmpty() {
    return clashes.isEmpty();
  }

  /** The digests of the classes that were looked for, by their paths. */
  Map<String, String> uses() {
    return uses;
  }

  /** The rules that match on a name that clashes. */
  List<String> affectedRules() {
    return files.stream()
        .flatMap(file -> file.syntax().getRules().stream().filter(rule -> matchesOnAny(rule, file)))
        .map(RuleDescr::getName)
        .toList();
  }

  private boolean matchesOnAny(RuleDescr rule, DrlFile file) {
    return seenIn(file.syntax())
        .anyMatch(clash -> patterns(rule, clash.name()).findAny().isPresent());
  }

  void apply(Remedy remedy, PackageDescr syntax) {
    for (Clash clash : seenIn(syntax).toList()) {
      boolean staysVisible = clash.target() != null && !isDropped(clash, remedy);
      for (RuleDescr rule : syntax.getRules()) {
        if (!remedy.leftAlone().contains(rule.getName())) {
          qualify(
              staysVisible ? facts(rule, clash.name()) : patterns(rule, clash.name()),
              schema.javaPackage() + "." + clash.name());
        }
        if (staysVisible) {
          qualify(patterns(rule, clash.name()), clash.other());
        }
      }
      if (isDropped(clash, remedy)) {
        syntax.getImports().removeIf(each -> each.getTarget().equals(clash.target()));
        namedImports(clash).forEach(name -> syntax.addImport(new ImportDescr(name)));
      }
    }
  }

  private static void qualify(Stream<PatternDescr> patterns, String className) {
    patterns.toList().forEach(pattern -> pattern.setObjectType(className));
  }

  /** What a wildcard gives to the files, but for the names that clash. */
  private Stream<String> namedImports(Clash clash) {
    String prefix = clash.other().substring(0, clash.other().length() - clash.name().length());
    JavaNaming naming = new JavaNaming(schema);
    return clash.isByName()
        ? Stream.of()
        : inPackageOf(clash.file())
            .flatMap(file -> file.words().stream())
            .distinct()
            .filter(word -> Character.isUpperCase(word.charAt(0)))
            .filter(
                word -> schema.types().values().stream().map(naming::type).noneMatch(word::equals))
            .filter(
                word ->
                    inPackageOf(clash.file())
                        .flatMap(file -> file.syntax().getImports().stream())
                        .noneMatch(each -> each.getTarget().endsWith("." + word)))
            .map(word -> prefix + word)
            .filter(this::exists);
  }

  private boolean isDropped(Clash clash, Remedy remedy) {
    return remedy.dropsImports()
        && clash.target() != null
        && inPackageOf(clash.file()).noneMatch(file -> meansOther(file, clash.name()))
        && (!clash.isByName()
            || inPackageOf(clash.file()).anyMatch(file -> isInConditions(file, clash.name())));
  }

  /** A global, or a pattern on what is not a fact, can well be of the application's class. */
  private static boolean meansOther(DrlFile file, String name) {
    return file.syntax().getGlobals().stream()
            .anyMatch(global -> global.getType().matches(".*" + DrlFile.word(name) + ".*"))
        || file.syntax().getRules().stream()
            .anyMatch(rule -> patterns(rule, name).count() > facts(rule, name).count());
  }

  private static boolean isInConditions(DrlFile file, String name) {
    return file.syntax().getRules().stream()
        .map(rule -> rule.isQuery() ? file.span(rule) : file.conditions(rule))
        .anyMatch(conditions -> file.find("(?<!\\.)" + DrlFile.word(name), conditions) != null);
  }

  private static Stream<PatternDescr> patterns(RuleDescr rule, String type) {
    return DrlFile.patterns(rule).filter(pattern -> type.equals(pattern.getObjectType()));
  }

  /** The patterns that can only meet the schema's objects: facts, and paths from them. */
  private static Stream<PatternDescr> facts(RuleDescr rule, String type) {
    List<String> roots =
        DrlFile.patterns(rule)
            .filter(pattern -> pattern.getSource() == null)
            .map(PatternDescr::getIdentifier)
            .filter(Objects::nonNull)
            .toList();
    return patterns(rule, type)
        .filter(
            pattern ->
                pattern.getSource() == null
                    || (pattern.getSource() instanceof FromDescr from
                        && roots.contains(
                            from.getExpression()
                                .strip()
                                .replaceFirst("(\\.\\w+(\\(\\))?)+$", ""))));
  }

  List<Bytecode.Caution> cautions(Remedy remedy, ErrorPlaces places) {
    List<Bytecode.Caution> cautions = new ArrayList<>();
    for (Clash clash : clashes) {
      Span place = clash.span();
      if (place == null) {
        continue;
      }
      String meaning =
          isDropped(clash, remedy) || clash.target() == null
              ? "here '" + clash.name() + "' means the schema's"
              : "a pattern on facts means the schema's, but other code may mean the application's";
      cautions.add(
          places.caution(
              place,
              clash.other() + " has the name of a type of the schema; " + meaning,
              clash.target() == null
                  ? "rename one of them, or use another package"
                  : "do not import it, and write its full name where you mean it"));
    }
    for (DrlFile file : files) {
      file.syntax().getRules().stream()
          .filter(rule -> remedy.leftAlone().contains(rule.getName()))
          .forEach(
              rule ->
                  cautions.add(
                      places.caution(
                          file.name(rule),
                          "'"
                              + rule.getName()
                              + "' does not see the stored objects: it compiles only with the application's class, whose objects are never facts",
                          "remove the import, and use only what the schema's class has")));
    }
    return cautions;
  }

  /** The files of one package share their imports. */
  private Stream<Clash> seenIn(PackageDescr syntax) {
    return clashes.stream()
        .filter(each -> namespace(each.file().syntax()).equals(namespace(syntax)));
  }

  private Stream<DrlFile> inPackageOf(DrlFile file) {
    return files.stream().filter(each -> namespace(each.syntax()).equals(namespace(file.syntax())));
  }

  private String namespace(PackageDescr syntax) {
    String written = syntax.getNamespace();
    return written == null || written.isEmpty() ? schema.javaPackage() : written;
  }

  /** Any part of the name may be an outer class. */
  private boolean exists(String className) {
    for (String path = className.replace('.', '/');
        path.contains("/");
        path = path.replaceFirst("/([^/]*)$", "\\$$1")) {
      if (!uses.computeIfAbsent(path + ".class", file -> JavaBuild.digest(file, application))
          .isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private boolean isGenerated(String className) {
    try {
      return TypedEntity.class.isAssignableFrom(application.loadClass(className));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
