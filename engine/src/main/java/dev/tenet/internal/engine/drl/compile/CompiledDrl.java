package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.javagen.TypedSources;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Digest;
import dev.tenet.internal.dsl.source.Problem;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.drl.review.EnumMembers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.drools.model.Model;
import org.drools.modelcompiler.util.StringUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A schema's DRL and typed classes, loaded. It is thread-safe, and knows the schema only by names.
 */
public final class CompiledDrl {
  private static final Logger LOG = LoggerFactory.getLogger(CompiledDrl.class);

  /** Changes whenever the same input would be compiled differently. */
  private static final String COMPILER_VERSION = "7 on Drools 10.2.0";

  private final Bytecode bytecode;
  private final ClassLoader loader;
  private final SchemaModel schema;
  private final boolean cached;

  /** A class that has failed to initialize does not say why a second time. */
  private volatile @Nullable ProblemException failure;

  private CompiledDrl(Bytecode bytecode, ClassLoader parent, SchemaModel schema, boolean cached) {
    this.bytecode = bytecode;
    this.loader = new BytecodeLoader(bytecode.classes(), parent);
    this.schema = schema;
    this.cached = cached;
  }

  static String compilerVersion() {
    return COMPILER_VERSION + " and Java " + Runtime.version().feature();
  }

  /** The class loader in which the application's classes are looked for. */
  public static ClassLoader applicationLoader() {
    ClassLoader own = requireNonNull(CompiledDrl.class.getClassLoader());
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      return context != null && context.loadClass(TypedEntity.class.getName()) == TypedEntity.class
          ? context
          : own;
    } catch (ClassNotFoundException e) {
      return own;
    }
  }

  /** Takes it from the cache or compiles it; errors come as a {@link ProblemException}. */
  public static CompiledDrl of(SchemaModel schema, ClassLoader application) {
    TypedSources typed = TypedSources.of(schema);
    // With the application's own typed classes, facts can be handed to its code.
    boolean hasTypes = typed.shape().equals(shapeIn(application, schema));
    String key =
        Digest.of(
            Stream.concat(
                    Stream.of(
                        compilerVersion(),
                        schema.javaNames().toString(),
                        schema.declarations().entrySet().stream()
                            .filter(
                                each ->
                                    !schema.javaNames().isEmpty()
                                        && each.getKey().startsWith("attribute "))
                            .toList()
                            .toString(),
                        typed.shape(),
                        new EnumMembers(schema).signature(),
                        new JavaNaming(schema).support(),
                        String.valueOf(hasTypes)),
                    schema.drl().stream().map(SourceFile::text))
                .toList());
    Bytecode found = BytecodeCache.read(key);
    if (found != null && found.isCurrent(application)) {
      return new CompiledDrl(found, application, schema, true);
    }
    LOG.debug("Compiling the DRL of the schema {}", schema.name());
    Bytecode compiled =
        DrlCompiler.compile(schema, hasTypes ? Map.of() : typed.files(), application);
    BytecodeCache.write(key, compiled);
    return new CompiledDrl(compiled, application, schema, false);
  }

  private static @Nullable Object shapeIn(ClassLoader application, SchemaModel schema) {
    try {
      return application
          .loadClass(schema.javaPackage() + "." + new JavaNaming(schema).support())
          .getField("SHAPE")
          .get(null);
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }

  public ClassLoader loader() {
    return loader;
  }

  public boolean cameFromCache() {
    return cached;
  }

  /** Throws a {@link ProblemException} if a rule cannot be made, as with a malformed pattern. */
  public List<Model> models() {
    ProblemException earlier = failure;
    if (earlier != null) {
      throw earlier;
    }
    return bytecode.models().stream()
        .<Model>map(
            name -> {
              try {
                return type(name).asSubclass(Model.class).getConstructor().newInstance();
              } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
                ProblemException located = unbuildable(e);
                failure = located;
                throw located;
              }
            })
        .toList();
  }

  /** Places a failure to build the rules at the rule that its stack names, if any. */
  private ProblemException unbuildable(Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError fatal) {
      throw fatal;
    }
    List<StackTraceElement> stack = List.of(cause.getStackTrace());
    Span place =
        schema.declared(Reaction.class).stream()
            .filter(rule -> rule.drl() != null)
            .filter(
                rule ->
                    stack.stream()
                        .anyMatch(
                            frame ->
                                frame
                                    .getClassName()
                                    .endsWith("_rule_" + StringUtil.toId(rule.name()))))
            .map(Reaction::span)
            .findFirst()
            .orElse(schema.drl().get(0).span(0, 0));
    return new ProblemException(
        place, "this cannot run: " + cause.toString().lines().findFirst().orElse(""), null);
  }

  public Class<?> type(String qualifiedName) {
    try {
      return loader.loadClass(qualifiedName);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("compiled DRL lacks " + qualifiedName, e);
    }
  }

  public List<Reading> readings() {
    return bytecode.readings();
  }

  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>();
    for (Bytecode.Caution each : bytecode.cautions()) {
      Span place = schema.drl().get(each.file()).span(each.start(), each.end());
      warnings.add(new Problem(place.position(), each.message(), each.hint()));
    }
    try {
      models();
    } catch (ProblemException unbuildable) {
      warnings.addAll(unbuildable.problems());
    }
    return warnings;
  }
}
