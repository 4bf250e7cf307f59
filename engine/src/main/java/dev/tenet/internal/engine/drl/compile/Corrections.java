package dev.tenet.internal.engine.drl.compile;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.drl.values.DroolsFixes;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.drools.model.codegen.execmodel.PackageModel;
import org.drools.mvel.parser.ast.expr.RegexExpr;

/** Corrects the Java that Drools generates. */
final class Corrections {
  private static final String UTIL = "org.drools.modelcompiler.util.EvaluationUtil";

  /**
   * Mostly names that Drools' code leaves unqualified, and that a class of the schema would hide.
   */
  private static final Map<String, String> CHANGES =
      Map.ofEntries(
          entry("import org.drools.model.Index.ConstraintType;", ""),
          entry("import org.drools.model.Query;", ""),
          entry("final Query query_", "final org.drools.model.Query query_"),
          entry("@Override", "@java.lang.Override"),
          entry("public String getName()", "public java.lang.String getName()"),
          entry("getPropertyIndex( String name )", "getPropertyIndex(java.lang.String name)"),
          entry("public Class<?> getDomainClass", "public java.lang.Class<?> getDomainClass"),
          entry(
              "new RuntimeException(\"Unknown property",
              "new java.lang.RuntimeException(\"Unknown property"),
          entry(UTIL + ".areNumbersNullSafeEquals(", DroolsFixes.class.getName() + ".equal("),
          entry(UTIL + ".toBigDecimal(", DroolsFixes.class.getName() + ".decimal("),
          // A separate action runs without a match, and so without Drools' own context.
          entry(
              "((org.drools.modelcompiler.consequence.DroolsImpl) drools).asKnowledgeHelper()",
              "drools.getContext(org.drools.core.rule.consequence.KnowledgeHelper.class)"));

  private static final Pattern ACCUMULATOR =
      Pattern.compile(
          "(org\\.drools\\.core\\.base\\.accumulators\\.\\w*?(Min|Max)?AccumulateFunction)::new(?=(?:,\\s*([\\w$]+))?)");

  private static final String DSL = "org.drools.modelcompiler.dsl.pattern.D";

  private final SchemaModel schema;
  private final Map<String, String> patternFields = new TreeMap<>();

  Corrections(SchemaModel schema) {
    this.schema = schema;
  }

  /**
   * Drools declares the compiled patterns of {@code matches} only in lambdas that it moves into
   * classes of their own.
   */
  void notePatterns(PackageModel model) {
    PackageModel.RuleSourceResult units = model.getRulesSource();
    Stream.concat(Stream.of(units.getMainRuleClass()), units.getModelClasses().stream())
        .flatMap(unit -> unit.findAll(RegexExpr.class).stream())
        .map(RegexExpr::getCompiledRegexMember)
        .forEach(
            field -> patternFields.put(field.getVariable(0).getNameAsString(), field.toString()));
  }

  String apply(String source) {
    String fields =
        patternFields.entrySet().stream()
            .filter(field -> source.contains(field.getKey()))
            .map(Map.Entry::getValue)
            .collect(joining("\n"));
    return withFixes(
        source.replaceFirst("public class [^{]*\\{", "$0" + Matcher.quoteReplacement(fields)));
  }

  private static String accumulator(MatchResult found, String source) {
    String function = "new " + found.group(1) + "()";
    boolean readsOuter =
        found.group(3) != null
            && Pattern.compile("bind\\(" + Pattern.quote(found.group(3)) + ",\\s*(var|queryDef)_")
                .matcher(source)
                .find();
    return "() -> %s.accumulate(%s, %s)"
        .formatted(
            DroolsFixes.class.getName(),
            found.group(2) == null
                ? function
                : "%s.extreme(%s, %s)"
                    .formatted(DroolsFixes.class.getName(), found.group(2).equals("Max"), function),
            readsOuter);
  }

  /** Drools copies the name of a rule into a comment and a literal as it is. */
  private String withNamesEscaped(String source) {
    String text = source.replaceAll("(?m)^ *\\* Rule name: .*$", "");
    for (Reaction rule : schema.declared(Reaction.class)) {
      String literal = JavaNaming.literal(rule.name());
      String raw = '"' + rule.name() + '"';
      if (rule.drl() != null && !literal.equals(raw)) {
        text = text.replace(raw + ")", literal + ")");
      }
    }
    return text;
  }

  private String withFixes(String source) {
    String text =
        withNamesEscaped(source)
            .replaceAll(
                "catch \\(Exception e\\) \\{\\s*throw new RuntimeException\\(e\\);",
                "catch (java.lang.Exception e) { throw new java.lang.RuntimeException(e);");
    text = ACCUMULATOR.matcher(text).replaceAll(found -> accumulator(found, source));
    // Drools would multiply money by the double that is nearest to 0.1.
    text =
        text.replaceAll(
            "new java\\.math\\.BigDecimal\\((-?\\d*\\.\\d+(?:[eE][-+]?\\d+)?)[dD]?\\)",
            "new java.math.BigDecimal(\"$1\")");
    for (Map.Entry<String, String> change : CHANGES.entrySet()) {
      text = text.replace(change.getKey(), change.getValue());
    }
    // Drools' import comes first; a second one of that name is the schema's or the user's.
    return schema.types().containsKey("D")
        ? text.replaceFirst(Pattern.quote("import " + DSL + ";"), "")
            .replaceAll("(?<![\\w$.\"])D\\.(?=[a-z]\\w*\\()", DSL + ".")
        : text;
  }
}
