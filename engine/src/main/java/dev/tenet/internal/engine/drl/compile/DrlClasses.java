package dev.tenet.internal.engine.drl.compile;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.schema.JavaShapes;
import dev.tenet.internal.dsl.source.Digest;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.drools.drl.ast.descr.AbstractClassTypeDeclarationDescr;
import org.drools.drl.ast.descr.PatternDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.util.ClassTypeResolver;
import org.jspecify.annotations.Nullable;

/** The Java classes that a schema's DRL declares, matches on and inserts. */
public final class DrlClasses {
  /** A class, and where the DRL names it. */
  public record Use(Class<?> type, Span place) {}

  private static final String INSERT = "(?<![\\w$])insert(?:Logical)?\\s*\\(\\s*";

  private final JavaShapes.Request schema;
  private final List<DrlFile> files;
  private final Problems problems;
  private final Set<String> ownClasses;
  private final List<String> visible = new ArrayList<>();
  private final List<Use> declared = new ArrayList<>();
  private ClassLoader loader;

  /** Compiles the declared types. {@code known} has the Java types so far, by their names. */
  public DrlClasses(
      JavaShapes.Request schema,
      Map<String, Class<?>> known,
      ClassLoader application,
      Problems problems) {
    this.schema = schema;
    this.problems = problems;
    this.files =
        schema.drl().stream()
            .map(source -> DrlParsing.parse(source, problems))
            .filter(Objects::nonNull)
            .toList();
    this.loader = application;
    this.ownClasses = new TreeSet<>(schema.classes());
    ownClasses.removeAll(known.keySet());
    files.forEach(
        file -> file.declarations().forEach(type -> ownClasses.remove(type.getTypeName())));
    known.values().stream()
        .map(Class::getCanonicalName)
        .filter(name -> name != null && name.contains("."))
        .sorted()
        .forEach(visible::add);
    files.forEach(file -> FeatureCheck.reportDeclarations(file, problems));
    if (DeclaredTypes.areIn(files) && problems.isEmpty()) {
      loader = new BytecodeLoader(compileDeclared(), application);
    }
    files.forEach(file -> DrlPackages.complete(file.syntax(), schema.javaPackage(), List.of()));
    for (DrlFile file : files) {
      for (AbstractClassTypeDeclarationDescr type : file.declarations()) {
        Class<?> java = resolve(type.getTypeName(), file);
        // One without fields may only annotate a class that is no fact.
        if (java != null && (loader.equals(java.getClassLoader()) && !loader.equals(application))) {
          declared.add(new Use(java, file.name(type)));
          visible.add(java.getName());
        }
      }
    }
  }

  /** The classes of YAML are not known yet, so empty interfaces stand in for them. */
  private Map<String, byte[]> compileDeclared() {
    String key =
        Digest.of(
            Stream.concat(
                    Stream.of(
                        "declared",
                        CompiledDrl.compilerVersion(),
                        schema.javaPackage(),
                        ownClasses.toString(),
                        visible.toString()),
                    schema.drl().stream().map(SourceFile::text))
                .toList());
    Bytecode cached = BytecodeCache.read(key);
    if (cached != null && cached.isCurrent(loader)) {
      return cached.classes();
    }
    List<String> names = new ArrayList<>(visible);
    Map<String, String> sources = new TreeMap<>();
    for (String name : ownClasses.stream().filter(SourceVersion::isName).toList()) {
      names.add(schema.javaPackage() + "." + name);
      sources.put(
          schema.javaPackage().replace('.', '/') + "/" + name + ".java",
          "package %s; public interface %s extends %s {}"
              .formatted(schema.javaPackage(), name, TypedEntity.class.getName()));
    }
    DeclaredTypes types =
        new DeclaredTypes(
            schema.drl().stream().map(DrlParsing::parseAgain).toList(), schema.javaPackage());
    sources.putAll(types.sources(names, loader));
    if (sources.isEmpty()) {
      return Map.of();
    }
    JavaBuild build = JavaBuild.run(sources, loader);
    types.report(build.errors());
    BytecodeCache.write(
        key, new Bytecode(build.classes(), List.of(), build.uses(), List.of(), List.of()));
    return build.classes();
  }

  public List<Use> declared() {
    return declared;
  }

  /** Those of the patterns on facts, but for the classes of YAML. It reports unknown names. */
  public List<Use> matched() {
    Set<String> queries = DrlFile.queries(files);
    List<Use> uses = new ArrayList<>();
    for (DrlFile file : files) {
      for (PatternDescr pattern :
          file.syntax().getRules().stream().flatMap(DrlFile::patterns).toList()) {
        String name = pattern.getObjectType();
        if (pattern.getSource() == null
            && name != null
            && !queries.contains(name)
            && !isOwn(name)) {
          Class<?> type = resolve(name, file);
          if (type != null) {
            uses.add(new Use(type, file.name(pattern)));
          } else if (!visible.isEmpty()) {
            FeatureCheck.reportUnknownClass(
                name,
                file.name(pattern),
                Stream.concat(
                        ownClasses.stream(),
                        visible.stream().map(each -> each.replaceFirst(".*\\.", "")))
                    .toList(),
                problems);
          }
        }
      }
    }
    return uses;
  }

  /** Those that a consequence plainly inserts: with {@code new}, or as a literal text. */
  public List<Use> inserted() {
    List<Use> uses = new ArrayList<>();
    for (DrlFile file : files) {
      for (RuleDescr rule : file.syntax().getRules().stream().filter(RuleDescr::isRule).toList()) {
        Span code = file.consequence(rule);
        String own = "(?:(?<!\\.)|(?<=drools\\.))" + INSERT;
        file.findAll(own + "\"", code).forEach(place -> uses.add(new Use(String.class, place)));
        for (Span place : file.findAll(own + "new\\s+[\\w.]+(?=\\s*\\([^()]*\\)\\s*\\))", code)) {
          String name = place.text().replaceFirst("(?s).*\\s", "");
          Class<?> type = isOwn(name) ? null : resolve(name, file);
          if (type != null) {
            uses.add(new Use(type, place));
          }
        }
      }
    }
    return uses;
  }

  /** Whether the files use what only {@link DrlRule#stateful} rules can. */
  public boolean areStateful() {
    return files.stream()
        .anyMatch(file -> DrlOutline.needsSession(file, ownClasses.contains("Object")));
  }

  private boolean isOwn(String name) {
    return ownClasses.contains(
            JavaNaming.unescaped(
                name.replaceFirst("^" + Pattern.quote(schema.javaPackage() + "."), "")))
        || ownClasses.contains(name);
  }

  /** As Drools would, with the imports of all files of the package. */
  private @Nullable Class<?> resolve(String name, DrlFile file) {
    String namespace = file.syntax().getNamespace();
    Set<String> imports = new LinkedHashSet<>(List.of(namespace + ".*"));
    files.stream()
        .filter(each -> each.syntax().getNamespace().equals(namespace))
        .forEach(each -> each.syntax().getImports().forEach(line -> imports.add(line.getTarget())));
    visible.stream()
        .filter(
            each ->
                each.endsWith("." + name)
                    && imports.stream().noneMatch(line -> line.endsWith("." + name)))
        .toList()
        .forEach(imports::add);
    try {
      return new ClassTypeResolver(imports, loader, namespace).resolveType(name);
    } catch (ClassNotFoundException | RuntimeException | Error e) {
      // Drools throws a plain Error for a name that two imports give. Compiling reports that.
      if (e instanceof VirtualMachineError fatal) {
        throw fatal;
      }
      return null;
    }
  }
}
