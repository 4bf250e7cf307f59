package dev.tenet.internal.parity.survey;

import dev.tenet.internal.parity.Loaders;
import dev.tenet.internal.parity.ProductPath;
import dev.tenet.internal.parity.Rejection;
import dev.tenet.internal.parity.RuleCompiler;
import dev.tenet.internal.parity.RuleSet;
import dev.tenet.internal.parity.Rules;
import dev.tenet.internal.parity.plain.PlainCompiler;
import dev.tenet.internal.parity.product.TenetCompiler;
import dev.tenet.internal.parity.project.DrlFile;
import dev.tenet.internal.parity.project.FactClasses;
import dev.tenet.internal.parity.project.Project;
import dev.tenet.internal.parity.survey.Finding.InDrools;
import dev.tenet.internal.parity.survey.Finding.InTenet;
import dev.tenet.internal.parity.survey.Finding.Stage;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Tries a project's files in both engines. */
final class Survey {
  private static final int PATIENCE_SECONDS = 30;

  private final RuleCompiler tenet = ProductPath.instance(RuleCompiler.class, TenetCompiler.class);
  private final Project project;

  Survey(Project project) {
    this.project = project;
  }

  /** Tenet gets the smallest group of files that plain Drools compiles. */
  Finding examine(DrlFile file) {
    List<List<DrlFile>> groups = Siblings.groups(file, project.neighbours(file));
    String error = "";
    for (PlainCompiler compiler : PlainCompiler.values()) {
      for (List<DrlFile> group : groups) {
        try {
          compiler.compile(ruleSet(group));
          return finding(
              trimmed(group, compiler),
              new InDrools(compiler, compiler == PlainCompiler.CLASSIC ? error : ""));
        } catch (Rejection rejection) {
          error = error.isEmpty() ? rejection.reason() : error;
        }
      }
    }
    return finding(List.of(file), new InDrools(null, error));
  }

  /** Drops each sibling that is not needed, so that its faults do not count against the file. */
  private List<DrlFile> trimmed(List<DrlFile> group, PlainCompiler compiler) {
    List<DrlFile> needed = group;
    for (DrlFile sibling : group.subList(1, group.size())) {
      List<DrlFile> fewer = needed.stream().filter(file -> !file.equals(sibling)).toList();
      if (fewer.size() > 1 && compiles(fewer, compiler)) {
        needed = fewer;
      }
    }
    return needed;
  }

  private boolean compiles(List<DrlFile> group, PlainCompiler compiler) {
    try {
      compiler.compile(ruleSet(group));
      return true;
    } catch (Rejection rejection) {
      return false;
    }
  }

  private Finding finding(List<DrlFile> group, InDrools drools) {
    DrlFile file = group.get(0);
    return new Finding(
        project.folder().relativize(file.path()),
        Exclusion.of(file),
        group.stream().skip(1).map(sibling -> sibling.path().getFileName()).toList(),
        drools,
        inTenet(group));
  }

  private InTenet inTenet(List<DrlFile> group) {
    Rules rules;
    try {
      rules = tenet.compile(ruleSet(group));
    } catch (Rejection rejection) {
      return new InTenet(Stage.REJECTED, rejection.reason());
    }
    // Opening runs the project's code, which may never return.
    return CompletableFuture.supplyAsync(() -> open(rules, group), task -> new Thread(task).start())
        .completeOnTimeout(
            new InTenet(Stage.LOADED, "still opening after " + PATIENCE_SECONDS + " s"),
            PATIENCE_SECONDS,
            TimeUnit.SECONDS)
        .join();
  }

  private static InTenet open(Rules rules, List<DrlFile> group) {
    Globals globals = Globals.of(group, rules.classes());
    if (!globals.missing().isEmpty()) {
      return new InTenet(Stage.LOADED, "no value for " + String.join(", ", globals.missing()));
    }
    try {
      rules.start(globals.values()).close();
      return new InTenet(Stage.OPENED, "");
    } catch (Rejection rejection) {
      return new InTenet(
          rejection.whileFiring() ? Stage.BUILT : Stage.REJECTED, rejection.reason());
    }
  }

  private RuleSet ruleSet(List<DrlFile> group) {
    List<Path> classPath = project.classPath(group.get(0));
    ClassLoader classes = Loaders.of(classPath, Survey.class.getClassLoader());
    return new RuleSet(
        group.stream().map(DrlFile::path).toList(),
        FactClasses.listing(FactClasses.usedBy(group, classes)),
        classPath);
  }
}
