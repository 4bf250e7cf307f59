package dev.tenet.internal.engine.drl.compile;

import java.util.List;
import java.util.Map;

/**
 * What compiling a schema's DRL gives, in the form that is cached.
 *
 * @param classes by their paths
 * @param models the names of the classes that build Drools' models
 * @param uses the digests of the application's classes that it was compiled against, by their paths
 */
record Bytecode(
    Map<String, byte[]> classes,
    List<String> models,
    Map<String, String> uses,
    List<Reading> readings,
    List<Caution> cautions) {
  /** Whether the application's classes are still those that it was compiled against. */
  boolean isCurrent(ClassLoader application) {
    return uses.entrySet().stream()
        .allMatch(use -> use.getValue().equals(JavaBuild.digest(use.getKey(), application)));
  }

  /** A warning, placed by the number of its file and offsets into that. */
  record Caution(int file, int start, int end, String message, String hint) {}
}
