package dev.tenet.internal.engine.drl.run;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The many ways to write a condition. Each must match nobody at first, and just Ada after its own
 * change, which may be far from her.
 */
class DrlFormsTest {
  private static final String YAML =
      """
      schema: forms
      enums: {Status: [open, gone]}
      structs: {Address: {city: string}}
      classes:
        Team: {key: name, attributes: {name: string, budget: {type: decimal, default: 0}, head: Person, members: {type: set<Person>, inverse: team}}}
        Person:
          key: name
          attributes:
            name: string
            note: {type: string, default: ''}
            n: {type: int, default: 0}
            pay: {type: decimal, default: 0}
            score: double
            keen: {type: bool, default: false}
            born: date
            seen: instant
            wait: duration
            status: {type: Status, default: open}
            home: Address
            tags: set<string>
            friends: list<Person>
            team: Team
        Boss: {extends: Person, attributes: {bonus: int}}
      """;

  private record Form(String condition, String change) {}

  private static final List<Form> FORMS =
      """
      $p : Person(note matches "x\\\\d+")                                | ada.note = 'x12'
      $p : Person(note not matches "" || n < 0)                          | ada.note = 'a'
      $p : Person(note str[startsWith] "q")                              | ada.note = 'quite'
      $p : Person(note.length() > 3)                                     | ada.note = 'long'
      $p : Person(note in ("a", "b"))                                    | ada.note = 'b'
      $p : Person(n > 3 && < 6)                                          | ada.n = 5
      $p : Person(n % 2 == 1, n * 2 > pay)                               | ada.n = 1
      $p : Person(n in (7, 8))                                           | ada.n = 8
      $p : Person(pay > 0.1, pay <= 0.30B)                               | ada.pay = 0.1 + 0.2
      $p : Person(pay * 2 == 5)                                          | ada.pay = 2.50
      $p : Person(pay * 0.1 + 0.2 == 0.3)                                | ada.pay = 1
      $p : Person(pay >= 0.1, pay <= 0.1)                                | ada.pay = 0.10
      $p : Person(pay == 19.99)                                          | ada.pay = 19.990
      $p : Person(pay in (0.7, 0.9))                                     | ada.pay = 0.70
      $p : Person(pay > 0, pay >= score)                                 | ada.pay = 0.1; ada.score = 0.1
      $p : Person($s : note + "!" + name.length()) eval($s.equals("a!3")) | ada.note = 'a'
      $p : Person(name == "Ada") accumulate(Person($x : pay * n); $s : sum($x); $s == 0.3) | ada.pay = 0.1; ada.n = 3
      $p : Person(name == "Ada") accumulate(Person($x : pay, $n : n); $s : sum($x * $n); $s >= 0.4) | ada.pay = 0.1; ada.n = 4
      $p : Person(name == "Ada", $k : n) accumulate(Person($x : pay); $s : max($x + $k); $s == 7) | bo.pay = 5; ada.n = 2
      $p : Person(name == "Ada") accumulate(Person($x : n); $s : sum($x * 2); $s == 14) | bo.n = 7
      $p : Person(name == "Ada") accumulate(Person($x : pay, $n : n); $s : sum($x.multiply(java.math.BigDecimal.valueOf($n))); $s == 0.5) | ada.pay = 0.1; ada.n = 5
      $p : Person(name == "Ada") accumulate($q : Person(); $s : sum($q.pay.negate()); $s == 0.6) | bo.pay = -0.6
      $p : Person(/friends[n == 77])                                     | ada.friends += bo; bo.n = 77
      $p : Person(name == "Ada") accumulate(Person($x : pay); $s : sum($x); $s > 0, $s.compareTo(java.math.BigDecimal.TEN) == 0) | bo.pay = 10
      $p : Person(name == "Ada") accumulate($q : Person(n == 41); $all : collectList($q); $all.size() > 1) | ada.n = 41; bo.n = 41
      $p : Person(score >= 2.5)                                          | ada.score = 2.5
      $p : Person(keen)                                                  | ada.keen = true
      $p : Person(isKeen())                                              | ada.keen = true
      $p : Person(born < "01-Jan-2000")                                  | ada.born = date('1999-12-31')
      $p : Person(born!.year == 1815)                                    | ada.born = date('1815-12-10')
      $p : Person(seen > java.time.Instant.EPOCH)                        | ada.seen = now()
      $p : Person(wait_ != null, wait_.toHours() == 2)                     | ada.wait = 2h
      $p : Person(status == Status.GONE)                                 | ada.status = 'gone'
      $p : Person(home!.city == "Oslo")                                  | ada.home = {city = 'Oslo'}
      $p : Person(tags contains "x")                                     | ada.tags += 'x'
      $p : Person(friends.size() > 0)                                    | ada.friends += bo
      $q : Boss() $p : Person($q memberOf friends)                       | ada.friends += bo
      $p : Person(friends.size > 0, friends[0].n == 4)                   | ada.friends += bo; bo.n = 4
      $p : Person(team!.budget > 5)                                      | team.budget = 6
      $p : Person(team != null, team.(budget == 7, name == "t"))         | team.budget = 7
      $p : Person(team != null, team.head#Boss.bonus == 3)               | bo.bonus = 3
      $p : Person($t : team != null) Person(this == $t.head, n == 9)     | bo.n = 9
      $p : Person($t : team != null) eval($t.getHead().getN() == 8)      | bo.n = 8
      $p : Person($twice : n * 2) eval($twice == 12)                     | ada.n = 6
      $t : Team() $p : Person(n == 2) from $t.members                    | ada.n = 2
      Team($p : /members[n == 3])                                        | ada.n = 3
      $p : Person(name == "Ada") exists Boss(n > $p.n)                   | bo.n = 1
      $p : Person(name == "Ada") forall(Boss(keen))                      | bo.keen = true
      $p : Person(name == "Ada") rich(5;)                                | bo.pay = 6
      $p : Person(name == "Ada") Number(intValue == 3) from accumulate(Person($n : n), sum($n)) | ada.n = 1; bo.n = 2
      $p : Person(name == "Ada") accumulate(Person($x : score); $m : average($x); $m > 1)       | bo.score = 4
      $p : Person(name == "Ada") java.util.Set(size > 1) from accumulate(Person($x : note), collectSet($x)) | bo.note = 'b'
      $p : Person(name == "Ada") Long(this == 5) from accumulate(Person($n : n), init(long t = 0;), action(t += $n;), result(t)) | bo.n = 5
      """
          .lines()
          .map(
              line ->
                  new Form(
                      line.substring(0, line.lastIndexOf('|')).strip(),
                      line.substring(line.lastIndexOf('|') + 1)))
          .toList();

  private static Session session;

  @BeforeAll
  static void open(@TempDir Path folder) {
    Schema schema =
        Drl.schema(
            folder,
            YAML,
            """
        query rich(int $least) Person(name matches ".*", pay > $least) end
        rule mvel agenda-group "immediate" dialect "mvel" no-loop when $p : Person(note == "mvel") then modify($p) { pay = $p.pay * 0.1, n = $p.n + 1, keen = true } end
        """
                + IntStream.range(0, FORMS.size())
                    .mapToObj(
                        i ->
                            "rule f%d @constraint when %s then end\n"
                                .formatted(i, FORMS.get(i).condition()))
                    .collect(joining()));
    assertThat(schema.warnings()).isEmpty();
    session = Tenet.builder(schema).open();
    session.write(
        tx ->
            tx.execute(
                "ignore constraints; create Person(name = 'Ada', team = create Team(name = 't', head = create Boss(name = 'Bo')))"));
  }

  @AfterAll
  static void close() {
    session.close();
  }

  static List<Form> forms() {
    return FORMS;
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aConditionFollowsTheObjects(Form form) {
    String rule = "f" + FORMS.indexOf(form);
    session.dryRun(
        tx -> {
          assertThat(tx.violations()).noneMatch(found -> found.rule().equals(rule));
          tx.execute(
              "let ada = Person['Ada']; let bo = Boss['Bo']; let team = Team['t'];"
                  + form.change());
          assertThat(tx.violations())
              .filteredOn(found -> found.rule().equals(rule))
              .extracting(found -> String.valueOf(found.values().get("$p")))
              .containsExactly("Person['Ada']");
        });
  }

  @Test
  void theMvelDialectAssignsAndComputesWithDecimals() {
    session.dryRun(
        tx -> {
          tx.execute("create Person(name = 'Cy', note = 'mvel', pay = 1000.50)");
          assertThat(
                  tx.query("[Person['Cy'].pay == 100.05, Person['Cy'].n == 1, Person['Cy'].keen]"))
              .isEqualTo(List.of(true, true, true));
        });
  }
}
