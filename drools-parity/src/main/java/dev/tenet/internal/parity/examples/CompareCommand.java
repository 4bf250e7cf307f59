package dev.tenet.internal.parity.examples;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.parity.Console;
import dev.tenet.internal.parity.Loaders;
import dev.tenet.internal.parity.ProductPath;
import dev.tenet.internal.parity.Rejection;
import dev.tenet.internal.parity.RuleCompiler;
import dev.tenet.internal.parity.RuleSet;
import dev.tenet.internal.parity.Scratch;
import dev.tenet.internal.parity.plain.PlainCompiler;
import dev.tenet.internal.parity.product.TenetCompiler;
import dev.tenet.internal.parity.project.DrlFile;
import dev.tenet.internal.parity.project.FactClasses;
import dev.tenet.internal.parity.project.Project;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code scripts/compare-examples}. It exits with 1 unless all examples agree. */
public final class CompareCommand {
  private final RuleCompiler tenet = ProductPath.instance(RuleCompiler.class, TenetCompiler.class);
  private final Project project;
  private int agreeing;
  private int inTheSameOrder;

  private CompareCommand(Project project) {
    this.project = project;
  }

  public static void main(String[] arguments) throws IOException {
    List<String> names = Stream.of(arguments).skip(1).distinct().toList();
    List<Example> chosen =
        Examples.ALL.stream().filter(e -> names.isEmpty() || names.contains(e.name())).toList();
    if (arguments.length == 0
        || !Files.isDirectory(Path.of(arguments[0]))
        || chosen.size() < names.size()) {
      System.err.println(
          "usage: scripts/compare-examples FOLDER [EXAMPLE...]\nexamples: "
              + Examples.ALL.stream().map(Example::name).collect(joining(" ")));
      System.exit(2);
    }
    System.exit(run(Path.of(arguments[0]), chosen, Console.reserve()) ? 0 : 1);
  }

  static boolean run(Path folder, List<Example> examples, PrintStream out) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      CompareCommand command =
          new CompareCommand(Project.read(folder, List.of(), scratch.folder()));
      examples.forEach(example -> out.println(example.name() + ": " + command.compare(example)));
      out.printf(
          "%n%d of %d examples have the same facts and firings, %d in the same order%n",
          command.agreeing, examples.size(), command.inTheSameOrder);
      return command.agreeing == examples.size();
    }
  }

  private String compare(Example example) {
    Path place = Path.of(example.packageName().replace('.', '/'), example.drl());
    List<DrlFile> files =
        project.drlFiles().stream()
            .filter(
                file ->
                    file.path().endsWith(place) || file.path().resolveSibling("").endsWith(place))
            .toList();
    if (files.isEmpty()) {
      return "NOT RUN, the folder has no " + place;
    }
    RuleSet source = ruleSet(example, files);
    // Only the classic compiler honours this annotation.
    PlainCompiler compiler =
        files.stream().anyMatch(file -> file.mentions("@propertyChangeSupport"))
            ? PlainCompiler.CLASSIC
            : PlainCompiler.EXECUTABLE_MODEL;
    Run drools;
    try {
      drools = Run.of(example, compiler.compile(source));
    } catch (Rejection rejection) {
      return "NOT RUN, it fails in plain Drools: " + rejection.reason();
    }
    return "(" + compiler.label() + ") " + besideTenet(drools, example, source);
  }

  private String besideTenet(Run drools, Example example, RuleSet source) {
    Comparison comparison;
    try {
      comparison = new Comparison(drools, Run.of(example, tenet.compile(source)));
    } catch (Rejection rejection) {
      return "FAILS in Tenet: " + rejection.reason();
    }
    List<String> differences = comparison.differences();
    if (!differences.isEmpty()) {
      return "DIFFERS\n    " + String.join("\n    ", differences);
    }
    agreeing++;
    inTheSameOrder += comparison.inTheSameOrder() ? 1 : 0;
    return "the same %s, in %s order"
        .formatted(comparison.summary(), comparison.inTheSameOrder() ? "the same" : "another");
  }

  /** Lists what the rules use, and what the example's transactions make. */
  private RuleSet ruleSet(Example example, List<DrlFile> files) {
    List<Path> classPath = project.classPath(files.get(0));
    ClassLoader classes = Loaders.of(classPath, CompareCommand.class.getClassLoader());
    Instances instances = new Instances(classes, example.packageName());
    var unused = example.transactions().apply(instances);
    return new RuleSet(
        files.stream().map(DrlFile::path).toList(),
        FactClasses.listing(
            Stream.concat(FactClasses.usedBy(files, classes), instances.classesMade())),
        classPath);
  }
}
