package dev.tenet.internal.dsl.schema;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Java's rules for package names. */
final class PackageNames {
  private PackageNames() {}

  static boolean isPackage(String name) {
    return SourceVersion.isName(name);
  }

  static String toPackage(String name) {
    return Stream.of(name.split("\\.", -1)).map(PackageNames::toIdentifier).collect(joining("."));
  }

  private static String toIdentifier(String text) {
    String word = text.replaceAll("\\P{javaJavaIdentifierPart}", "_");
    return SourceVersion.isName(word) ? word : word.isEmpty() ? "schema" : "_" + word;
  }
}
