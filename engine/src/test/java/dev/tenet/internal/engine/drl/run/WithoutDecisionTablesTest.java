package dev.tenet.internal.engine.drl.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Schema;
import dev.tenet.SchemaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine's own class path lacks the module that reads decision tables. */
class WithoutDecisionTablesTest {
  @TempDir Path folder;

  @Test
  void aTableSaysWhichDependencyToAdd() {
    for (String table : new String[] {"PK\3\4", "RuleTable T\nCONDITION\n", "RuleSet,a\n"}) {
      assertThatThrownBy(() -> load("t.xlsx", table))
          .isInstanceOf(SchemaException.class)
          .hasMessageContainingAll("t.xlsx:1:1", "dev.tenet:tenet-decision-tables");
    }
  }

  @Test
  void drlInAFileThatIsNamedLikeATableLoads() throws IOException {
    String drl = "/*\nRuleTable T\n*/\nrule \"Any\" when Item() then end";

    assertThat(load("t.csv", drl).rules()).containsExactly("Any");
    assertThat(load("t.xls", drl).rules()).containsExactly("Any");
  }

  private Schema load(String name, String content) throws IOException {
    Files.writeString(folder.resolve(name), content);
    return Schema.load(
        Files.writeString(folder.resolve("s.yaml"), "{drl: [" + name + "], classes: {Item: {}}}"));
  }
}
