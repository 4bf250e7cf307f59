package dev.tenet.internal.engine.drl.review;

import dev.tenet.internal.dsl.model.EnumType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.Argument;
import org.eclipse.jdt.internal.compiler.ast.ArrayAllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.ArrayInitializer;
import org.eclipse.jdt.internal.compiler.ast.ArrayReference;
import org.eclipse.jdt.internal.compiler.ast.Assignment;
import org.eclipse.jdt.internal.compiler.ast.CompoundAssignment;
import org.eclipse.jdt.internal.compiler.ast.ConditionalExpression;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.ForeachStatement;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.ast.LocalDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.NullLiteral;
import org.eclipse.jdt.internal.compiler.ast.ReferenceExpression;
import org.eclipse.jdt.internal.compiler.impl.StringConstant;
import org.eclipse.jdt.internal.compiler.lookup.FieldBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.VariableBinding;
import org.jspecify.annotations.Nullable;

/**
 * Follows the values of enums through bindings, variables, functions, collections and streams. It
 * ignores the order of statements: a variable holds all that is ever put into it.
 */
final class EnumFlow {
  private static final Pattern KEEPS_VALUES =
      Pattern.compile("(Min|Max|CollectList|CollectSet)AccumulateFunction");
  private static final String PUTTING = "put|putIfAbsent|merge|compute\\w*";
  private static final Set<String> ADDING =
      Set.of("add", "addAll", "addFirst", "addLast", "offer", "push", "set");

  private final EnumMembers members;

  /** By variable or part of one, by what returns or receives them, or by a query's parameter. */
  private final Map<Object, Origins> known = new HashMap<>();

  private boolean grown = true;

  EnumFlow(EnumMembers members, List<Tree> trees) {
    this.members = members;
    // It ends, since origins only grow, and there are only so many.
    while (grown) {
      grown = false;
      trees.forEach(this::follow);
    }
  }

  Origins of(Expression whole) {
    Expression expression = Nodes.uncast(whole);
    VariableBinding variable = Nodes.variable(expression);
    EnumType constantOf =
        variable instanceof FieldBinding field
            ? members.ofClass(Nodes.name(field.declaringClass))
            : null;
    if (constantOf != null) {
      return Origins.of(constantOf);
    } else if (Nodes.constant(expression) instanceof StringConstant text) {
      return Origins.literal(text.stringValue());
    } else if (variable != null) {
      return variable instanceof FieldBinding field
              && field.declaringClass != null
              && field.declaringClass.isBinaryBinding()
          ? Origins.OTHER
          : at(variable);
    } else if (expression instanceof MessageSend call) {
      return result(call);
    } else if (expression instanceof ConditionalExpression choice) {
      return of(choice.valueIfTrue).and(of(choice.valueIfFalse));
    } else if (expression instanceof LambdaExpression lambda) {
      return lambda.body instanceof Expression body ? of(body) : at(lambda);
    } else if (expression instanceof ReferenceExpression method && method.binding != null) {
      Origins declared = declared(method.binding);
      return declared == null ? Origins.OTHER : declared;
    } else if (expression instanceof AllocationExpression made
        && Nodes.isA(made.resolvedType, Nodes.COLLECTION)) {
      return ofAll(
          Stream.ofNullable(made.arguments)
              .flatMap(Stream::of)
              .filter(each -> Nodes.isA(each.resolvedType, Nodes.COLLECTION)));
    } else if (expression instanceof ArrayReference element) {
      return of(element.receiver);
    } else if (expression instanceof ArrayAllocationExpression made && made.initializer != null) {
      return of(made.initializer);
    } else if (expression instanceof ArrayInitializer array) {
      return ofAll(Stream.ofNullable(array.expressions).flatMap(Stream::of));
    }
    return expression instanceof NullLiteral ? Origins.NONE : Origins.OTHER;
  }

  Origins ofAll(Stream<Expression> expressions) {
    return expressions.map(this::of).reduce(Origins.NONE, Origins::and);
  }

  /** The elements that a call of Java's library works on. */
  Origins elements(MessageSend call) {
    return isApplied(call)
        ? at(call)
        : call.binding.isStatic() ? valuesGivenTo(call) : of(call.receiver);
  }

  private Origins result(MessageSend call) {
    Origins declared = declared(call.binding);
    String name = Nodes.name(call);
    List<Expression> arguments = Nodes.arguments(call);
    if (declared != null) {
      return declared;
    } else if (Nodes.isDrools(call) && name.startsWith("getArg")) {
      return at(queryParameter(call, name));
    } else if (Nodes.isDrools(call, "declarationOf")) {
      return ofAll(arguments.stream().filter(MessageSend.class::isInstance));
    } else if (Nodes.isDrools(call, "from", "reactiveFrom", "valueOf")) {
      return of(arguments.get(arguments.size() - 1));
    } else if (name.equals("toString") && !call.binding.isStatic()) {
      return Nodes.name(call.receiver.resolvedType).equals(Nodes.STRING)
          ? of(call.receiver)
          : Origins.OTHER;
    } else if (Nodes.isA(call.receiver.resolvedType, Nodes.MAP)
        && name.matches("keySet|values|get|getOrDefault")) {
      Origins held = at(part(call.receiver, name.equals("keySet") ? "keys" : "values"));
      return held.enums().isEmpty() ? Origins.OTHER : held.and(ofAll(arguments.stream().skip(1)));
    } else if (!isLibrary(call)
        || !(isGeneric(call.binding.original().returnType) || name.equals("toArray"))
        || Nodes.isA(call.resolvedType, Nodes.MAP)) {
      return Origins.OTHER;
    } else if (name.equals("map") || name.equals("flatMap")) {
      return ofAll(arguments.stream());
    }
    return call.binding.isStatic() ? elements(call) : elements(call).and(valuesGivenTo(call));
  }

  /** What a method of the schema or a function of the DRL gives. */
  private @Nullable Origins declared(MethodBinding method) {
    EnumType type = members.ofMethod(Nodes.owner(method), new String(method.selector));
    AbstractMethodDeclaration function = method.original().sourceMethod();
    return type != null ? Origins.of(type) : function == null ? null : at(function);
  }

  private Origins valuesGivenTo(MessageSend call) {
    return ofAll(
        Nodes.arguments(call).stream()
            .filter(
                argument ->
                    argument.resolvedType != null
                        && !argument.resolvedType.isBaseType()
                        && !Nodes.name(argument.resolvedType)
                            .matches(
                                "java\\.util\\.(function\\..*|Comparator|stream\\.Collector)")));
  }

  static boolean isLibrary(MessageSend call) {
    return Nodes.owner(call.binding).matches("java\\.util\\..*|java\\.lang\\.Iterable");
  }

  private static boolean isGeneric(TypeBinding type) {
    return type.leafComponentType().isTypeVariable() || type.isParameterizedType();
  }

  private void follow(Tree tree) {
    tree.all(LocalDeclaration.class)
        .filter(local -> local.initialization != null)
        .forEach(
            local -> {
              add(local.binding, of(local.initialization));
              apply(local.initialization, at(List.of(local.binding, "compared")));
            });
    tree.all(Assignment.class)
        .forEach(
            write ->
                add(
                    Nodes.variable(write.lhs),
                    write instanceof CompoundAssignment ? Origins.OTHER : of(write.expression)));
    tree.all(ForeachStatement.class)
        .forEach(loop -> add(loop.elementVariable.binding, of(loop.collection)));
    tree.returners()
        .forEach(
            (exit, from) ->
                add(from, exit.expression == null ? Origins.NONE : of(exit.expression)));
    tree.all(MessageSend.class)
        .forEach(
            call -> {
              if (Nodes.isDrools(call)) {
                followRule(call, tree);
              } else if (isLibrary(call)) {
                followLibrary(call);
              } else {
                pass(call.binding.original().sourceMethod(), Nodes.arguments(call));
              }
            });
  }

  private void pass(@Nullable AbstractMethodDeclaration function, List<Expression> arguments) {
    Argument[] parameters = function == null ? null : function.arguments;
    for (int i = 0; parameters != null && i < arguments.size(); i++) {
      add(parameters[Math.min(i, parameters.length - 1)].binding, of(arguments.get(i)));
    }
  }

  private void followLibrary(MessageSend call) {
    if (ADDING.contains(Nodes.name(call)) && !call.binding.isStatic()) {
      add(Nodes.variable(call.receiver), valuesGivenTo(call));
    }
    List<Expression> arguments = Nodes.arguments(call);
    if (Nodes.isA(call.receiver.resolvedType, Nodes.MAP) && Nodes.name(call).matches(PUTTING)) {
      add(part(call.receiver, "keys"), of(arguments.get(0)));
      add(part(call.receiver, "values"), of(arguments.get(1)));
    }
    if (isApplied(call) && !call.binding.isStatic()) {
      apply(call.receiver, at(call));
    }
    Origins given = elements(call);
    for (Expression argument : arguments) {
      apply(argument, given);
      if (Nodes.name(call).matches("comparing|thenComparing|mapping")) {
        given = of(argument);
      }
    }
  }

  /** Notes the values that a lambda, comparator or collector is applied to. */
  private void apply(Expression function, Origins values) {
    if (function instanceof LambdaExpression lambda) {
      Stream.of(lambda.arguments()).forEach(each -> add(each.binding, values));
    } else if (function instanceof ReferenceExpression
        || (function instanceof MessageSend call && isApplied(call))) {
      add(function, values);
    } else if (Nodes.isA(function.resolvedType, Nodes.COMPARATOR)) {
      add(part(function, "compared"), values);
    }
  }

  /** The values that a method reference is applied to. */
  Origins appliedTo(ReferenceExpression method) {
    return at(method);
  }

  /** Whether it makes a comparator or a collector, which gets its values from elsewhere. */
  private static boolean isApplied(MessageSend call) {
    return isLibrary(call)
        && (Nodes.isA(call.resolvedType, Nodes.COMPARATOR)
            || Nodes.isA(call.resolvedType, "java.util.stream.Collector"));
  }

  private static @Nullable Object part(Expression owner, String name) {
    VariableBinding variable = Nodes.variable(owner);
    return variable == null ? null : List.of(variable, name);
  }

  private void followRule(MessageSend call, Tree tree) {
    DroolsVariables.parameters(call).forEach((parameter, given) -> add(parameter, of(given)));
    List<Expression> arguments = Nodes.arguments(call);
    List<Expression> variables = DroolsVariables.among(call);
    if (Nodes.isDrools(call, "bind", "groupBy")) {
      add(
          place(variables.get(Nodes.isDrools(call, "bind") ? 0 : variables.size() - 1)),
          ofAll(arguments.stream().filter(LambdaExpression.class::isInstance)));
    } else if (Nodes.isDrools(call, "expr")) {
      tree.callsIn(call)
          .filter(test -> Nodes.name(test).equals("areNullSafeEquals"))
          .forEach(test -> unify(test, DroolsVariables.parameters(call)));
    } else if (Nodes.isDrools(call, "call")) {
      // A query's parameter may take a value or give one.
      List<Expression> given =
          arguments.stream().filter(each -> !each.resolvedType.isBaseType()).toList();
      for (int i = 0; i < given.size(); i++) {
        Object parameter = queryParameter(call, "getArg" + (i + 1));
        add(parameter, of(given.get(i)));
        if (place(given.get(i)) != null && at(place(given.get(i))).enums().isEmpty()) {
          add(place(given.get(i)), new Origins(at(parameter).enums(), Set.of(), false));
        }
      }
    } else if (Nodes.isDrools(call, "as")
        && call.receiver instanceof MessageSend function
        && Nodes.isDrools(function, "accFunction")) {
      add(place(arguments.get(0)), accumulated(function, tree));
    }
  }

  /** Drools writes the {@code :=} that fills a query's parameter as a test of equality. */
  private void unify(MessageSend test, Map<VariableBinding, Expression> passed) {
    if (passed.get(Nodes.variable(test.arguments[1])) instanceof MessageSend parameter) {
      add(place(parameter), new Origins(of(test.arguments[0]).enums(), Set.of(), false));
    }
  }

  private Origins accumulated(MessageSend function, Tree tree) {
    Origins input = ofAll(Nodes.arguments(function).stream().skip(1));
    if (function.arguments[0] instanceof ReferenceExpression constructor
        && constructor.lhs.resolvedType instanceof ReferenceBinding inline
        && !inline.isBinaryBinding()) {
      Origins result = Origins.NONE;
      for (MethodBinding method : inline.methods()) {
        AbstractMethodDeclaration code = method.sourceMethod();
        String name = new String(method.selector);
        if (name.equals("accumulate") || name.equals("reverse")) {
          add(code.arguments[1].binding, input);
        } else if (name.equals("getResult")) {
          result = at(code);
        }
      }
      return result;
    }
    return KEEPS_VALUES.matcher(tree.text(function.arguments[0])).find() ? input : Origins.OTHER;
  }

  private static @Nullable Object place(Expression variable) {
    return variable instanceof MessageSend call && Nodes.name(call).startsWith("getArg")
        ? queryParameter(call, Nodes.name(call))
        : Nodes.variable(variable);
  }

  private static Object queryParameter(MessageSend onQuery, String getter) {
    VariableBinding query = Nodes.variable(onQuery.receiver);
    return List.of(query == null ? onQuery : query, getter);
  }

  private Origins at(@Nullable Object place) {
    return known.getOrDefault(place, Origins.NONE);
  }

  private void add(@Nullable Object place, Origins more) {
    Origins all = at(place).and(more);
    if (place != null && !all.equals(at(place))) {
      known.put(place, all);
      grown = true;
    }
  }
}
