package dev.tenet.internal.parity.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.parity.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;

/** Compiles Java as far as it goes. Unlike javac, Eclipse's compiler goes on after errors. */
final class JavaFiles {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");
  private static final Pattern ERROR =
      Pattern.compile("(?s)ERROR in ([^\\n]+) \\(at line(.*?)\\n-{10}");

  private final Set<Path> sourceRoots = new LinkedHashSet<>();
  private final List<Path> libraries;

  JavaFiles(List<Path> allSources, List<Path> libraries) throws IOException {
    this.libraries = libraries;
    for (Path source : allSources) {
      Matcher declared = PACKAGE.matcher(Files.readString(source, ISO_8859_1));
      String folders = declared.find() ? declared.group(1).replace('.', '/') + "/" : "";
      root(source, folders + source.getFileName()).ifPresent(sourceRoots::add);
    }
  }

  /** The entry of a class path under which this class file is found. */
  static Optional<Path> rootOfClass(Path file) throws IOException {
    try {
      return root(file, String.valueOf(ClassFileReader.read(file.toFile()).getName()) + ".class");
    } catch (ClassFormatException notAClass) {
      return Optional.empty();
    }
  }

  /** Gives the number of sources that still had errors without their missing annotations. */
  int compile(List<Path> sources, Path output) throws IOException {
    List<Path> classes =
        sources.stream().filter(source -> !source.toString().endsWith("-info.java")).toList();
    Map<Path, String> errors = errors(classes, output);
    if (errors.isEmpty()) {
      return 0;
    }
    try (Scratch scratch = Scratch.create()) {
      List<Path> trimmed = new ArrayList<>();
      for (Path source : classes) {
        String complaints = errors.get(source);
        trimmed.add(
            complaints == null ? source : MissingTypes.trim(source, complaints, scratch.folder()));
      }
      return errors(trimmed, output).size();
    }
  }

  /** Compiles, and gives what was said about each faulty source. */
  private Map<Path, String> errors(List<Path> sources, Path output) {
    List<String> arguments =
        new ArrayList<>(List.of("-17", "-proceedOnError", "-nowarn", "-proc:none", "-parameters"));
    arguments.addAll(List.of("-maxProblems", "1000000", "-encoding", "UTF-8", "-cp"));
    // Sources may use Drools' API, which is on this program's class path.
    arguments.add(System.getProperty("java.class.path") + File.pathSeparator + joined(libraries));
    if (!sourceRoots.isEmpty()) {
      arguments.addAll(List.of("-sourcepath", joined(sourceRoots)));
    }
    arguments.addAll(List.of("-d", output.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log);
    BatchCompiler.compile(arguments.toArray(String[]::new), writer, writer, null);
    Map<Path, String> errors = new HashMap<>();
    ERROR
        .matcher(log.toString())
        .results()
        .forEach(error -> errors.merge(Path.of(error.group(1)), error.group(2), String::concat));
    errors.keySet().retainAll(Set.copyOf(sources));
    return errors;
  }

  private static Optional<Path> root(Path file, String nameFromRoot) {
    Path name = Path.of(nameFromRoot);
    if (!file.endsWith(name)) {
      return Optional.empty();
    }
    return Optional.of(file.resolve("../".repeat(name.getNameCount())).normalize());
  }

  private static String joined(Collection<Path> paths) {
    return paths.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }
}
