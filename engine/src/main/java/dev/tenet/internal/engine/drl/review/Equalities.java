package dev.tenet.internal.engine.drl.review;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.EqualExpression;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.OperatorIds;
import org.eclipse.jdt.internal.compiler.ast.ReferenceExpression;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code ==}, {@code equals} and look-ups go by value. An attribute is a box where an
 * ordinary class would have a primitive or a Java enum, and a Long where it might have an int.
 */
final class Equalities {
  private static final Set<String> VALUES =
      Set.of(
          Nodes.STRING,
          "java.lang.Boolean",
          "java.lang.Character",
          "java.time.LocalDate",
          "java.time.Instant",
          "java.time.Duration");

  private static final Map<String, String> OPERATORS =
      Map.of(
          "org.drools.model.operators.ContainsOperator", Helpers.function("holds"),
          "org.drools.model.operators.ExcludesOperator", "!" + Helpers.function("holds"),
          "org.drools.model.operators.MemberOfOperator", Helpers.function("isMember"));

  private enum Kind {
    WHOLE,
    DOUBLE,
    DECIMAL,
    VAGUE,
    OTHER;

    boolean isNumber() {
      return this != VAGUE && this != OTHER;
    }
  }

  private final Tree tree;
  private final String javaPackage;

  Equalities(Tree tree, String javaPackage) {
    this.tree = tree;
    this.javaPackage = javaPackage;
  }

  void correct(ASTNode node) {
    if (node instanceof EqualExpression test) {
      correctOperator(test);
    } else if (node instanceof MessageSend call && call.arguments != null) {
      correctCall(call);
    } else if (node instanceof ReferenceExpression method) {
      checkReference(method);
    }
  }

  private void correctOperator(EqualExpression test) {
    TypeBinding left = test.left.resolvedType;
    TypeBinding right = test.right.resolvedType;
    // Beside a primitive Java unboxes, which is right if it knows the box.
    boolean byIdentity =
        (!left.isBaseType() && !right.isBaseType())
            || kind(left) == Kind.VAGUE
            || kind(right) == Kind.VAGUE;
    if (byIdentity && mayBeValue(left) && mayBeValue(right) && Nodes.constant(test) == null) {
      boolean equal =
          (test.bits & ASTNode.OperatorMASK) >> ASTNode.OperatorSHIFT == OperatorIds.EQUAL_EQUAL;
      int operator = tree.next(equal ? "==" : "!=", test.left.sourceEnd + 1);
      tree.insert(test.left.sourceStart, (equal ? "" : "!") + Helpers.function("same") + "(");
      tree.replace(operator, operator + 2, ",");
      tree.insert(test.right.sourceEnd + 1, ")");
    }
  }

  private boolean mayBeValue(TypeBinding type) {
    return kind(type) != Kind.OTHER
        || VALUES.contains(boxed(type))
        || (Nodes.isA(type, "java.lang.Record") && Nodes.name(type).startsWith(javaPackage + "."));
  }

  private void correctCall(MessageSend call) {
    String name = Nodes.name(call);
    String method = Nodes.owner(call.binding) + "." + name;
    List<Expression> arguments = Nodes.arguments(call);
    TypeBinding first = arguments.get(0).resolvedType;
    TypeBinding last = arguments.get(arguments.size() - 1).resolvedType;
    if (Nodes.isDrools(call, "eval") && arguments.size() == 3) {
      correctDroolsOperator(call, OPERATORS.get(Nodes.name(first)));
    } else if (method.equals("java.util.Objects.equals")
        || method.equals(Nodes.EVALUATION + ".areNullSafeEquals")) {
      if (mayDifferInBox(call, "equals", first, last, method.startsWith("java."))) {
        tree.redirect(call, Helpers.function("equal"), 0);
      }
    } else if (method.matches("java\\.util\\.Collections\\.(frequency|disjoint)")) {
      if (mayDifferInBox(
          call, name, element(first), name.equals("disjoint") ? element(last) : last, true)) {
        tree.redirect(call, Helpers.function(name), 0);
      }
    } else if (!call.binding.isStatic()
        && !call.receiver.isThis()
        && !call.receiver.isSuper()
        && (arguments.size() == 1 || name.equals("getOrDefault"))
        && isLookUp(call.binding, call.receiver.resolvedType)
        && mayDifferInBox(
            call,
            name,
            searched(name, call.receiver.resolvedType),
            name.endsWith("All") ? element(first) : first,
            true)) {
      tree.passReceiver(call, Helpers.function(name.equals("equals") ? "isEqual" : name));
    }
  }

  private void correctDroolsOperator(MessageSend call, @Nullable String function) {
    if (function != null) {
      boolean memberFirst = function.endsWith("isMember");
      TypeBinding container = call.arguments[memberFirst ? 2 : 1].resolvedType;
      TypeBinding member = call.arguments[memberFirst ? 1 : 2].resolvedType;
      String word = memberFirst ? "memberOf" : function.startsWith("!") ? "excludes" : "contains";
      if (!Nodes.name(container).equals(Nodes.STRING)
          && mayDifferInBox(call, word, element(container), member, true)) {
        tree.redirect(call, function, 1);
      }
    }
  }

  /** A method reference fixes its receiver at once, so it is not turned into a lambda. */
  private void checkReference(ReferenceExpression method) {
    if (method.binding != null
        && method.descriptor != null
        && method.descriptor.parameters.length == 1
        && !method.lhs.isTypeReference()
        && isLookUp(method.binding, method.lhs.resolvedType)) {
      String name = new String(method.selector);
      TypeBinding held = searched(name, method.lhs.resolvedType);
      TypeBinding sought = method.descriptor.parameters[0];
      if (mayDifferInBox(method, name, held, sought, true)
          && kind(held) == Kind.WHOLE
          && kind(sought) == Kind.WHOLE) {
        warnNeverEqual(method, name, held, sought, "write a lambda: x -> ..." + name + "(x)");
      }
    }
  }

  private static boolean isLookUp(MethodBinding method, TypeBinding receiver) {
    String name = new String(method.selector);
    if (method.parameters.length == 0
        || !Nodes.name(method.original().parameters[0])
            .equals(name.endsWith("All") ? Nodes.COLLECTION : Nodes.OBJECT)) {
      return false;
    }
    return switch (name) {
      case "equals" -> true;
      case "contains", "containsAll", "removeAll", "retainAll" ->
          Nodes.isA(receiver, Nodes.COLLECTION);
      case "indexOf", "lastIndexOf" -> Nodes.isA(receiver, "java.util.List");
      case "remove" -> Nodes.isA(receiver, Nodes.COLLECTION) || Nodes.isA(receiver, Nodes.MAP);
      case "get", "getOrDefault", "containsKey", "containsValue" -> Nodes.isA(receiver, Nodes.MAP);
      default -> false;
    };
  }

  /** The type of what a look-up compares its argument with. */
  private static @Nullable TypeBinding searched(String name, TypeBinding receiver) {
    return name.equals("equals")
        ? receiver
        : Nodes.isA(receiver, Nodes.MAP)
            ? Nodes.typeArgument(receiver, Nodes.MAP, name.equals("containsValue") ? 1 : 0)
            : element(receiver);
  }

  private static @Nullable TypeBinding element(@Nullable TypeBinding container) {
    return container != null && container.isArrayType()
        ? container.leafComponentType()
        : Nodes.typeArgument(container, Nodes.COLLECTION, 0);
  }

  /**
   * Whether the two may be the same whole number in different boxes. Of numbers of different kinds
   * it can only warn: 1 does not equal 1.0 on ordinary classes either.
   */
  private boolean mayDifferInBox(
      ASTNode at, String word, @Nullable TypeBinding a, @Nullable TypeBinding b, boolean warns) {
    if (Nodes.isA(a, Nodes.COLLECTION) && Nodes.isA(b, Nodes.COLLECTION)) {
      return word.equals("equals") && mayDifferInBox(at, word, element(a), element(b), warns);
    }
    Kind left = kind(a);
    Kind right = kind(b);
    if (warns && left.isNumber() && right.isNumber() && left != right) {
      warnNeverEqual(at, word, a, b, "convert one of them, or compare with == in a pattern");
    }
    return (left == Kind.WHOLE || left == Kind.VAGUE)
        && (right == Kind.WHOLE || right == Kind.VAGUE)
        && (left == Kind.VAGUE || !boxed(a).equals(boxed(b)));
  }

  private void warnNeverEqual(
      ASTNode at, String word, @Nullable TypeBinding a, @Nullable TypeBinding b, String hint) {
    tree.warn(
        at,
        word,
        "'%s' compares %s with %s, which are never equal"
            .formatted(
                word, boxed(a).replaceFirst(".*\\.", ""), boxed(b).replaceFirst(".*\\.", "")),
        hint);
  }

  private static Kind kind(@Nullable TypeBinding type) {
    return switch (boxed(type)) {
      case "java.lang.Long", "java.lang.Integer", "java.lang.Short", "java.lang.Byte" -> Kind.WHOLE;
      case "java.lang.Double", "java.lang.Float" -> Kind.DOUBLE;
      case "java.math.BigDecimal" -> Kind.DECIMAL;
      default -> Nodes.VAGUE.contains(boxed(type)) ? Kind.VAGUE : Kind.OTHER;
    };
  }

  private static String boxed(@Nullable TypeBinding type) {
    String name = Nodes.name(type);
    return switch (name) {
      case "int" -> "java.lang.Integer";
      case "char" -> "java.lang.Character";
      case "long", "short", "byte", "double", "float", "boolean" ->
          "java.lang." + Character.toUpperCase(name.charAt(0)) + name.substring(1);
      default -> name;
    };
  }
}
