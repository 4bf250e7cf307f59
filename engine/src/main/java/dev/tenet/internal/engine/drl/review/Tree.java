package dev.tenet.internal.engine.drl.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ASTVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.Assignment;
import org.eclipse.jdt.internal.compiler.ast.CompilationUnitDeclaration;
import org.eclipse.jdt.internal.compiler.ast.CompoundAssignment;
import org.eclipse.jdt.internal.compiler.ast.EqualExpression;
import org.eclipse.jdt.internal.compiler.ast.ForeachStatement;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.ast.LocalDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.ReferenceExpression;
import org.eclipse.jdt.internal.compiler.ast.ReturnStatement;
import org.eclipse.jdt.internal.compiler.ast.SwitchExpression;
import org.eclipse.jdt.internal.compiler.ast.SwitchStatement;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;
import org.eclipse.jdt.internal.compiler.lookup.ClassScope;

/** One generated source with its resolved syntax, and the edits and warnings made on it. */
final class Tree {
  private record Edit(int start, int end, String text) {}

  private final String path;
  private final String source;
  private final List<ASTNode> nodes = new ArrayList<>();
  private final Map<ReturnStatement, Object> returners = new LinkedHashMap<>();
  private final List<Edit> edits = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();

  Tree(String path, String source, CompilationUnitDeclaration unit) {
    this.path = path;
    this.source = source;
    unit.traverse(new Collector(), unit.scope);
  }

  String path() {
    return path;
  }

  /** The nodes of one kind, each before those inside it. Only the kinds that matter are kept. */
  <N> Stream<N> all(Class<N> kind) {
    return nodes.stream().filter(kind::isInstance).map(kind::cast);
  }

  Stream<MessageSend> callsIn(ASTNode outer) {
    return all(MessageSend.class).filter(call -> isInside(call, outer));
  }

  static boolean isInside(ASTNode inner, ASTNode outer) {
    return outer instanceof MethodDeclaration method
        ? method.bodyStart <= inner.sourceStart && inner.sourceEnd <= method.bodyEnd
        : outer.sourceStart <= inner.sourceStart && inner.sourceEnd <= outer.sourceEnd;
  }

  /** Each {@code return} with the lambda or method that it leaves. */
  Map<ReturnStatement, Object> returners() {
    return returners;
  }

  String text(ASTNode node) {
    return source.substring(node.sourceStart, node.sourceEnd + 1);
  }

  /** The position of the first such text at or after {@code from} that is not in a comment. */
  int next(String text, int from) {
    int at = from;
    while (at < source.length() && !source.startsWith(text, at)) {
      String closer = source.startsWith("//", at) ? "\n" : source.startsWith("/*", at) ? "*/" : "";
      at = closer.isEmpty() ? at + 1 : source.indexOf(closer, at + 2) + closer.length();
    }
    return at;
  }

  /** Edits that lie inside the replaced text are dropped with it. */
  void replace(int start, int end, String text) {
    edits.add(new Edit(start, end, text));
  }

  void replace(ASTNode node, String text) {
    replace(node.sourceStart, node.sourceEnd + 1, text);
  }

  void insert(int at, String text) {
    replace(at, at, text);
  }

  /** Turns {@code receiver.method(arguments)} into {@code function(receiver, arguments)}. */
  void passReceiver(MessageSend call, String function) {
    insert(call.receiver.sourceStart, function + "(");
    replace(call.receiver.sourceEnd + 1, opening(call) + 1, ", ");
  }

  /** Calls another function with the arguments of a static call, from the given one on. */
  void redirect(MessageSend call, String function, int firstKept) {
    replace(
        call.receiver.isImplicitThis()
            ? (int) (call.nameSourcePosition >>> 32)
            : call.receiver.sourceStart,
        call.arguments[firstKept].sourceStart,
        function + "(");
  }

  void addArgument(MessageSend call, String argument) {
    if (call.arguments == null) {
      insert(opening(call) + 1, argument);
    } else {
      int closing = next(")", call.arguments[call.arguments.length - 1].sourceEnd + 1);
      replace(closing, closing + 1, ", " + argument + ")");
    }
  }

  private int opening(MessageSend call) {
    return next("(", (int) call.nameSourcePosition);
  }

  boolean isEdited() {
    return !edits.isEmpty();
  }

  String edited() {
    StringBuilder out = new StringBuilder();
    int done = 0;
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    for (Edit edit : edits) {
      if (edit.start() >= done) {
        out.append(source, done, edit.start()).append(edit.text());
        done = edit.end();
      }
    }
    return out.append(source, done, source.length()).toString();
  }

  void warn(ASTNode at, String word, String message, String hint) {
    MethodDeclaration method =
        all(MethodDeclaration.class).filter(each -> isInside(at, each)).findFirst().orElse(null);
    MessageSend consequence =
        all(MessageSend.class)
            .filter(call -> Nodes.isDrools(call, "execute") && isInside(at, call))
            .findFirst()
            .orElse(null);
    String name = method == null ? "" : new String(method.selector);
    int place =
        at instanceof MessageSend call && Nodes.name(call).equals(word)
            ? (int) (call.nameSourcePosition >>> 32)
            : at.sourceStart;
    // Consequences and functions are copied nearly as they are written, but conditions are not.
    int start =
        consequence != null
            ? opening(consequence)
            : method == null || name.matches("(rule|query)_.*") ? place : method.bodyStart;
    int earlier = source.substring(start, place).split(Pattern.quote(word), -1).length - 1;
    findings.add(new Finding(name, consequence != null, word, earlier, message, hint));
  }

  List<Finding> findings() {
    return findings;
  }

  private final class Collector extends ASTVisitor {
    @Override
    public boolean visit(MethodDeclaration node, ClassScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(MessageSend node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(AllocationExpression node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(EqualExpression node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(LambdaExpression node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(ReferenceExpression node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(LocalDeclaration node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(Assignment node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(CompoundAssignment node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(ForeachStatement node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(SwitchStatement node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(SwitchExpression node, BlockScope scope) {
      return nodes.add(node);
    }

    @Override
    public boolean visit(ReturnStatement node, BlockScope scope) {
      returners.put(node, scope.methodScope().referenceContext);
      return true;
    }
  }
}
