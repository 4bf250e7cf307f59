package dev.tenet.internal.parity.examples;

import dev.tenet.internal.parity.Facts;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One example of the Drools repository, with facts to run it on.
 *
 * @param home the package of its classes, below {@code org.drools}
 * @param drl a file or a folder, from that package's folder
 * @param transactions makes new instances each time, from the classes that it is given
 */
record Example(
    String name,
    String home,
    String drl,
    Map<String, Object> globals,
    Function<Instances, List<Consumer<Facts>>> transactions) {
  Example(
      String name,
      String home,
      String drl,
      Function<Instances, List<Consumer<Facts>>> transactions) {
    this(name, home, drl, Map.of(), transactions);
  }

  String packageName() {
    return "org.drools." + home;
  }
}
