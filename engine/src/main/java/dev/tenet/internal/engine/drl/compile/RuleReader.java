package dev.tenet.internal.engine.drl.compile;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.stmt.ReturnStmt;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the values of one generated rule back to the facts that they come from. */
final class RuleReader {
  static final Set<String> CLOCKS = Set.of("now", "currentTimeMillis", "nanoTime");

  private static final String THIS = "_this";

  /** Calls that look at no attribute of the objects that they are given. */
  private static final Set<String> SHALLOW =
      Set.of(
          "size",
          "isEmpty",
          "contains",
          "containsAll",
          "containsKey",
          "containsValue",
          "equals",
          "hashCode",
          "indexOf",
          "get",
          "add",
          "remove",
          "asList",
          "of",
          "areNullSafeEquals",
          "instanceOf",
          "isNull",
          "nonNull");

  /** Where a value comes from: a path from the fact in a variable. */
  private record Origin(String variable, ClassDef root, List<String> path, Type type) {}

  private final String rule;
  private final SchemaModel schema;
  private final JavaNaming naming;
  private final BiConsumer<String, String> unknown;
  private final Map<String, Set<Origin>> variables = new HashMap<>();
  private final Map<String, Set<String>> watched = new HashMap<>();
  private final Set<Origin> read = new LinkedHashSet<>();

  /**
   * {@code unknown} hears of each call that may read anything: its name, and how to speak of it.
   */
  RuleReader(
      String rule, SchemaModel schema, JavaNaming naming, BiConsumer<String, String> unknown) {
    this.rule = rule;
    this.schema = schema;
    this.naming = naming;
    this.unknown = unknown;
  }

  List<Reading> read(MethodDeclaration method) {
    List<LambdaExpr> lambdas =
        method.findAll(
            LambdaExpr.class,
            lambda ->
                around(lambda, LambdaExpr.class).isEmpty()
                    && !callOf(lambda).getNameAsString().equals("execute"));
    Set<String> computed =
        lambdas.stream()
            .map(RuleReader::target)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    for (VariableDeclarator declared : method.findAll(VariableDeclarator.class)) {
      ClassDef type =
          classNamed(declared.getTypeAsString().replaceFirst(".*\\.Variable<(.*)>", "$1"));
      if (type != null && !computed.contains(declared.getNameAsString())) {
        fact(declared.getNameAsString(), type);
      }
    }
    for (MethodCallExpr call :
        method.findAll(
            MethodCallExpr.class,
            each -> Set.of("reactOn", "watch").contains(each.getNameAsString()))) {
      call.getArguments().stream()
          .filter(Expression::isStringLiteralExpr)
          .map(Expression::asStringLiteralExpr)
          .forEach(
              text ->
                  watched
                      .computeIfAbsent(
                          pattern(call.getNameAsString().equals("watch") ? call : callOf(call)),
                          unused -> new HashSet<>())
                      .add(text.getValue().replace("!", "")));
    }
    // A 'from' is declared before the bindings that it uses, so this goes on until all is known.
    int known = -1;
    for (int round = 0; round <= lambdas.size() && known < count(); round++) {
      known = count();
      lambdas.forEach(this::follow);
    }
    return read.stream()
        .map(
            origin ->
                new Reading(
                    rule,
                    origin.root().name(),
                    origin.path(),
                    isSeen(origin) || !isFollowed(origin)))
        .distinct()
        .toList();
  }

  private int count() {
    return variables.values().stream().mapToInt(Set::size).sum();
  }

  /** On Java classes only a constraint reacts to more than Drools would. */
  private boolean isFollowed(Origin origin) {
    return !schema.isJava(origin.root())
        || (schema.root().member(rule) instanceof Reaction declared
            && declared.kind().equals("constraint"));
  }

  /** Whether a call on it may read something that changes unnoticed. */
  private boolean mayHide(Origin origin) {
    return isFollowed(origin)
        && !(schema.isJava(origin.root())
            && origin.path().isEmpty()
            && origin.root().members(Property.class).stream()
                .noneMatch(each -> each.field().type().holdsObjects()));
  }

  private boolean isSeen(Origin origin) {
    Set<String> names = watched.getOrDefault(origin.variable(), Set.of());
    return origin.path().isEmpty()
        || (origin.path().size() == 1
            && (names.contains("*") || names.contains(origin.path().get(0))));
  }

  private Set<Origin> fact(String variable, ClassDef type) {
    Origin origin = new Origin(variable, type, List.of(), type);
    read.add(origin);
    return variables.computeIfAbsent(variable, unused -> new LinkedHashSet<>(Set.of(origin)));
  }

  private void follow(LambdaExpr lambda) {
    MethodCallExpr call = callOf(lambda);
    if (call.getNameAsString().endsWith("IndexedBy")) {
      return;
    }
    Map<String, Set<Origin>> scope = new HashMap<>();
    for (Parameter parameter : lambda.getParameters()) {
      String name = parameter.getNameAsString();
      String variable =
          !name.equals(THIS)
              ? "var_" + name
              : isFrom(call) ? call.getArgument(0).toString() : pattern(call);
      ClassDef type = classNamed(parameter.getTypeAsString());
      // What is neither declared nor bound here, such as a query's parameter, may be a fact.
      scope.put(
          name,
          type != null && !variables.containsKey(variable)
              ? fact(variable, type)
              : variables.getOrDefault(variable, Set.of()));
    }
    lambda.findAll(MethodCallExpr.class).forEach(inner -> origins(inner, scope));
    String target = target(lambda);
    if (target != null) {
      Set<Origin> results = new LinkedHashSet<>();
      lambda.getExpressionBody().ifPresent(body -> results.addAll(origins(body, scope)));
      lambda
          .findAll(ReturnStmt.class)
          .forEach(
              exit ->
                  exit.getExpression().ifPresent(value -> results.addAll(origins(value, scope))));
      variables.computeIfAbsent(target, unused -> new LinkedHashSet<>()).addAll(results);
    }
  }

  private Set<Origin> origins(Expression expression, Map<String, Set<Origin>> scope) {
    if (expression instanceof NameExpr name) {
      return scope.getOrDefault(name.getNameAsString(), Set.of());
    }
    if (expression instanceof EnclosedExpr enclosed) {
      return origins(enclosed.getInner(), scope);
    }
    if (expression instanceof CastExpr cast) {
      return origins(cast.getExpression(), scope);
    }
    Set<Origin> found = new LinkedHashSet<>();
    if (expression instanceof ConditionalExpr choice) {
      found.addAll(origins(choice.getThenExpr(), scope));
      found.addAll(origins(choice.getElseExpr(), scope));
    } else if (expression instanceof MethodCallExpr call) {
      String name = call.getNameAsString();
      call.getScope()
          .ifPresent(target -> origins(target, scope).forEach(origin -> step(origin, name, found)));
      boolean isDrools =
          call.getScope()
              .map(
                  target ->
                      target.toString().matches("D|(org\\.drools|dev\\.tenet\\.internal)\\..*"))
              .orElse(false);
      if (CLOCKS.contains(name) && call.getArguments().size() < 2) {
        unknown.accept(name, "the clock");
      } else if (!isDrools
          && !SHALLOW.contains(name)
          && call.getArguments().stream()
              .anyMatch(argument -> origins(argument, scope).stream().anyMatch(this::mayHide))) {
        unknown.accept(name, "'" + name + "'");
      }
    }
    return found;
  }

  /** Takes one call on a value that holds objects. */
  private void step(Origin origin, String call, Set<Origin> found) {
    Property property =
        !(origin.type().itemOrSelf() instanceof ClassDef type)
            ? null
            : type.descendants().stream()
                .flatMap(each -> each.members(Property.class).stream())
                .filter(
                    each ->
                        call.equals("get" + naming.stem(each))
                            || call.equals("is" + naming.stem(each))
                            || (schema.isJava(each.owner()) && call.equals(each.name())))
                .findFirst()
                .orElse(null);
    if (property != null) {
      Origin next =
          new Origin(
              origin.variable(),
              origin.root(),
              Stream.concat(origin.path().stream(), Stream.of(property.name())).toList(),
              property.field().type());
      read.add(next);
      if (next.type().holdsObjects()) {
        found.add(next);
      }
    } else if (call.equals("get")) {
      found.add(origin);
    } else if (!SHALLOW.contains(call) && mayHide(origin)) {
      unknown.accept(call, "'" + call + "'");
    }
  }

  /** The variable that takes a lambda's result, if one does. */
  private static @Nullable String target(LambdaExpr lambda) {
    MethodCallExpr call = callOf(lambda);
    return isFrom(call)
        ? around(call, VariableDeclarator.class)
            .map(VariableDeclarator::getNameAsString)
            .orElse(null)
        : call.getNameAsString().equals("bind") ? call.getArgument(0).toString() : null;
  }

  private static boolean isFrom(MethodCallExpr call) {
    return Set.of("from", "reactiveFrom").contains(call.getNameAsString());
  }

  private static MethodCallExpr callOf(Node argument) {
    return around(argument, MethodCallExpr.class).orElseThrow();
  }

  private static <N> Optional<N> around(Node node, Class<N> kind) {
    return node.stream(Node.TreeTraversal.PARENTS)
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }

  /** The variable of the pattern that a chain of calls starts with. */
  private static String pattern(MethodCallExpr call) {
    MethodCallExpr first = call;
    while (first.getScope().orElse(null) instanceof MethodCallExpr earlier) {
      first = earlier;
    }
    return first.getNameAsString().equals("pattern") ? first.getArgument(0).toString() : "";
  }

  private @Nullable ClassDef classNamed(String javaName) {
    return schema.classes().stream()
        .skip(1)
        .filter(
            type -> javaName.equals(naming.qualified(type)) || javaName.equals(naming.type(type)))
        .findFirst()
        .orElse(null);
  }
}
