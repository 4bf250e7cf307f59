package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.dsl.source.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.drools.compiler.compiler.io.memory.MemoryFileSystem;
import org.drools.ecj.EclipseJavaCompiler;
import org.jspecify.annotations.Nullable;
import org.kie.memorycompiler.CompilationProblem;
import org.kie.memorycompiler.JavaCompilerSettings;
import org.kie.memorycompiler.resources.MemoryResourceReader;

/**
 * One run of the Eclipse compiler. Unlike javac it is there without a JDK, and finds classes
 * through a class loader, also inside nested jars.
 *
 * @param uses the digests of the application's classes that it read
 */
record JavaBuild(
    Map<String, byte[]> classes, List<CompilationProblem> errors, Map<String, String> uses) {
  private static final Pattern LIBRARY =
      Pattern.compile("(java|javax|jdk|sun|org/drools|org/kie|org/jspecify)/.*");

  static JavaBuild run(Map<String, String> sources, ClassLoader loader) {
    MemoryResourceReader in = new MemoryResourceReader();
    sources.forEach((path, text) -> in.add(path, text.getBytes(StandardCharsets.UTF_8)));
    EclipseJavaCompiler compiler = new EclipseJavaCompiler();
    JavaCompilerSettings settings = compiler.createDefaultSettings();
    settings.setSourceVersion("17");
    settings.setTargetVersion("17");
    settings.setSourceEncoding("UTF-8");
    Map<String, String> uses = new TreeMap<>();
    ClassLoader watched =
        new ClassLoader(loader) {
          @Override
          public @Nullable InputStream getResourceAsStream(String path) {
            InputStream found = loader.getResourceAsStream(path);
            if (found != null && !LIBRARY.matcher(path).matches()) {
              uses.put(path, digest(path, loader));
            }
            return found;
          }
        };
    MemoryFileSystem out = new MemoryFileSystem();
    CompilationProblem[] errors =
        compiler
            .compile(sources.keySet().toArray(String[]::new), in, out, watched, settings)
            .getErrors();
    Map<String, byte[]> classes = new TreeMap<>();
    out.getFilePaths().forEach(path -> classes.put(path.asString(), out.getBytes(path)));
    return new JavaBuild(classes, List.of(errors), uses);
  }

  /** Empty if there is no such class. */
  static String digest(String path, ClassLoader loader) {
    try (InputStream in = loader.getResourceAsStream(path)) {
      return in == null ? "" : Digest.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
