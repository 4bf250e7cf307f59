package dev.tenet.internal.engine.drl.compile;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.drools.drl.ast.descr.AttributeDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.RuleDescr;

/** Spells out the calls on {@code drools} that Drools' code generator would not take as written. */
final class ConsequenceRewording {
  /** Of a bare one it would say that its own truth maintenance is missing. */
  private static final Pattern BARE_IN_JAVA = bare("insertLogical");

  /** Its older compiler runs MVEL with {@code drools} as {@code this}. */
  private static final Pattern BARE_IN_MVEL = bare("insertLogical|setFocus|halt");

  private static final Pattern PROPERTIES =
      Pattern.compile(
          "(?<![\\w$.])(?:drools|kcontext)(?:\\.(?:knowledgeRuntime|kieRuntime|workingMemory|rule|match|name|agenda)\\b(?!\\s*\\())+");

  private static final Pattern STEP = Pattern.compile("\\.(\\w)(\\w*)");

  private ConsequenceRewording() {}

  private static Pattern bare(String names) {
    return Pattern.compile("(\\.\\s*)?(?<![\\w$])(?:" + names + ")(?=\\s*\\()");
  }

  static void apply(RuleDescr rule, PackageDescr file) {
    AttributeDescr dialect =
        rule.getAttributes().getOrDefault("dialect", file.getAttribute("dialect"));
    boolean mvel = dialect != null && "mvel".equals(dialect.getValue());
    if (rule.getConsequence() != null) {
      rule.setConsequence(reworded(rule.getConsequence().toString(), mvel));
    }
    rule.getNamedConsequences().replaceAll((name, code) -> reworded(code.toString(), mvel));
  }

  private static String reworded(String code, boolean mvel) {
    String scoped =
        replace(
            code,
            mvel ? BARE_IN_MVEL : BARE_IN_JAVA,
            call -> call.group(1) == null ? "drools." + call.group() : call.group());
    return mvel
        ? replace(
            scoped,
            PROPERTIES,
            path ->
                STEP.matcher(path.group())
                    .replaceAll(step -> ".get" + step.group(1).toUpperCase(Locale.ROOT) + "$2()"))
        : scoped;
  }

  /** Leaves comments and texts alone. */
  private static String replace(
      String code, Pattern pattern, Function<MatchResult, String> replacement) {
    StringBuilder text = new StringBuilder(code);
    List<MatchResult> found = pattern.matcher(DrlFile.blanked(code)).results().toList();
    for (int i = found.size() - 1; i >= 0; i--) {
      text.replace(found.get(i).start(), found.get(i).end(), replacement.apply(found.get(i)));
    }
    return text.toString();
  }
}
