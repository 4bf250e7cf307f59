package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.dsl.model.SchemaModel;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where the application's typed Java is of the full style or of another schema, DRL has classes of
 * its own under the same names. A call that hands one over then compiles, but cannot be linked.
 */
final class ForeignTypes {
  private ForeignTypes() {}

  /**
   * Both sets hold the paths of classes: those of DRL's own types, and the application's that it
   * uses.
   */
  static List<Bytecode.Caution> cautions(
      SchemaModel schema, Set<String> own, Set<String> used, ClassLoader application) {
    List<Bytecode.Caution> cautions = new ArrayList<>();
    for (Executable callee : used.stream().flatMap(path -> callees(path, application)).toList()) {
      String name =
          callee instanceof Method ? callee.getName() : callee.getDeclaringClass().getSimpleName();
      Stream.of(callee.toGenericString().split("[^\\p{L}\\p{Nd}_.]+"))
          .filter(type -> own.contains(type.replace('.', '/') + ".class"))
          .findFirst()
          .ifPresent(type -> addCalls(schema, name, type, cautions));
    }
    return cautions;
  }

  private static Stream<Executable> callees(String path, ClassLoader application) {
    try {
      Class<?> type = application.loadClass(path.replaceFirst("\\.class$", "").replace('/', '.'));
      return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors()));
    } catch (ClassNotFoundException | LinkageError e) {
      return Stream.empty();
    }
  }

  private static void addCalls(
      SchemaModel schema, String name, String type, List<Bytecode.Caution> cautions) {
    for (int file = 0; file < schema.drl().size(); file++) {
      Matcher call =
          Pattern.compile("\\b" + Pattern.quote(name) + "(?=\\s*\\()")
              .matcher(schema.drl().get(file).text());
      while (call.find()) {
        cautions.add(
            new Bytecode.Caution(
                file,
                call.start(),
                call.end(),
                "'"
                    + name
                    + "' has the application's "
                    + type
                    + ", which is not the one that DRL uses, so this call will fail",
                "generate the plain style from this schema, or let it take a dev.tenet.TypedEntity and convert that with of(fact.entity())"));
      }
    }
  }
}
