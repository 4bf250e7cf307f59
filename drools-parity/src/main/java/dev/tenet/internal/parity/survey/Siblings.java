package dev.tenet.internal.parity.survey;

import dev.tenet.internal.parity.project.DrlFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.RuleDescr;

/** Chooses the files that one file is tried with. */
final class Siblings {
  private Siblings() {}

  /**
   * From the smallest to the largest: the file alone, with those that define what it names, and
   * with its folder and package. The file is the first of each.
   */
  static List<List<DrlFile>> groups(DrlFile file, List<DrlFile> neighbours) {
    List<DrlFile> near = neighbours.stream().filter(other -> areNear(file, other)).toList();
    List<DrlFile> visible =
        neighbours.stream().filter(other -> near.contains(other) || imports(file, other)).toList();
    List<DrlFile> eligible = near.stream().filter(other -> Exclusion.of(other).isEmpty()).toList();
    return Stream.of(
            List.of(file),
            withDefiners(file, List.of(), visible),
            withDefiners(file, eligible, visible),
            withDefiners(file, near, visible))
        .distinct()
        .toList();
  }

  private static boolean areNear(DrlFile file, DrlFile other) {
    return Objects.equals(file.path().getParent(), other.path().getParent())
        || file.syntax().getName().equals(other.syntax().getName());
  }

  private static boolean imports(DrlFile file, DrlFile other) {
    return file.code().contains(other.syntax().getName() + ".");
  }

  private static List<DrlFile> withDefiners(
      DrlFile file, List<DrlFile> others, List<DrlFile> candidates) {
    List<DrlFile> group = new ArrayList<>(List.of(file));
    group.addAll(others);
    for (int i = 0; i < group.size(); i++) {
      for (DrlFile candidate : candidates) {
        DrlFile user = group.get(i);
        List<String> known = group.stream().flatMap(Siblings::definitions).toList();
        if (!group.contains(candidate)
            && (definitions(candidate)
                    .anyMatch(name -> !known.contains(name) && user.mentions(name))
                || extendsARule(user, candidate))) {
          group.add(candidate);
        }
      }
    }
    return group;
  }

  private static Stream<String> definitions(DrlFile file) {
    PackageDescr syntax = file.syntax();
    return Stream.of(
            syntax.getFunctions().stream().map(function -> function.getName()),
            syntax.getTypeDeclarations().stream().map(type -> type.getTypeName()),
            syntax.getEnumDeclarations().stream().map(type -> type.getTypeName()),
            syntax.getGlobals().stream().map(global -> global.getIdentifier()),
            syntax.getRules().stream().filter(RuleDescr::isQuery).map(RuleDescr::getName))
        .flatMap(names -> names);
  }

  private static boolean extendsARule(DrlFile user, DrlFile candidate) {
    List<String> rules = candidate.syntax().getRules().stream().map(RuleDescr::getName).toList();
    return user.syntax().getRules().stream()
        .anyMatch(rule -> rule.hasParent() && rules.contains(rule.getParentName()));
  }
}
