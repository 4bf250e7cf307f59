package dev.tenet.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.testkit.Scenario;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What an application gets with the engine. This module's tests have just that, beside their tools.
 */
class FootprintTest {
  private static final String NOT_BROUGHT =
      "(tenet|junit|assertj|byte-buddy|opentest4j|apiguardian|slf4j-nop|surefire)-.*";

  /** What the manual says that a schema without DRL can do without, and what only those bring. */
  private static final String FOR_DRL =
      "(ecj|javaparser-core|drools-(model-codegen|drl-parser|model-prototype|mvel-compiler)|antlr4-runtime)-\\d.*";

  private static final List<Path> CLASS_PATH =
      Stream.of(
              System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"))
                  .split(File.pathSeparator))
          .map(Path::of)
          .toList();

  private static final List<Path> LIBRARIES =
      CLASS_PATH.stream()
          .filter(jar -> name(jar).endsWith(".jar") && !name(jar).matches(NOT_BROUGHT))
          .toList();

  private static String name(Path file) {
    return file.getFileName().toString();
  }

  @Test
  void theEngineBringsTheseLibrariesAndNoOthers() {
    String expected =
        """
        drools-base drools-canonical-model drools-codegen-common drools-compiler drools-core
        drools-drl-ast drools-drl-extensions drools-drl-parser drools-ecj drools-io drools-kiesession
        drools-model-codegen drools-model-compiler drools-model-prototype drools-mvel-compiler
        drools-mvel-parser drools-util drools-wiring-api drools-wiring-static
        kie-api kie-internal kie-memory-compiler kie-util-maven-support
        antlr-runtime antlr4-runtime ecj javaparser-core
        afs afs-nio base persistence persistence-binary storage
        jackson-annotations jackson-core jackson-databind jackson-dataformat-csv jackson-dataformat-yaml
        jspecify quartz slf4j-api snakeyaml
        """;
    assertThat(LIBRARIES.stream().map(jar -> name(jar).replaceFirst("-\\d.*", "")))
        .containsExactlyInAnyOrder(expected.strip().split("\\s+"));
    assertThat(LIBRARIES.stream().mapToLong(jar -> jar.toFile().length()).sum())
        .isLessThan(19_500_000);
  }

  @Test
  void aSchemaWithoutDrlRunsWithoutItsCompiler() throws Exception {
    List<URL> rest = new ArrayList<>();
    for (Path entry : CLASS_PATH) {
      if (!name(entry).matches(FOR_DRL)) {
        rest.add(entry.toUri().toURL());
      }
    }
    assertThat(rest).hasSize(CLASS_PATH.size() - 7);
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader lean =
        new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(lean);
      Class<?> type = lean.loadClass(Scenario.class.getName());
      List<?> scenarios =
          (List<?>)
              type.getMethod("load", Path.class)
                  .invoke(null, Path.of("orders/orders.scenario.yaml"));
      assertThat(scenarios).isNotEmpty();
      for (Object scenario : scenarios) {
        type.getMethod("run").invoke(scenario);
      }
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
