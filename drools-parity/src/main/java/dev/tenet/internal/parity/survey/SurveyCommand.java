package dev.tenet.internal.parity.survey;

import dev.tenet.internal.parity.Console;
import dev.tenet.internal.parity.Scratch;
import dev.tenet.internal.parity.project.DrlFile;
import dev.tenet.internal.parity.project.Project;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code scripts/survey-drl}. */
public final class SurveyCommand {
  private SurveyCommand() {}

  public static void main(String[] arguments) throws IOException {
    boolean hasClassPath = arguments.length == 3 && arguments[1].equals("--classpath");
    if ((arguments.length != 1 && !hasClassPath) || !Files.isDirectory(Path.of(arguments[0]))) {
      System.err.println("usage: scripts/survey-drl FOLDER [--classpath CP]");
      System.exit(2);
    }
    run(Path.of(arguments[0]), hasClassPath ? entries(arguments[2]) : List.of(), Console.reserve());
    // The project's code may have started threads.
    System.exit(0);
  }

  static void run(Path folder, List<Path> libraries, PrintStream out) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      Project project = Project.read(folder, libraries, scratch.folder());
      Survey survey = new Survey(project);
      List<Finding> findings = new ArrayList<>();
      for (DrlFile file : project.drlFiles()) {
        Finding finding = survey.examine(file);
        findings.add(finding);
        out.println(SurveyReport.entry(finding));
      }
      out.println("\nJava sources that compiled only in part: " + project.brokenSources());
      out.println(SurveyReport.counts(findings));
    }
  }

  /** As for {@code java}, an entry that ends in a star stands for the jars of its folder. */
  private static List<Path> entries(String classPath) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      if (entry.endsWith("*")) {
        try (Stream<Path> files = Files.list(Path.of(entry.substring(0, entry.length() - 1)))) {
          files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(entries::add);
        }
      } else if (!entry.isEmpty()) {
        entries.add(Path.of(entry));
      }
    }
    return entries;
  }
}
