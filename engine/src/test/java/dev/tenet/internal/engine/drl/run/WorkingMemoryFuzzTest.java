package dev.tenet.internal.engine.drl.run;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Entity;
import dev.tenet.Kie;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSession;

/**
 * Mixes writes, refusals, savepoints and reopens. The standing matches must be those of a fresh
 * Drools session, and the firings those of a twin database that sees only the work that is kept.
 */
class WorkingMemoryFuzzTest {
  private static final String YAML =
      """
      schema: fuzz
      classes:
        Named: {abstract: true, key: name, attributes: {name: string}}
        Paid: {abstract: true, attributes: {wage: {type: int, default: 0}, rate: {type: decimal, default: 1}}}
        Team:
          extends: Named
          attributes:
            head: {type: Person, onDelete: clear}
            size: {type: int, default: 0}
            members: {type: set<Person>, inverse: team}
          derived: {payroll: {value: sum(members.wage), stored: false}}
        Person:
          extends: [Named, Paid]
          attributes: {team: {type: Team, onDelete: clear}, age: {type: int, default: 0}}
          constraints: {sane: age < 9}
        Boss: {extends: Person, attributes: {bonus: int}}
      """;

  /** Each has the variables {@code $a} and {@code $b}. */
  private static final List<String> CONDITIONS =
      List.of(
          "$a : Team() $b : Person(team == $a, wage > $a.size)",
          "$a : Person($w : wage) $b : Boss(this != $a, wage == $w)",
          "$a : Person($r : rate) $b : Paid(this != $a, rate == $r, wage > 3)",
          "$a : Team($b : size) not Person(team == $a, age > 2)",
          "$a : Person($b : age) exists Team(head == $a)",
          "$a : Team() accumulate(Person(team == $a, $w : wage); $b : sum($w); $b > 3)",
          "$a : Team() accumulate(Person(team == $a, $w : wage); $b : max($w))",
          "$a : Team() accumulate(Person(team == $a, $r : rate); $b : min($r), $n : count(); $n > 1)",
          "$a : Team() accumulate($p : Person(team == $a); $b : sum($p.getAge()))",
          "$a : Person(team != null, team.head != null, wage >= team.head.wage, $b : wage)",
          "$a : Team($s : size) $b : Person(team!.size == $s)",
          "$a : Team() $b : Person(age > 1) from $a.members",
          "$a : Team($b : head != null) eval($b.getAge() > $a.getSize())",
          "$a : Team($b : payroll > 4)",
          "$a : Team($b : size) forall($p : Person(team == $a) Person(this == $p, wage > 0))",
          "$a : Paid($b : rate == 2.0)",
          "$a : Team() accumulate(Boss(team == $a, $x : bonus); $b : sum($x), $m : min($x))",
          "$a : Team($s : size) accumulate($p : Person(wage > $s); $b : max($p.getAge() + $a.getSize()))",
          "$a : Team() accumulate(Person(team == $a, $w : wage) and exists Boss(wage == $w); $b : count())",
          "$a : Person($b : age) not (Team($h : head, size > 2) and Person(this == $h, wage == $b))",
          "$b : Team() ($a : Person(team == $b, age == 1) or $a : Person(this == $b.head))",
          "$a : Team() $all : java.util.List(size > 1) from collect(Person(team == $a)) $b : Integer() from $all.size()");

  private static Schema schema;

  @TempDir Path directory;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    schema =
        Drl.schema(
            folder,
            YAML,
            IntStream.range(0, CONDITIONS.size())
                .mapToObj(
                    i ->
                        """
        rule "stands %1$d" @constraint when %2$s then end
        rule "fires %1$d" agenda-group "%3$s" when %2$s then tenet.emit("r%1$d", java.util.Map.of("a", $a.toString(), "b", String.valueOf((Object) $b))); end
        """
                            .formatted(
                                i,
                                CONDITIONS.get(i),
                                List.of("deferred", "immediate", "deferred", "separate")
                                    .get(i % 4)))
                .collect(joining()));
  }

  static IntStream seeds() {
    // In the last four, a waiting match goes and comes back under a savepoint.
    return Boolean.getBoolean("tenet.long")
        ? IntStream.range(0, 200)
        : IntStream.of(0, 1, 26, 137, 146, 180);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void matchesAndFiringsAreAsIfTheUndoneWorkHadNeverHappened(int seed) {
    Random random = new Random(seed);
    Session session = Tenet.builder(schema).directory(directory).open();
    int firings = 0;
    try (Session twin = Tenet.builder(schema).open()) {
      for (Session each : List.of(session, twin)) {
        each.write(
            tx ->
                IntStream.range(0, CONDITIONS.size())
                    .forEach(i -> tx.rules("stands " + i).ignore()));
      }
      for (int step = 0; step < 120; step++) {
        Script script = script(random, 0);
        String place = "seed " + seed + ", step " + step + ":\n" + script.all;
        if (random.nextInt(5) == 0) {
          assertThat(Drl.refusal(session, script.all + "abort 'no'")).as(place).isNotNull();
        } else {
          List<String> fired = Drl.emitted(session, script.all);
          // Equal decimals may differ in scale, and which one is the minimum is Drools' choice.
          assertThat(fired.stream().map(WorkingMemoryFuzzTest::plain))
              .as(place)
              .containsExactlyElementsOf(
                  Drl.emitted(twin, script.kept).stream()
                      .map(WorkingMemoryFuzzTest::plain)
                      .toList());
          firings += fired.size();
        }
        if (random.nextInt(40) == 0) {
          session.close();
          session = Tenet.builder(schema).directory(directory).open();
        }
        assertStandingMatchesAreFresh(session, place);
      }
    } finally {
      session.close();
    }
    assertThat(firings).isGreaterThan(100);
  }

  private static String plain(String text) {
    return text.replaceAll("(\\d)\\.0+\\b", "$1");
  }

  private static void assertStandingMatchesAreFresh(Session session, String place) {
    KieBase base = Kie.base(session);
    session.read(
        tx -> {
          List<String> fresh = new ArrayList<>();
          KieSession plain = base.newKieSession();
          tx.all("Named").forEach(entity -> plain.insert(typed(base, entity)));
          plain.getAgenda().getAgendaGroup("deferred").setFocus();
          plain.fireAllRules(
              match -> {
                if (match.getRule().getName().startsWith("stands")) {
                  fresh.add(
                      plain(
                          match.getRule().getName()
                              + " "
                              + match.getDeclarationValue("$a")
                              + " "
                              + match.getDeclarationValue("$b")));
                }
                return false;
              });
          plain.dispose();
          return assertThat(
                  tx.violations().stream()
                      .map(
                          found ->
                              plain(
                                  found.rule()
                                      + " "
                                      + found.values().get("$a")
                                      + " "
                                      + found.values().get("$b"))))
              .as(place)
              .containsExactlyInAnyOrderElementsOf(fresh);
        });
  }

  private static Object typed(KieBase base, Entity entity) {
    try {
      return ((InternalKnowledgeBase) base)
          .getRootClassLoader()
          .loadClass("fuzz.FuzzTypes")
          .getMethod("typed", Entity.class)
          .invoke(null, entity);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no typed classes", e);
    }
  }

  /** Statements, and the same without those that a savepoint undoes. */
  private record Script(String all, String kept) {}

  private static Script script(Random random, int depth) {
    StringBuilder all = new StringBuilder();
    StringBuilder kept = new StringBuilder();
    for (int left = 1 + random.nextInt(5); left > 0; left--) {
      if (depth < 2 && random.nextInt(4) == 0) {
        Script inner = script(random, depth + 1);
        boolean fails = random.nextInt(3) > 0;
        all.append("attempt {\n")
            .append(inner.all)
            .append(
                !fails
                    ? ""
                    : random.nextBoolean()
                        ? "abort 'no'\n"
                        : "create Person(name = 'old', age = 9)\n")
            .append("}\n");
        kept.append(fails ? "" : "attempt {\n" + inner.kept + "}\n");
      } else {
        String write = write(random) + "\n";
        all.append(write);
        kept.append(write);
      }
    }
    return new Script(all.toString(), kept.toString());
  }

  private static String write(Random random) {
    String person = "p" + random.nextInt(7);
    String team = "t" + random.nextInt(3);
    int number = random.nextInt(6);
    String p = "Person['" + person + "']";
    String t = "Team['" + team + "']";
    return switch (random.nextInt(13)) {
      case 0, 1 ->
          "if %s == null { create %s(name = '%s', team = %s, wage = %d) }"
              .formatted(p, random.nextBoolean() ? "Boss" : "Person", person, t, number);
      case 2 -> "if %s == null { create Team(name = '%s', head = %s) }".formatted(t, team, p);
      case 3 -> "if %1$s != null { delete %1$s }".formatted(random.nextInt(4) == 0 ? t : p);
      case 4, 5 -> set(p, "wage", number);
      case 6 -> set(p, "age", number);
      case 7 -> set(p, "rate", List.of("1", "1.0", "2", "2.00", "0.5", "3").get(number));
      case 8, 9 -> set(p, "team", t);
      case 10 -> set(t, "head", p);
      case 11 -> set(t, "size", number);
      default -> set("(" + p + " as Boss)", "bonus", number);
    };
  }

  private static String set(String object, String attribute, Object value) {
    return "if %1$s != null { %1$s.%2$s = %3$s }".formatted(object, attribute, value);
  }
}
