package dev.tenet.internal.parity.project;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.ImportDescr;

/** Finds the class that a name means in a DRL file. */
public final class TypeNames {
  private final String ownPackage;
  private final List<String> imports;
  private final ClassLoader classes;

  /** Files of one package that are compiled together share their imports. */
  public TypeNames(DrlFile file, List<DrlFile> together, ClassLoader classes) {
    this.ownPackage = file.syntax().getName();
    this.imports =
        Stream.concat(Stream.of(file), together.stream())
            .filter(other -> other.syntax().getName().equals(ownPackage))
            .flatMap(other -> other.syntax().getImports().stream())
            .map(ImportDescr::getTarget)
            .toList();
    this.classes = classes;
  }

  /** Empty for what is no class, such as a query or a declared type. */
  public Optional<Class<?>> resolve(String name) {
    String outermost = name.replaceAll("\\..*", "");
    return Stream.of(
            imports.stream()
                .filter(target -> target.endsWith("." + outermost))
                .map(target -> target + name.substring(outermost.length())),
            Stream.of(ownPackage + "." + name, name),
            imports.stream()
                .filter(target -> target.endsWith(".*"))
                .map(target -> target.replace("*", name)),
            Stream.of("java.lang." + name))
        .flatMap(candidates -> candidates)
        .map(this::load)
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Class<?>> load(String name) {
    try {
      return Optional.of(Class.forName(name, false, classes));
    } catch (ClassNotFoundException | LinkageError absent) {
      int dot = name.lastIndexOf('.');
      return dot < 0
          ? Optional.empty()
          : load(name.substring(0, dot) + "$" + name.substring(dot + 1));
    }
  }
}
