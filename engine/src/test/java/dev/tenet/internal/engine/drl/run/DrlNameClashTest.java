package dev.tenet.internal.engine.drl.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application has classes with the names of the schema's. */
public class DrlNameClashTest {
  private static final String APP = DrlNameClashTest.class.getName();
  private static final String YAML =
      """
      schema: billing
      enums: {State: [open, paid]}
      classes:
        Invoice: {attributes: {total: int, state: {type: State, default: open}, parts: list<Invoice>}}
        Drl: {}
      """;

  public static final class Invoice {
    public long getTotal() {
      return 0;
    }

    public String label() {
      return "the application's";
    }
  }

  public enum State {
    OPEN,
    PAID
  }

  public static final class Limits {
    public static final long MOST = 100;

    private Limits() {}
  }

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import APP.Invoice; import APP.Limits;",
        "import APP.State; import APP.Limits;",
        "import APP.*;"
      })
  void aConstraintStillGuardsTheStoredObjects(String imports) {
    Schema schema =
        load(
            imports
                + "\nrule small @constraint when Invoice(total > Limits.MOST, state == State.OPEN) then end");
    assertThat(schema.warnings())
        .isNotEmpty()
        .allSatisfy(
            warning -> {
              assertThat(warning.message()).contains("has the name of a type of the schema");
              assertThat(warning.location().line()).isEqualTo(1);
            });
    try (Session session = Tenet.builder(schema).open()) {
      assertThat(Drl.refusal(session, "create Invoice(total = 101)")).hasMessageContaining("small");
    }
  }

  @Test
  void aPathFromAFactMeetsTheSchemasClass() {
    Schema schema =
        load(
            "import APP.Invoice; rule a when $i : Invoice() Invoice() from $i.parts then tenet.warn(\"part\"); end");
    assertThat(warnedBy(schema, "create Invoice(parts = [create Invoice()])"))
        .containsExactly("part");
  }

  @Test
  void codeThatNeedsTheApplicationsClassKeepsIt() {
    Schema schema =
        load(
            """
            import APP.Invoice;
            rule makes when Invoice(total > 0) then tenet.warn(new Invoice().label()); end
            rule meets when Invoice(total > 0) $own : Invoice() from new Invoice() then tenet.warn("met " + $own.label()); end
            rule stuck when $i : Invoice() then tenet.warn("never " + $i.label()); end
            """);
    assertThat(warnedBy(schema, "create Invoice(total = 1)"))
        .containsExactly("the application's", "met the application's");
    assertThat(schema.warnings())
        .filteredOn(warning -> warning.message().contains("does not see the stored objects"))
        .extracting(warning -> warning.location().line())
        .containsExactly(4);
  }

  @Test
  void aFullNameDoesNotTakeOverTheShortOne() {
    Schema schema =
        load(
            """
            rule own when Drl() APP.Invoice(total == 0) from new APP.Invoice() then tenet.warn("own"); end
            rule stored when Invoice(total > 0) then tenet.warn("stored"); end
            """);
    assertThat(schema.warnings()).isEmpty();
    assertThat(warnedBy(schema, "create Drl(); create Invoice(total = 1)"))
        .containsExactly("own", "stored");
  }

  @Test
  void aClassInThePackageOfTheFileGivesWay() {
    String here = DrlNameClashTest.class.getPackageName();
    Schema schema = load("package " + here + "; rule a when Drl() then tenet.warn(\"seen\"); end");
    assertThat(warnedBy(schema, "create Drl()")).containsExactly("seen");
    assertThat(schema.warnings())
        .extracting(Diagnostic::message)
        .singleElement()
        .asString()
        .startsWith(here + ".Drl has the name");
  }

  @Test
  void aWildcardWhoseClashingNamesAreNotUsedIsNotWarnedOf() {
    assertThat(load("import APP.*; rule a when Drl() then end").warnings()).isEmpty();
  }

  private Schema load(String drl) {
    return Drl.schema(folder, YAML, drl.replace("APP", APP));
  }

  private static List<String> warnedBy(Schema schema, String statements) {
    try (Session session = Tenet.builder(schema).open()) {
      return session.write(tx -> tx.execute(statements)).warnings();
    }
  }
}
