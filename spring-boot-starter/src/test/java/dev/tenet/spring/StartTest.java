package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.console.WebConsole;
import dev.tenet.testkit.VirtualClock;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.transaction.TransactionManager;

class StartTest {
  @TempDir Path folder;

  private ApplicationContextRunner onDisk(ApplicationContextRunner runner) {
    return runner.withPropertyValues("tenet.db=" + folder.resolve("data"));
  }

  private ApplicationContextRunner withSchema(String yaml) throws IOException {
    return onDisk(Shop.bare())
        .withPropertyValues("tenet.schema=" + Files.writeString(folder.resolve("a.yaml"), yaml));
  }

  @Test
  void twoPropertiesGiveASessionWhoseDataOutlivesTheContext() {
    ApplicationContextRunner runner =
        onDisk(Shop.bare())
            .withBean(Shop.Rates.class)
            .withPropertyValues("tenet.schema=classpath:shop/shop.yaml");
    runner.run(context -> context.getBean(Session.class).write(tx -> Shop.open(tx, "ada", 3)));
    runner.run(
        context ->
            assertThat(Shop.query(context.getBean(Session.class), "Account['ada'].worth"))
                .isEqualTo(new BigDecimal("30")));
  }

  @Test
  void aMissingSchemaIsExplained() {
    assertThat(Shop.analysis(Shop.bare()))
        .contains("Tenet has no schema", "tenet.schema=classpath:");
    assertThat(Shop.analysis(Shop.bare().withPropertyValues("tenet.schema=shop/shop.yaml")))
        .contains("shop/shop.yaml", "starts with 'classpath:'");
  }

  @Test
  void anErrorInTheSchemaIsShownWithItsPlace() throws IOException {
    assertThat(Shop.analysis(withSchema("schema: s\nclasses: {A: {attributes: {n: imt}}}")))
        .contains("a.yaml:2:", "did you mean 'int'");
  }

  @Test
  void aMissingFunctionIsExplained() {
    assertThat(Shop.analysis(Shop.withoutRates())).contains("the function rate", "@TenetFunction");
  }

  @Test
  void aChangeThatWouldLoseDataIsRefusedUnlessItIsAllowed() throws IOException {
    withSchema("schema: s\nclasses: {A: {attributes: {n: int, m: int}}}")
        .run(
            context ->
                context.getBean(Session.class).write(tx -> tx.execute("create A(n = 1, m = 2)")));
    ApplicationContextRunner smaller =
        withSchema("schema: s\nclasses: {A: {attributes: {n: int}}}");

    assertThat(Shop.analysis(smaller)).contains("A.m", "tenet.allow-drop=true");
    assertThat(
            Shop.analysis(
                withSchema(
                    "schema: s\nclasses: {A: {attributes: {n: int, m: int}, constraints: {c: n > m}}}")))
        .contains("A.c", "break the rule")
        .doesNotContain("allow-drop");
    smaller = withSchema("schema: s\nclasses: {A: {attributes: {n: int}}}");
    smaller
        .withPropertyValues("tenet.allow-drop=true")
        .run(
            context ->
                assertThat(Shop.query(context.getBean(Session.class), "first(A).n")).isEqualTo(1L));
  }

  @Test
  void aDirectoryThatIsInUseIsExplained() {
    onDisk(Shop.context())
        .run(
            first ->
                assertThat(Shop.analysis(onDisk(Shop.context())))
                    .contains(folder.toString(), "stop any other"));
  }

  @Test
  void aUrlOrAnEmptyPlaceIsRefusedWithoutShowingAPassword() {
    assertThat(
            Shop.analysis(
                Shop.context()
                    .withPropertyValues("tenet.db=jdbc:x://localhost/db?password=secret")))
        .contains("'jdbc:'")
        .doesNotContain("secret");
    assertThat(Shop.analysis(Shop.context().withPropertyValues("tenet.db=")))
        .contains("tenet.db is empty");
  }

  @Test
  void aMisspeltOrBadPropertyStopsTheStart() {
    assertThat(Shop.analysis(Shop.context().withPropertyValues("tenet.bd=data")))
        .contains("Tenet has no property tenet.bd", "tenet.db, ", "tenet.limits.max-steps");
    assertThat(Shop.analysis(Shop.context().withPropertyValues("tenet.limits.max-steps=0")))
        .contains("maxSteps must be positive");
  }

  @Test
  void thePropertiesTheClockAndTheCustomizersReachTheEngine() {
    List<Commit> commits = new ArrayList<>();
    Shop.context()
        .withPropertyValues("tenet.limits.max-steps=50")
        .withBean(Clock.class, () -> new VirtualClock(Instant.EPOCH))
        .withBean(TenetCustomizer.class, () -> builder -> builder.onCommit(commits::add))
        .run(
            context -> {
              Session session = context.getBean(Session.class);
              Commit commit = session.write(tx -> Shop.open(tx, "ada", 1));
              assertThat(commit.time()).isEqualTo(Instant.EPOCH);
              assertThat(commits).contains(commit);
              assertThatThrownBy(
                      () ->
                          session.read(
                              tx ->
                                  tx.query(
                                      "[a + b for a in ns for b in ns]",
                                      Map.of("ns", Collections.nCopies(99, 1)))))
                  .isInstanceOf(RefusedException.class)
                  .hasMessageContaining("steps");
            });
  }

  @Test
  void itStandsBackWhenItIsSwitchedOffOrTheApplicationHasASession() {
    Shop.bare()
        .withPropertyValues("tenet.enabled=false")
        .run(context -> assertThat(context).doesNotHaveBean(Session.class));
    Shop.bare()
        .withBean(Session.class, () -> Tenet.builder(Schema.parse("schema: own")).open())
        .run(
            context ->
                assertThat(context)
                    .hasSingleBean(Session.class)
                    .doesNotHaveBean(TransactionManager.class));
  }

  @Test
  void theConsoleIsOffUnlessAskedForAndThenNeedsItsJar() {
    Shop.context()
        .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean("tenetConsole"));
    assertThat(
            Shop.analysis(
                Shop.context()
                    .withPropertyValues("tenet.console.enabled=true")
                    .withClassLoader(new FilteredClassLoader(WebConsole.class))))
        .contains("dev.tenet:tenet-console");
    assertThat(
            Shop.analysis(
                Shop.context()
                    .withPropertyValues(
                        "tenet.console.enabled=true", "tenet.console.tls-key=key.pem")))
        .contains("both tls-cert and tls-key");
  }

  @Test
  void everyPropertyHasADescriptionForTheEditor() throws IOException {
    String json =
        Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json"));
    List<?> properties =
        (List<?>) JsonParserFactory.getJsonParser().parseMap(json).get("properties");

    assertThat(properties)
        .extracting("name")
        .contains("tenet.schema", "tenet.db", "tenet.console.enabled", "tenet.limits.max-steps");
    assertThat(properties).extracting("description").doesNotContainNull();
  }
}
