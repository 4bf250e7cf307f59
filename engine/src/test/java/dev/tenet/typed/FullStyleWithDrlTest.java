package dev.tenet.typed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.javagen.TypedSources;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** DRL means the same whichever style the application has generated. */
class FullStyleWithDrlTest {
  private static final String YAML =
      """
      schema: alerts
      enums: {Level: [low, high]}
      classes: {Alert: {attributes: {level: Level}}}
      """;
  private static final String HELPER =
      """
      package app;
      public class Pager {
        public static String page(dev.tenet.TypedEntity fact) {
          return alerts.Alert.of(fact.entity()).getLevel().name();
        }
        public static void direct(alerts.Alert alert) {}
      }
      """;
  private static final String DRL =
      """
      rule page when $a : Alert(level == Level.HIGH) then tenet.warn($a.getLevel() + " " + app.Pager.page($a)); end
      rule wrong when $a : Alert(level == Level.LOW) then app.Pager.direct($a); end
      """;

  @TempDir Path folder;

  @Test
  void itKeepsTextForEnumsAndWarnsOfACallThatCannotBeLinked() throws IOException {
    Map<String, String> sources =
        new HashMap<>(TypedSources.full(((LoadedSchema) Schema.parse(YAML)).model()).files());
    sources.put("app/Pager.java", HELPER);
    assertThat(Javac.compile(sources, folder)).isEmpty();
    Files.writeString(folder.resolve("alerts.drl"), DRL);
    Path file = Files.writeString(folder.resolve("alerts.yaml"), YAML + "drl: [alerts.drl]");
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader application =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(application);
      Schema schema = Schema.load(file);
      assertThat(schema.warnings())
          .singleElement()
          .asString()
          .contains("alerts.drl:2:63", "'direct' has the application's alerts.Alert");
      try (Session session = Tenet.builder(schema).open()) {
        assertThat(
                session
                    .write(tx -> tx.create("Alert", Map.of("level", "high")))
                    .warnings()
                    .toString())
            .contains("high HIGH");
        assertThatThrownBy(() -> session.write(tx -> tx.create("Alert", Map.of("level", "low"))))
            .isInstanceOf(RefusedException.class);
      }
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
