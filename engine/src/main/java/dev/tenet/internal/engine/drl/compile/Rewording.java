package dev.tenet.internal.engine.drl.compile;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.drools.drl.ast.descr.AccumulateDescr;
import org.drools.drl.ast.descr.AndDescr;
import org.drools.drl.ast.descr.BaseDescr;
import org.drools.drl.ast.descr.CollectDescr;
import org.drools.drl.ast.descr.EvalDescr;
import org.drools.drl.ast.descr.FromDescr;
import org.drools.drl.ast.descr.MVELExprDescr;
import org.drools.drl.ast.descr.PatternDescr;
import org.drools.drl.ast.descr.RuleDescr;

/** Rewords the conditions that Drools' code generator would misread. */
final class Rewording {
  private static final Pattern BINDING = Pattern.compile("(?s)(\\s*[\\w$]+\\s*:(?!=)\\s*)(.*)");

  private static final Pattern BOUND_PATH =
      Pattern.compile("\\s*([\\w$]+)\\s*:\\s*\\(?(\\w+(?:\\.\\w+)*)\\)?\\s*(?:[<>=!].*)?");

  private static final Pattern METHOD_CALL = Pattern.compile("\\.\\w+\\s*\\(");
  private static final Pattern STEP = Pattern.compile("\\.(\\w)(\\w*)");

  private Rewording() {}

  static void apply(RuleDescr rule) {
    DrlFile.parts(rule).forEach(Rewording::testResultsAfter);
    if (rule.getLhs() != null) {
      testResultsAfter(rule.getLhs());
    }
    int accumulates = 0;
    for (BaseDescr part : DrlFile.parts(rule)) {
      if (part instanceof PatternDescr pattern) {
        pattern.getDescrs().forEach(Rewording::bracket);
        if (pattern.getSource() instanceof AccumulateDescr accumulate
            && accumulate.isSinglePattern()) {
          inline(accumulate, "$accumulated" + accumulates++);
          callGetters(accumulate);
        }
      }
    }
  }

  /**
   * In {@code accumulate(...; $all : collectList($x); $all.size() > 2)} it takes the result for an
   * Object; in an eval it does not.
   */
  private static void testResultsAfter(BaseDescr part) {
    if (!(part instanceof AndDescr all)) {
      return;
    }
    for (int i = all.getDescrs().size() - 1; i >= 0; i--) {
      if (all.getDescrs().get(i) instanceof PatternDescr pattern
          && pattern.getSource() instanceof AccumulateDescr accumulate
          && accumulate.getFunctions().size() == 1
          && accumulate.getFunctions().get(0).getBind() != null) {
        Pattern call =
            Pattern.compile(
                DrlFile.word(accumulate.getFunctions().get(0).getBind()) + METHOD_CALL.pattern());
        List<? extends BaseDescr> tests =
            pattern.getDescrs().stream()
                .filter(test -> call.matcher(String.valueOf(test.getText())).find())
                .toList();
        all.getDescrs()
            .addAll(i + 1, tests.stream().map(test -> new EvalDescr(test.getText())).toList());
        pattern.getDescrs().removeIf(tests::contains);
      }
    }
    separateEvals(all.getDescrs());
  }

  /**
   * Drools reuses the result of an accumulate after withdrawing it, and an eval straight behind it
   * then finds its own dead matches. A pattern between the two clears them away.
   */
  private static void separateEvals(List<BaseDescr> conditions) {
    for (int i = conditions.size() - 1; i > 0; i--) {
      if (conditions.get(i) instanceof EvalDescr
          && conditions.get(i - 1) instanceof PatternDescr pattern
          && (pattern.getSource() instanceof AccumulateDescr
              || pattern.getSource() instanceof CollectDescr)) {
        FromDescr constant = new FromDescr();
        constant.setDataSource(new MVELExprDescr("java.lang.Boolean.TRUE"));
        PatternDescr spacer = new PatternDescr("java.lang.Boolean");
        spacer.setSource(constant);
        conditions.add(i, spacer);
      }
    }
  }

  /** Of {@code $twice : n * 2} it would bind only {@code n}. */
  private static void bracket(BaseDescr constraint) {
    Matcher binding = BINDING.matcher(String.valueOf(constraint.getText()));
    if (binding.matches() && isOnlyArithmetic(binding.group(2))) {
      constraint.setText(binding.group(1) + "(" + binding.group(2) + ")");
    }
  }

  /**
   * It cannot compute with bindings, as in {@code sum($price * $qty)}, but it can with the fact's
   * attributes.
   */
  private static void inline(AccumulateDescr accumulate, String spareName) {
    PatternDescr input = accumulate.getInputPattern();
    for (BaseDescr constraint : input.getDescrs()) {
      Matcher bound = BOUND_PATH.matcher(String.valueOf(constraint.getText()));
      for (var function :
          bound.matches()
              ? accumulate.getFunctions()
              : List.<AccumulateDescr.AccumulateFunctionCallDescr>of()) {
        String[] arguments = function.getParams();
        Matcher use =
            Pattern.compile("(?<![.\"])" + DrlFile.word(bound.group(1)))
                .matcher(arguments.length == 1 ? arguments[0].strip() : "");
        if (!use.matches() && use.find(0)) {
          input.setIdentifier(Objects.requireNonNullElse(input.getIdentifier(), spareName));
          arguments[0] =
              use.replaceAll(
                  Matcher.quoteReplacement(input.getIdentifier() + "." + bound.group(2)));
        }
      }
    }
  }

  /**
   * It finds the type of {@code $line.getPrice().negate()}, but not of {@code
   * $line.price.negate()}.
   */
  private static void callGetters(AccumulateDescr accumulate) {
    String fact = accumulate.getInputPattern().getIdentifier();
    for (var function : accumulate.getFunctions()) {
      String[] arguments = function.getParams();
      if (fact != null && arguments.length == 1 && METHOD_CALL.matcher(arguments[0]).find()) {
        arguments[0] =
            Pattern.compile("(?<![.\"])(" + DrlFile.word(fact) + ")((?:\\.\\w++(?!\\s*\\())+)")
                .matcher(arguments[0])
                .replaceAll(
                    path ->
                        "$1"
                            + STEP.matcher(path.group(2))
                                .replaceAll(
                                    step ->
                                        ".get" + step.group(1).toUpperCase(Locale.ROOT) + "$2()"));
      }
    }
  }

  private static boolean isOnlyArithmetic(String expression) {
    String outer = DrlFile.blanked(expression).replaceAll("[\"'] *[\"']", "_").replace("!.", ".");
    for (String before = "";
        !before.equals(outer);
        outer = outer.replaceAll("\\([^()]*\\)|\\[[^\\[\\]]*]", "_")) {
      before = outer;
    }
    return outer.matches("-?\\s*[\\w$.#]+(\\s*[-+*/%]\\s*-?[\\w$.#]+)+\\s*");
  }
}
