package dev.tenet.internal.parity.product;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.internal.parity.Loaders;
import dev.tenet.internal.parity.Rejection;
import dev.tenet.internal.parity.RuleCompiler;
import dev.tenet.internal.parity.RuleSet;
import dev.tenet.internal.parity.Rules;
import dev.tenet.internal.parity.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a schema that lists the classes and the files, and loads it. */
public final class TenetCompiler implements RuleCompiler {
  @Override
  public Rules compile(RuleSet source) {
    try {
      return load(source, "");
    } catch (SchemaException e) {
      throw Rejection.ofRules(firstError(e));
    } catch (RuntimeException | Error crash) {
      // A class that compiled only in part throws a bare Error.
      throw Rejection.ofRules("crashed: " + crash);
    }
  }

  static TenetRules load(RuleSet source, String moreYaml) {
    ClassLoader classes = Loaders.of(source.classPath(), TenetCompiler.class.getClassLoader());
    try (Scratch scratch = Scratch.create()) {
      List<String> names = new ArrayList<>();
      for (Path file : source.files()) {
        String name = names.size() + "-" + file.getFileName();
        Files.copy(file, scratch.folder().resolve(name));
        names.add("'" + name.replace("'", "''") + "'");
      }
      Path schema =
          Files.writeString(
              scratch.folder().resolve("parity.yaml"),
              "schema: parity\njava: %s\ndrl: %s\n%s"
                  .formatted(source.factClasses(), names, moreYaml));
      return new TenetRules(Loaders.within(classes, () -> Schema.load(schema)), classes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String firstError(SchemaException e) {
    return e.diagnostics().stream()
        .filter(diagnostic -> diagnostic.severity() == Diagnostic.Severity.ERROR)
        .map(Diagnostic::message)
        .findFirst()
        .orElseGet(e::toString);
  }
}
