package dev.tenet.internal.engine.drl.review;

import java.util.List;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.ast.CastExpression;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.FieldReference;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.QualifiedNameReference;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.impl.Constant;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ParameterizedTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.VariableBinding;
import org.jspecify.annotations.Nullable;

/** Plain questions about the Eclipse compiler's nodes and types. */
final class Nodes {
  static final String OBJECT = "java.lang.Object";
  static final String STRING = "java.lang.String";
  static final String COLLECTION = "java.util.Collection";
  static final String COMPARATOR = "java.util.Comparator";
  static final String MAP = "java.util.Map";
  static final String EVALUATION = "org.drools.modelcompiler.util.EvaluationUtil";

  /** The types that say nothing about which box a value is in. */
  static final Set<String> VAGUE =
      Set.of(OBJECT, "java.lang.Comparable", "java.lang.Number", "java.io.Serializable");

  private Nodes() {}

  static String name(MessageSend call) {
    return new String(call.selector);
  }

  /** The qualified name of a type's erasure. */
  static String name(@Nullable TypeBinding type) {
    return type == null
        ? OBJECT
        : type.erasure() instanceof ReferenceBinding named && named.constantPoolName() != null
            ? new String(named.constantPoolName()).replace('/', '.')
            : new String(type.readableName());
  }

  static String owner(@Nullable MethodBinding method) {
    return method == null ? "" : name(method.declaringClass);
  }

  static List<Expression> arguments(MessageSend call) {
    return call.arguments == null ? List.of() : List.of(call.arguments);
  }

  /** Whether it is one of the calls with which Drools builds a rule. */
  static boolean isDrools(MessageSend call, String... names) {
    return owner(call.binding).startsWith("org.drools.model.")
        && (names.length == 0 || List.of(names).contains(name(call)));
  }

  static boolean isA(@Nullable TypeBinding type, String ancestor) {
    return asA(type, ancestor) != null;
  }

  /** A type argument of the ancestor as which a type is seen; null if it is raw or unrelated. */
  static @Nullable TypeBinding typeArgument(@Nullable TypeBinding type, String ancestor, int at) {
    return asA(type, ancestor) instanceof ParameterizedTypeBinding generic
            && generic.arguments != null
        ? generic.arguments[at]
        : null;
  }

  private static @Nullable TypeBinding asA(@Nullable TypeBinding type, String ancestor) {
    if (!(type instanceof ReferenceBinding named)) {
      return null;
    }
    if (!named.isTypeVariable() && name(named).equals(ancestor)) {
      return named;
    }
    TypeBinding found = asA(named.superclass(), ancestor);
    ReferenceBinding[] interfaces = named.superInterfaces();
    for (int i = 0; found == null && interfaces != null && i < interfaces.length; i++) {
      found = asA(interfaces[i], ancestor);
    }
    return found;
  }

  static Expression uncast(Expression expression) {
    return expression instanceof CastExpression cast ? uncast(cast.expression) : expression;
  }

  /** The local variable, parameter or field that an expression names. */
  static @Nullable VariableBinding variable(Expression expression) {
    Expression bare = uncast(expression);
    if (bare instanceof QualifiedNameReference path) {
      return path.otherBindings != null && path.otherBindings.length > 0
          ? path.otherBindings[path.otherBindings.length - 1]
          : path.binding instanceof VariableBinding first ? first : null;
    }
    return bare instanceof FieldReference field
        ? field.binding
        : bare instanceof SingleNameReference name && name.binding instanceof VariableBinding local
            ? local
            : null;
  }

  static @Nullable Constant constant(Expression expression) {
    Constant value = uncast(expression).constant;
    return value == null || value.equals(Constant.NotAConstant) ? null : value;
  }

  /** The call that starts a chain such as {@code pattern(x).expr(...).bind(...)}. */
  static MessageSend first(MessageSend call) {
    return call.receiver instanceof MessageSend earlier ? first(earlier) : call;
  }
}
