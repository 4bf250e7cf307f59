package dev.tenet.samples.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Kie;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.samples.library.model.Loan;
import dev.tenet.samples.library.model.Member;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.model.codegen.ExecutableModelProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kie.api.KieBase;
import org.kie.api.event.rule.AfterMatchFiredEvent;
import org.kie.api.event.rule.DefaultAgendaEventListener;
import org.kie.api.io.ResourceType;
import org.kie.internal.utils.KieHelper;

class KieTest {
  private static final String PACKAGE = "dev.tenet.samples.library.model";
  private static final String OWN =
      """
      package own;
      import dev.tenet.samples.library.model.*;
      global dev.tenet.DrlActions tenet;
      rule "Staff are keen" agenda-group "immediate"
      when $m : Member(name == "Staff", keen == false) then modify($m) { setKeen(true) } tenet.warn("welcome"); end
      rule "Withdrawn" when $l : Loan(title == "Withdrawn") then delete($l); end
      rule "No guests" @constraint when Member(name == "Guest") then end
      """;

  private static KieBase build(String drl, boolean executableModel) {
    KieHelper helper = new KieHelper().addContent(drl, ResourceType.DRL);
    return executableModel ? helper.build(ExecutableModelProject.class) : helper.build();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anApplicationsOwnBaseHoldsForItsSessionAlone(
      boolean executableModel, @TempDir Path directory) {
    Tenet.Builder builder = Tenet.builder(Library.SCHEMA).directory(directory);
    Kie own = Kie.settings().add(build(OWN, executableModel));
    try (Session session = builder.kie(own).open()) {
      assertThat(
              session
                  .write(
                      tx -> {
                        Member staff = Member.create(tx, Map.of("name", "Staff"));
                        assertThat(staff.isKeen()).isTrue();
                        staff.borrow("Withdrawn", Duration.ofDays(1));
                      })
                  .warnings())
          .containsExactly("welcome");
      assertThat(session.read(Loan::all)).isEmpty();
      assertThatThrownBy(() -> session.write(tx -> Member.create(tx, Map.of("name", "Guest"))))
          .hasMessageContaining("Refused by No guests");
    }
    try (Session session = builder.kie(Kie.settings()).open()) {
      session.write(tx -> Member.create(tx, Map.of("name", "Guest")));
    }
    assertThatThrownBy(builder.kie(own)::open).hasMessageContaining("Refused by No guests");
  }

  @Test
  void aGlobalTakesTheApplicationsOwnTypesAndMustBeSetForWriting(@TempDir Path directory) {
    Tenet.Builder builder = Tenet.builder(Schema.loadResource("quoting.yaml")).directory(directory);
    assertThatThrownBy(builder::open)
        .hasMessageContaining("quoting.drl:9:")
        .hasMessageContaining("has not set the global 'tariff'");
    assertThatThrownBy(builder.kie(Kie.settings().global("tariff", "free"))::open)
        .hasMessageContaining("but is a java.lang.String");
    try (Session session =
        builder
            .kie(Kie.settings().global("tariff", new Tariff(BigDecimal.TEN, BigDecimal.ONE)))
            .open()) {
      assertThat(session.write(tx -> Member.create(tx, Map.of("name", "Ada"))).warnings())
          .containsExactly("a late book costs 10");
    }
    try (Session reader = Tenet.builder(directory).readOnly().open()) {
      assertThat(reader.schema().rules()).contains("Quote the fine");
    }
  }

  @Test
  void aBaseThatCannotKeepThePromisesIsRefused() {
    assertThatThrownBy(
            Tenet.builder(Library.SCHEMA)
                    .kie(Kie.settings().add(build("rule text when String() then end", true)))
                ::open)
        .hasMessageContaining("a rule matches on java.lang.String");
    assertThatThrownBy(
            Tenet.builder(Library.SCHEMA)
                    .kie(Kie.settings().add(build("rule late timer (int: 1s) when then end", true)))
                ::open)
        .hasMessageContaining("late: 'timer'");
  }

  @Test
  void theCompiledBaseShowsYamlAndDrlRulesByName() {
    try (Session session =
        Tenet.builder(Library.SCHEMA)
            .localRules(
                "constraints: {few: {check: count(Member) < 9, mode: deferred, priority: 7}}")
            .open()) {
      assertThat(List.of("few", "Member.fewEnough", "Fine an overdue loan"))
          .map(name -> (RuleImpl) Kie.base(session).getRule(PACKAGE, name))
          .map(rule -> rule.getAgendaGroup() + " " + rule.getSalienceValue())
          .containsExactly("deferred 7", "immediate 0", "deferred 0");
    }
  }

  @Test
  void aListenerHearsEachFiringOnceAndNothingOfARollback() {
    List<String> fired = new ArrayList<>();
    Kie listening =
        Kie.settings()
            .listener(
                new DefaultAgendaEventListener() {
                  @Override
                  public void afterMatchFired(AfterMatchFiredEvent event) {
                    fired.add(
                        event.getMatch().getRule().getName()
                            + (event.getMatch().getObjects().get(0) instanceof Loan loan
                                ? ": " + loan.getTitle()
                                : ""));
                  }
                });
    try (Session session = Tenet.builder(Library.SCHEMA).kie(listening).open()) {
      session.write(
          tx ->
              Member.create(tx, Map.of("name", "Ada"))
                  .borrow("Dune", Duration.ofDays(1))
                  .setOverdue(true));
      assertThat(fired)
          .contains("Member.fewEnough")
          .filteredOn(name -> name.startsWith("Fine an"))
          .containsExactly("Fine an overdue loan: Dune");
      fired.clear();
      session.write(tx -> tx.execute("attempt { delete Fine; abort 'no' }"));
      assertThat(fired).noneMatch(name -> name.startsWith("Fine an"));
    }
  }
}
