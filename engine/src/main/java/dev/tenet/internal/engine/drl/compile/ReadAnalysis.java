package dev.tenet.internal.engine.drl.compile;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.body.MethodDeclaration;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds what the conditions of DRL rules read. Drools reacts only to the attributes that a pattern
 * names on its own fact; the engine has to tell it about the rest. This reads the Java that Drools
 * generates, where every form of DRL has become calls of getters.
 */
final class ReadAnalysis {
  private final SchemaModel schema;
  private final JavaNaming naming;
  private final ErrorPlaces places;
  private final JavaParser parser =
      new JavaParser(
          new ParserConfiguration().setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_17));
  private final Set<Reading> readings = new LinkedHashSet<>();
  private final Set<Bytecode.Caution> cautions = new LinkedHashSet<>();

  ReadAnalysis(SchemaModel schema, ErrorPlaces places) {
    this.schema = schema;
    this.naming = new JavaNaming(schema);
    this.places = places;
  }

  void add(String source) {
    for (MethodDeclaration method :
        parser.parse(source).getResult().orElseThrow().findAll(MethodDeclaration.class)) {
      String rule = places.ruleOf(method.getNameAsString());
      if (rule != null) {
        readings.addAll(
            new RuleReader(
                    rule,
                    schema,
                    naming,
                    (word, what) ->
                        cautions.add(
                            places.caution(
                                rule,
                                word,
                                "'"
                                    + rule
                                    + "' is not matched again when what "
                                    + what
                                    + " reads changes",
                                hint(word))))
                .read(method));
      }
    }
  }

  private static String hint(String word) {
    return RuleReader.CLOCKS.contains(word)
        ? "for time, write a rule on 'at' or a trigger with 'within'"
        : "use a derived attribute, pass the attributes themselves, or join the object, as in '$d : Department($h : head) Employee(this == $h, $w : wage)'";
  }

  List<Reading> readings() {
    return List.copyOf(readings);
  }

  List<Bytecode.Caution> cautions() {
    return List.copyOf(cautions);
  }
}
