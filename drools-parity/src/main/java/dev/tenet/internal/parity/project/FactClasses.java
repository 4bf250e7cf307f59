package dev.tenet.internal.parity.project;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AccumulateDescr;
import org.drools.drl.ast.descr.BaseDescr;
import org.drools.drl.ast.descr.CollectDescr;
import org.drools.drl.ast.descr.ConditionalElementDescr;
import org.drools.drl.ast.descr.FromDescr;
import org.drools.drl.ast.descr.PatternDescr;

/** Works out a schema's {@code java} list from what rules match on and insert. */
public final class FactClasses {
  private static final String INSERT = "\\binsert(?:Logical)?\\s*\\(\\s*";

  private FactClasses() {}

  public static Stream<Class<?>> usedBy(List<DrlFile> files, ClassLoader classes) {
    return files.stream()
        .flatMap(
            file -> {
              TypeNames types = new TypeNames(file, files, classes);
              return Stream.concat(
                  Stream.concat(matched(file), constructed(file))
                      .flatMap(name -> types.resolve(name).stream()),
                  fromFactories(file, types));
            });
  }

  /** Leaves out the values, which need no listing. */
  public static List<String> listing(Stream<Class<?>> used) {
    return used.filter(type -> !isValue(type))
        .map(Class::getCanonicalName)
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  private static boolean isValue(Class<?> type) {
    return type.isEnum()
        || type.getPackageName().equals("java.lang")
        || Number.class.isAssignableFrom(type);
  }

  private static Stream<String> matched(DrlFile file) {
    return file.syntax().getRules().stream().flatMap(rule -> matched(rule.getLhs()));
  }

  private static Stream<String> matched(BaseDescr condition) {
    if (condition instanceof PatternDescr pattern) {
      if (pattern.getSource() instanceof AccumulateDescr accumulate) {
        return matched(accumulate.getInput());
      } else if (pattern.getSource() instanceof CollectDescr collect) {
        return matched(collect.getInputPattern());
      }
      return pattern.getSource() instanceof FromDescr
          ? Stream.empty()
          : Stream.ofNullable(pattern.getObjectType());
    }
    return condition instanceof ConditionalElementDescr group
        ? group.getDescrs().stream().flatMap(FactClasses::matched)
        : Stream.empty();
  }

  /** {@code insert(new Order())}, and {@code insert(order)} of a variable. */
  private static Stream<String> constructed(DrlFile file) {
    return Stream.concat(
        file.find(INSERT + "new\\s+([\\w.]+)").stream(),
        file.find(INSERT + "([\\w$]+)\\s*[,)]").stream()
            .map(Pattern::quote)
            .flatMap(
                variable ->
                    Stream.of(
                        "(?<![\\w$])" + variable + "\\s*=\\s*new\\s+([\\w.]+)",
                        "\\b([A-Z][\\w.]*)[ \\t]+" + variable + "\\s*=(?!=)"))
            .flatMap(declaration -> file.find(declaration).stream()));
  }

  /** {@code insert(Orders.next())}. */
  private static Stream<Class<?>> fromFactories(DrlFile file, TypeNames types) {
    return file.find(INSERT + "([\\w.]+\\.\\w+)\\s*\\(").stream()
        .flatMap(
            call -> {
              int dot = call.lastIndexOf('.');
              return types
                  .resolve(call.substring(0, dot))
                  .flatMap(owner -> result(owner, call.substring(dot + 1)))
                  .stream();
            });
  }

  private static Optional<Class<?>> result(Class<?> owner, String method) {
    try {
      return Stream.of(owner.getMethods())
          .filter(candidate -> candidate.getName().equals(method))
          .findFirst()
          .map(Method::getReturnType);
    } catch (LinkageError missingDependency) {
      return Optional.empty();
    }
  }
}
