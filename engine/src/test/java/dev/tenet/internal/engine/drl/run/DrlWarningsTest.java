package dev.tenet.internal.engine.drl.run;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Diagnostic;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What would run differently on ordinary Java classes, and is not corrected, is warned of. */
class DrlWarningsTest {
  private static final String YAML =
      """
      schema: tanks
      enums: {Grade: [low, high]}
      classes:
        Tank:
          attributes: {name: string, grade: Grade, litres: int, most: int, cost: decimal, done: bool, log: list<int>}
        Bill: {attributes: {tank: Tank}}
      """;

  private record Case(String marked, String words) {}

  /** A tilde marks the place. Without one, there must be no warning. */
  private static final List<Case> CASES =
      """
      rule # when $t : Tank(litres > 100) then $t.~setLitres($t.getLitres() - 10); end | fire again
      rule # when $t : Tank($l : litres) then long less = $l - 1; $t.~setLitres(Math.max(0, less)); end | fire again
      rule # when $t : Tank() eval($t.getLitres() > 5) then $t.~setLitres($t.getLitres() / 2); end | fire again
      rule # when $t : Tank(cost > 5) then $t.setName("x"); $t.~setCost($t.getCost().subtract(java.math.BigDecimal.ONE)); end | fire again
      rule # dialect "mvel" when $t : Tank(cost > 5) then $t.~setCost($t.cost - 1); end | fire again
      rule # when $t : Tank(log.size() < 3) then $t.getLog().~add(1L); end | fire again
      rule # when $t : Tank(litres > 100) then $t.~setLitres(200); tenet.emit("full", java.util.Map.of()); end | fire again
      rule # no-loop when $t : Tank(litres > 100) then $t.setLitres($t.getLitres() - 10); end |
      rule # when $t : Tank(litres > 100) then modify($t) { setLitres($t.getLitres() - 10) } end |
      rule # when $t : Tank(litres > 100) then $t.setLitres($t.getLitres() - 10); update($t); end |
      rule # when $t : Tank(litres > 100) @watch(!litres) then $t.setLitres($t.getLitres() - 10); end |
      rule # @constraint when $t : Tank(litres > 100) then $t.setLitres($t.getLitres() - 10); end |
      rule # when $t : Tank(litres > 100) then $t.setLitres(100); tenet.emit("cut", java.util.Map.of()); end |
      rule # when $t : Tank(litres > most) then $t.setLitres($t.getMost()); end |
      rule # when $t : Tank(litres == 1) then $t.setLitres($t.getLitres() + 1); end |
      rule # when $t : Tank(litres > 100, done == false) then $t.setLitres($t.getLitres() - 10); $t.setDone(true); end |
      rule # when $t : Tank(most > 100) then $t.setLitres($t.getLitres() - 10); end |
      rule # when $t : Tank(litres > 0) $b : Bill(tank == $t) then $t.setLitres($t.getLitres() - 1); delete($b); end |
      rule # when $t : Tank(litres > 0) not Bill(tank == $t) then $t.setLitres($t.getLitres() - 1); tenet.create(Bill.class, java.util.Map.of("tank", $t)); end |
      rule # when $t : Tank(log not contains 1) then $t.addToLog(1L); end |
      rule # when Tank(grade == ~"HIGH") then end | "HIGH" is not a value of Grade
      rule # when Tank(grade > ~"middle") then end | "middle" is not a value of Grade
      rule # when Tank(grade in ("low", ~"hihg")) then end | "hihg" is not a value of Grade
      rule # when $t : Tank() then switch ($t.getGrade()) { case Grade.LOW: break; case ~"High": break; } end | "High" is not a value of Grade
      rule # when Tank(grade.contains("ig"), name == "HIGH") then end |
      rule # when $t : Tank() then new java.util.~TreeSet<>(java.util.List.of($t.getGrade())); end | alphabetically
      rule # when $t : Tank() then var all = new java.util.~TreeMap<String, Long>(); all.put($t.getGrade(), 1L); end | alphabetically
      rule # when $t : Tank() then java.util.stream.Stream.of($t.getGrade()).collect(java.util.stream.Collectors.toCollection(java.util.~TreeSet::new)); end | alphabetically
      function int order(String a, String b) { return a.~compareTo(b); } rule # when $t : Tank() then order($t.getGrade(), Grade.LOW); order($t.getName(), "x"); end | mixed with other text
      rule # when $t : Tank() then $t.getName().equals("a"); $t.getCost().~equals(5); end | BigDecimal with Integer
      rule # when $t : Tank() then java.util.List.of(0.5).~contains($t.getCost()); end | Double with BigDecimal
      rule # when $t : Tank() then $t.getLog().stream().anyMatch(java.util.List.of(1)::~contains); end | Integer with Long
      """
          .lines()
          .map(
              line ->
                  new Case(
                      line.substring(0, line.lastIndexOf('|')).strip(),
                      line.substring(line.lastIndexOf('|') + 1).strip()))
          .toList();

  private static List<Diagnostic> warnings = List.of();

  @TempDir Path folder;

  private static String line(int index) {
    return CASES.get(index).marked().replace("#", "r" + index);
  }

  @BeforeAll
  static void load(@TempDir Path folder) {
    String drl =
        IntStream.range(0, CASES.size())
            .mapToObj(i -> line(i).replace("~", ""))
            .collect(joining("\n", "", "\n// " + folder));
    warnings = Drl.schema(folder, YAML, drl).warnings();
    assertThat(Drl.schema(folder, YAML, drl).warnings()).as("from the cache").isEqualTo(warnings);
  }

  static List<Case> cases() {
    return CASES;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aWarningPointsAtTheCodeThatDiffers(Case each) {
    int index = CASES.indexOf(each);
    List<Diagnostic> found =
        warnings.stream().filter(warning -> warning.location().line() == index + 1).toList();
    assertThat(found).hasSize(each.words().isEmpty() ? 0 : 1);
    for (Diagnostic warning : found) {
      assertThat(warning.message()).contains(each.words());
      assertThat(warning.location().column()).isEqualTo(line(index).indexOf('~') + 1);
    }
  }

  @Test
  void aSetterRepeatsItsRuleUnlessItIsNoLoop() {
    String rule = "rule a %s when $t : Tank(litres > 100) then %s end";
    String setter = "$t.setLitres($t.getLitres() - 10);";
    assertThat(drained(rule.formatted("", setter))).isEqualTo(100L);
    assertThat(drained(rule.formatted("no-loop", setter))).isEqualTo(140L);
    assertThat(drained(rule.formatted("", "modify($t) { setLitres($t.getLitres() - 10) }")))
        .isEqualTo(100L);
  }

  private Object drained(String drl) {
    try (Session session = Tenet.builder(Drl.schema(folder, YAML, drl)).open()) {
      session.write(tx -> tx.execute("create Tank(litres = 150)"));
      return Drl.query(session, "first(Tank).litres");
    }
  }
}
