package dev.tenet.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Setup;
import dev.tenet.Tenet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The billing sample uses the goals in a real build, and {@code scripts/check-builds} breaks one.
 */
class GoalsTest {
  private static final String STOCK =
      """
      schema: stock
      functions: {rate: {returns: int}}
      classes:
        Item:
          attributes: {qty: int}
      """;

  @TempDir Path base;
  private final List<String> log = new ArrayList<>();
  private Path generated;

  public static final class Rates implements Consumer<Tenet.Builder> {
    @Override
    public void accept(Tenet.Builder builder) {
      builder.function("rate", arguments -> 2);
    }
  }

  public static final class RateSetup implements Setup {
    @Override
    public void configure(Tenet.Builder builder) {
      new Rates().accept(builder);
    }
  }

  @BeforeEach
  void aProjectWithOneSchema() throws IOException {
    generated = base.resolve("target/generated");
    resource("stock.yaml", STOCK);
  }

  @Test
  void generatingAgainTouchesOnlyWhatHasChanged() throws Exception {
    GenerateMojo first = generate();
    first.execute();
    assertThat(first.project.getCompileSourceRoots()).containsExactly(generated.toString());
    Path item = generated.resolve("stock/Item.java");
    assertThat(item).content().contains("builder()");
    Files.setLastModifiedTime(item, FileTime.fromMillis(0));
    resource("stock.yaml", STOCK + "  Shelf: {}");
    generate().execute();
    assertThat(Files.getLastModifiedTime(item).toMillis()).isZero();
    assertThat(generated.resolve("stock/Shelf.java")).exists();
  }

  @Test
  void aSchemaOnTheProjectsOwnClassesDoesNotStopThemFromBeingCompiled() throws Exception {
    resource("own.yaml", "schema: own\njava: [shop.NotYetCompiled]");
    generate().execute();
    assertThat(generated.resolve("stock/Item.java")).exists();
    assertThat(generated.resolve("own")).doesNotExist();
  }

  @Test
  void aRenamedPackageLosesItsGeneratedFilesAndNoOthers() throws Exception {
    generate().execute();
    Path own = Files.writeString(generated.resolve("stock/Own.java"), "class Own {}");
    Path takenOver = Files.writeString(generated.resolve("stock/Item.java"), "class Item {}");
    Path anotherExecutions =
        Files.copy(generated.resolve("stock/StockTypes.java"), generated.resolve("Other.java"));
    resource("stock.yaml", STOCK + "package: moved");
    generate().execute();
    assertThat(generated.resolve("stock/StockTypes.java")).doesNotExist();
    assertThat(List.of(own, takenOver, anotherExecutions, generated.resolve("moved/Item.java")))
        .allMatch(Files::exists);
  }

  @Test
  void aCopiedProjectLeavesTheFilesOfItsOriginalAlone() throws Exception {
    generate().execute();
    GenerateMojo copy = generate();
    copy.listing =
        Files.copy(
                copy.listing.toPath(),
                Files.createDirectories(base.resolve("copy/target")).resolve("listing.txt"))
            .toFile();
    copy.outputDirectory = base.resolve("copy/target/generated").toFile();
    copy.execute();
    assertThat(generated.resolve("stock/Item.java")).exists();
  }

  @Test
  void errorsHaveTheFormOfTheCompilersAndLeaveTheSources() throws Exception {
    generate().execute();
    Path file = resource("stock.yaml", STOCK.replace("qty: int", "qty: itn"));
    String error = file + ":[5,23] ";
    assertThatThrownBy(generate()::execute)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContainingAll(error, "'int'");
    assertThatThrownBy(set(new CheckMojo())::execute).hasMessageContaining(error);
    assertThat(log).filteredOn(line -> line.startsWith("[ERROR] " + error)).hasSize(2);
    assertThat(generated.resolve("stock/Item.java")).exists();
  }

  @Test
  void aWarningFailsTheBuildOnlyOnRequest() throws Exception {
    Path file = resource("stock.yaml", STOCK + "    rules: {up: {on: changed(qty), do: qty += 1}}");
    CheckMojo check = set(new CheckMojo());
    check.execute();
    assertThat(log).anyMatch(line -> line.startsWith("[WARNING] " + file + ":[6,"));
    check.failOnWarning = true;
    assertThatThrownBy(check::execute).hasMessageContaining("failOnWarning");
  }

  @Test
  void onlyTheMainFilesOfSchemasAreFound() throws Exception {
    resource("application.yaml", "tenet:\n  schema: classpath:stock.yaml\n---\nother: 1");
    resource("a.scenario.yaml", "schema: stock.yaml");
    Path shop =
        resource("shop/shop.yml", "include: [../stock.yaml]\nprevious: old.yaml\nschema: shop");
    resource("shop/old.yaml", "schema: shop");
    Path broken = resource("broken.yaml", "classes: {");
    assertThat(set(new CheckMojo()).schemaFiles()).containsExactly(broken, shop);
  }

  @Test
  void whatCannotBeMeantFailsWithAdvice() throws Exception {
    GenerateMojo styled = generate();
    styled.style = "rich";
    assertThatThrownBy(styled::execute).hasMessageContaining("'full' or 'plain'");
    assertThatThrownBy(set(new ScenarioMojo())::execute)
        .hasMessageContaining("no *.scenario.yaml file");
    Path twin = resource("twin.yaml", STOCK);
    assertThatThrownBy(generate()::execute).hasMessageContaining("the same Java package");
    Files.delete(twin);
    Files.delete(twin.resolveSibling("stock.yaml"));
    assertThatThrownBy(generate()::execute).hasMessageContaining("There is no schema in");
  }

  @Test
  void aFailedScenarioFailsTheBuildAtItsStepAfterTheOthersHaveRun() throws Exception {
    Path file =
        Files.writeString(
            Files.createDirectories(base.resolve("src/test")).resolve("stock.scenario.yaml"),
            """
            schema: ../main/resources/stock.yaml
            scenarios:
              - name: wrong
                steps:
                  - expect: rate() == 3
              - name: right
                steps:
                  - expect: rate() == 2
            """);
    assertThatThrownBy(scenarios(Rates.class.getName())::execute)
        .hasMessageContainingAll("1 passed, 1 failed", file + ":[5,");
    assertThatThrownBy(scenarios("no.Such")::execute)
        .hasMessageContainingAll("<sessionSettings>", "no.Such");
    ScenarioMojo lenient = scenarios(Rates.class.getName());
    lenient.testFailureIgnore = true;
    lenient.execute();
    ScenarioMojo skipped = scenarios("no.Such");
    skipped.skipTests = true;
    skipped.execute();
    assertThat(log).endsWith("[INFO] Scenarios: 1 passed, 1 failed", "[INFO] Skipped");
  }

  @Test
  void scenariosTakeTheSetupsOfTheProject() throws Exception {
    Files.writeString(
        Files.createDirectories(base.resolve("src/test")).resolve("rate.scenario.yaml"),
        """
        schema: {functions: {rate: {returns: int}}}
        scenarios: [{name: supplied, steps: [expect: rate() == 2]}]
        """);
    Path providers = resource("META-INF/services/dev.tenet.Setup", RateSetup.class.getName());
    ScenarioMojo goal = scenarios(null);
    goal.classPath = List.of(base.resolve("src/main/resources").toString());
    goal.execute();
    assertThat(log).endsWith("[INFO] Scenarios: 1 passed, 0 failed");

    Files.writeString(providers, "no.Such");
    assertThatThrownBy(goal::execute).hasMessageStartingWith("cannot load the setup no.Such");
  }

  @Test
  void aSkippedGeneratorStillAddsItsFolder() throws Exception {
    GenerateMojo skipped = generate();
    skipped.skip = true;
    skipped.execute();
    assertThat(generated).doesNotExist();
    assertThat(skipped.project.getCompileSourceRoots()).containsExactly(generated.toString());
  }

  private ScenarioMojo scenarios(String settings) {
    ScenarioMojo goal = set(new ScenarioMojo());
    goal.sessionSettings = settings;
    return goal;
  }

  private GenerateMojo generate() {
    GenerateMojo goal = set(new GenerateMojo());
    goal.outputDirectory = generated.toFile();
    goal.listing = base.resolve("target/listing.txt").toFile();
    return goal;
  }

  private <G extends TenetMojo> G set(G goal) {
    goal.project.setFile(base.resolve("pom.xml").toFile());
    goal.setLog(
        new SystemStreamLog() {
          @Override
          public void info(CharSequence line) {
            log.add("[INFO] " + line);
          }

          @Override
          public void warn(CharSequence line) {
            log.add("[WARNING] " + line);
          }

          @Override
          public void error(CharSequence line) {
            log.add("[ERROR] " + line);
          }

          @Override
          public void debug(Throwable thrown) {}
        });
    return goal;
  }

  private Path resource(String name, String text) throws IOException {
    Path file = base.resolve("src/main/resources").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
