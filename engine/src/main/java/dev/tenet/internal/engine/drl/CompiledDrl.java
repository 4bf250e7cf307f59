package dev.tenet.internal.engine.drl;

import static java.util.Objects.requireNonNull;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.javagen.Digest;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.javagen.TypedSources;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problem;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.SourceFile;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.drools.model.Model;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A schema's DRL and typed classes, loaded. It is immutable, and knows the schema only by names.
 */
public final class CompiledDrl {
  private static final Logger LOG = LoggerFactory.getLogger(CompiledDrl.class);

  /** Changes whenever the same input would be compiled differently. */
  private static final String COMPILER_VERSION = "2 on Drools 10.2.0";

  private final Bytecode bytecode;
  private final ClassLoader loader;
  private final List<SourceFile> files;
  private final boolean cached;

  private CompiledDrl(
      Bytecode bytecode, ClassLoader parent, List<SourceFile> files, boolean cached) {
    this.bytecode = bytecode;
    this.loader = new BytecodeLoader(bytecode.classes(), parent);
    this.files = files;
    this.cached = cached;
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
                        COMPILER_VERSION,
                        String.valueOf(Runtime.version().feature()),
                        typed.shape(),
                        new JavaNaming(schema).support(),
                        String.valueOf(hasTypes)),
                    schema.drl().stream().map(SourceFile::text))
                .toList());
    Bytecode found = BytecodeCache.read(key);
    if (found != null
        && found.uses().entrySet().stream()
            .allMatch(use -> use.getValue().equals(JavaBuild.digest(use.getKey(), application)))) {
      return new CompiledDrl(found, application, schema.drl(), true);
    }
    LOG.debug("Compiling the DRL of the schema {}", schema.name());
    Bytecode compiled =
        DrlCompiler.compile(schema, hasTypes ? Map.of() : typed.files(), application);
    BytecodeCache.write(key, compiled);
    return new CompiledDrl(compiled, application, schema.drl(), false);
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

  public List<Model> models() {
    return bytecode.models().stream()
        .<Model>map(
            name -> {
              try {
                return type(name).asSubclass(Model.class).getConstructor().newInstance();
              } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot build the rules of " + name, e);
              }
            })
        .toList();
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
    return bytecode.cautions().stream()
        .map(
            each ->
                new Problem(
                    files.get(each.file()).span(each.start(), each.end()).position(),
                    each.message(),
                    each.hint()))
        .toList();
  }
}
