package dev.tenet.internal.parity.project;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.AnnotationExpr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Takes the imports and annotations of missing libraries out of a source. They would spoil the
 * whole class, where any other use of such a library spoils one member.
 */
final class MissingTypes {
  private static final Pattern UNRESOLVED = Pattern.compile("([\\w.]+) cannot be resolved");

  private MissingTypes() {}

  /** Gives a trimmed copy in {@code scratch}, or the source itself if it cannot be parsed. */
  static Path trim(Path source, String errors, Path scratch) throws IOException {
    ParseResult<CompilationUnit> parsed =
        new JavaParser(
                new ParserConfiguration()
                    .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_17))
            .parse(source);
    if (!parsed.isSuccessful()) {
      return source;
    }
    List<String> missing = UNRESOLVED.matcher(errors).results().map(name -> name.group(1)).toList();
    CompilationUnit unit = parsed.getResult().orElseThrow();
    unit.getImports().removeIf(imported -> isAmong(imported.getNameAsString(), missing));
    unit.findAll(AnnotationExpr.class, annotation -> isAmong(annotation.getNameAsString(), missing))
        .forEach(Node::remove);
    return Files.writeString(
        Files.createTempDirectory(scratch, "source").resolve(source.getFileName()),
        unit.toString());
  }

  /** The compiler names only as much of a qualified name as it takes to fail. */
  private static boolean isAmong(String name, List<String> missing) {
    return missing.stream().anyMatch(start -> name.equals(start) || name.startsWith(start + "."));
  }
}
