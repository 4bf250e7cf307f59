package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.drools.drl.ast.descr.BaseDescr;
import org.drools.drl.ast.descr.EntryPointDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.PatternDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.drl.ast.descr.TypeDeclarationDescr;
import org.drools.drl.ast.descr.WindowReferenceDescr;

/** Refuses each use of a {@link UnsupportedFeature} in DRL files. */
final class FeatureCheck {
  private final SchemaModel schema;
  private final List<DrlFile> files;
  private final Problems problems;
  private final List<String> classes;
  private final Set<String> queries;

  FeatureCheck(SchemaModel schema, List<DrlFile> files, Problems problems) {
    this.schema = schema;
    this.files = files;
    this.problems = problems;
    JavaNaming naming = new JavaNaming(schema);
    classes =
        schema.classes().stream()
            .skip(1)
            .filter(type -> !schema.isJava(type))
            .map(naming::type)
            .toList();
    queries = DrlFile.queries(files);
  }

  void report() {
    for (DrlFile file : files) {
      PackageDescr syntax = file.syntax();

      syntax
          .getEntryPointDeclarations()
          .forEach(entry -> refuse(file.span(entry), UnsupportedFeature.STREAM));
      syntax
          .getWindowDeclarations()
          .forEach(window -> refuse(file.span(window), UnsupportedFeature.STREAM));
      if (syntax.getUnit() != null) {
        refuse(file.span(syntax.getUnit()), UnsupportedFeature.UNIT);
      }
      syntax.getFunctions().forEach(function -> statements(file, file.span(function)));
      syntax.getRules().forEach(rule -> rule(rule, file));
    }
  }

  private void rule(RuleDescr rule, DrlFile file) {
    rule.getAttributes()
        .forEach(
            (name, attribute) -> {
              UnsupportedFeature feature = UnsupportedFeature.ofAttribute(name);
              if (feature != null && !"false".equals(attribute.getValue())) {
                refuse(
                    Objects.requireNonNullElse(
                        file.find(DrlFile.word(name), file.span(rule)), file.span(attribute)),
                    feature);
              }
            });
    DrlFile.patterns(rule).forEach(pattern -> pattern(pattern, file));
    file.findAll(
            "(?<![\\w$.])tenet\\s*\\.\\s*(now|create|activate|emit|abort|warn)\\b",
            rule.isQuery() ? file.span(rule) : file.conditions(rule))
        .forEach(place -> refuse(place, UnsupportedFeature.ACTION_IN_CONDITION));
    if (rule.isRule()) {

      statements(file, file.consequence(rule));
    }
  }

  private void pattern(PatternDescr pattern, DrlFile file) {
    BaseDescr source = pattern.getSource();
    String type = pattern.getObjectType();
    if (!pattern.getBehaviors().isEmpty()
        || source instanceof EntryPointDescr
        || source instanceof WindowReferenceDescr) {
      refuse(file.span(pattern), UnsupportedFeature.STREAM);
    } else if (type == null) {
      problems.add(
          file.span(pattern),
          "a path that starts with '/' needs a rule unit, which is not supported",
          "start from a class of the schema, as in Order(/lines[qty > 1])");
    } else if (source == null
        && schema.javaNames().isEmpty()
        && !DrlOutline.isAnything(type)
        && !queries.contains(type)
        && !classes.contains(
            type.replaceFirst("^" + Pattern.quote(schema.javaPackage() + "."), ""))) {
      reportUnknownClass(type, file.name(pattern), classes, problems);
    }
  }

  private void statements(DrlFile file, Span code) {
    file.findAll(
            "\\b(drools|kcontext)\\s*\\.\\s*(getEntryPoint|getChannel|blockMatch|unblockAllMatches|insertAsync)\\b",
            code)
        .forEach(place -> refuse(place, UnsupportedFeature.SESSION));
    for (String type : classes) {
      boolean imported =
          file.syntax().getImports().stream()
              .map(each -> each.getTarget())
              .anyMatch(
                  name ->
                      name.endsWith("." + type) && !name.equals(schema.javaPackage() + "." + type));
      if (!imported) {
        file.findAll(
                "\\bnew\\s+("
                    + Pattern.quote(schema.javaPackage() + ".")
                    + ")?"
                    + Pattern.quote(type)
                    + "(?=\\s*\\()",
                code)
            .forEach(
                place ->
                    problems.add(
                        place,
                        "'new' cannot make a stored object",
                        "write tenet.create("
                            + type
                            + ".class, java.util.Map.of(...)); it needs no 'insert'"));
      }
    }
  }

  /** These are known before the declared types are made. */
  static void reportDeclarations(DrlFile file, Problems problems) {
    for (TypeDeclarationDescr type : file.syntax().getTypeDeclarations()) {
      if (type.isTrait()
          || file.find("@(?i:traitable)\\b|@format\\s*\\(\\s*trait", file.span(type)) != null) {
        refuse(file.name(type), UnsupportedFeature.TRAIT, problems);
      } else if (file.find("@(?i:role)\\s*\\(\\s*(?i:event)", file.span(type)) != null) {
        refuse(file.name(type), UnsupportedFeature.STREAM, problems);
      }
    }
  }

  static void reportUnknownClass(String type, Span place, List<String> classes, Problems problems) {
    problems.add(
        place,
        "'" + type + "' is not a class of the schema, and only those are facts",
        Objects.requireNonNullElse(
            Suggestions.hint(type, classes),
            "list its class under 'java', and import it; or declare it, in DRL or under 'classes'"));
  }

  private void refuse(Span place, UnsupportedFeature feature) {
    refuse(place, feature, problems);
  }

  static void refuse(Span place, UnsupportedFeature feature, Problems problems) {
    problems.add(place, feature.reason(), feature.alternative());
  }
}
