package dev.tenet.internal.engine.drl.review;

import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;

/**
 * The outcome of reviewing generated Java.
 *
 * @param corrected the sources that have changed or are new, by their paths
 */
public record Review(Map<String, String> corrected, List<Finding> findings) {
  /** The sources must be known to compile. */
  public static Review of(SchemaModel schema, Map<String, String> sources, ClassLoader loader) {
    List<Tree> trees = Trees.of(sources, loader);
    EnumFlow flow = new EnumFlow(new EnumMembers(schema), trees);
    Helpers helpers = new Helpers();
    Map<String, String> corrected = new TreeMap<>();
    List<Finding> findings = new ArrayList<>();
    for (Tree tree : trees) {
      Orderings orderings = new Orderings(tree, flow, helpers);
      Equalities equalities = new Equalities(tree, schema.javaPackage());
      // Edits that start at one place must be made from the outside in.
      tree.all(ASTNode.class)
          .forEach(
              node -> {
                orderings.correct(node);
                equalities.correct(node);
              });
      new StrayTexts(tree, flow).warn();
      Retriggers.warn(tree);
      findings.addAll(tree.findings());
      if (tree.isEdited()) {
        corrected.put(tree.path(), Helpers.imported(tree.edited()));
      }
    }
    if (!corrected.isEmpty()) {
      corrected.put(Helpers.PATH, helpers.source());
    }
    return new Review(corrected, findings);
  }
}
