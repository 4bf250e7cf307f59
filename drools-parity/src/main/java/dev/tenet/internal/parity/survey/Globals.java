package dev.tenet.internal.parity.survey;

import dev.tenet.internal.parity.project.DrlFile;
import dev.tenet.internal.parity.project.TypeNames;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.GlobalDescr;

/**
 * Values for the globals of some files, good enough to open a database.
 *
 * @param missing the globals for which none could be made
 */
record Globals(Map<String, Object> values, List<String> missing) {
  static Globals of(List<DrlFile> files, ClassLoader classes) {
    Globals globals = new Globals(new HashMap<>(), new ArrayList<>());
    for (DrlFile file : files) {
      TypeNames types = new TypeNames(file, files, classes);
      for (GlobalDescr global : file.syntax().getGlobals()) {
        String name = global.getIdentifier();
        types
            .resolve(global.getType().replaceAll("\\s*<.*", ""))
            .flatMap(type -> value(type, classes))
            .ifPresentOrElse(
                value -> globals.values.put(name, value), () -> globals.missing.add(name));
      }
    }
    return globals;
  }

  private static Optional<Object> value(Class<?> type, ClassLoader classes) {
    return Stream.<Object>of(
            "",
            0,
            0L,
            0.0,
            false,
            BigDecimal.ZERO,
            new ArrayList<>(),
            new HashSet<>(),
            new HashMap<>(),
            System.out)
        .filter(type::isInstance)
        .findFirst()
        .or(() -> instance(type, classes));
  }

  private static Optional<Object> instance(Class<?> type, ClassLoader classes) {
    try {
      return Optional.of(
          type.isInterface()
              ? Proxy.newProxyInstance(
                  classes,
                  new Class<?>[] {type},
                  (proxy, method, arguments) ->
                      method.getDeclaringClass() == Object.class
                          ? method.invoke(type, arguments)
                          : null)
              : type.getConstructor().newInstance());
    } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError cannot) {
      return Optional.empty();
    }
  }
}
