package dev.tenet.samples.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.samples.library.model.Loan;
import dev.tenet.samples.library.model.Member;
import dev.tenet.testkit.ScenarioTests;
import dev.tenet.testkit.TenetExtension;
import dev.tenet.testkit.VirtualClock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

class LibraryTest {
  private static final Duration FORTNIGHT = Duration.ofDays(14);

  @RegisterExtension static final TenetExtension TENET = TenetExtension.of(Library.SCHEMA);

  @TestFactory
  Stream<DynamicNode> scenarios() {
    return ScenarioTests.in(Path.of("library.scenario.yaml"));
  }

  @Test
  void aKeenReaderPaysTheReducedFine(Session session, VirtualClock clock) {
    session.write(
        tx -> {
          Member ada = Member.create(tx, Map.of("name", "Ada"));
          List.of("Dune", "Emma", "Kim")
              .forEach(title -> ada.borrow(title, FORTNIGHT).setReturned(true));
          ada.borrow("Ulysses", FORTNIGHT);
        });
    clock.advance(FORTNIGHT);
    session.read(
        tx -> {
          Member ada = Member.find(tx, "Ada").orElseThrow();
          assertThat(ada.getOwed()).isEqualTo("1.00");
          assertThat(ada.getLoans()).containsExactlyElementsOf(Loan.all(tx));
          return assertThat(tx.query("count(m.fines)", Map.of("m", ada))).isEqualTo(1L);
        });
  }

  @Test
  void aMissingResourceIsNamed() {
    assertThatThrownBy(() -> Schema.loadResource("libary.yaml"))
        .hasMessageContaining("libary.yaml:1:1: error: no such resource");
  }
}
