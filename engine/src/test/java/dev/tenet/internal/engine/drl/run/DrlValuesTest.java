package dev.tenet.internal.engine.drl.run;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** DRL compares as it would on a class with a Java enum and int fields. */
class DrlValuesTest {
  /** The alphabet has these sizes in the opposite order. */
  private static final String YAML =
      """
      schema: parcels
      enums: {Size: [small, medium, large]}
      structs: {Box: {size: Size}}
      classes:
        Parcel:
          attributes:
            name: string
            size: Size
            unset: Size
            sizes: list<Size>
            box: Box
            next: Parcel
            grams: int
            limit: int
            stops: set<int>
            route: list<int>
            price: decimal
            paid: decimal
            height: double
            width: double
            sent: date
            due: date
          methods: {measured: {returns: Size, do: return size}}
      """;

  private static final String DECLARATIONS =
      """
      import java.util.*;
      function boolean equalLongs(Long a, Long b) { return a == b; }
      function boolean outgrows(String a, String b) { return a.compareTo(b) > 0; }
      function String sizeOf(Parcel parcel) { return parcel.getSize(); }
      function String mostOfKeys(Parcel parcel) {
        Map<String, Integer> counts = new HashMap<>();
        parcel.getSizes().forEach(size -> counts.merge(size, 1, Integer::sum));
        Comparator<String> order = Comparator.naturalOrder();
        return Collections.max(counts.keySet(), order);
      }
      query sized(String $size, String $name) Parcel($size := size, $name := name) end
      query above(String $least, Parcel $found) $found := Parcel(size > $least) end
      """;

  private static final String PARCELS =
      """
      let b = create Parcel(name = 'b', size = 'small', grams = 1, limit = 1)
      create Parcel(name = 'a', size = 'large', sizes = ['medium', 'large', 'small'], box = {size = 'large'}, next = b, grams = 500, limit = 500, stops = [1, 500], route = [7, 8, 7], price = 2.50, paid = 2.5, height = 1.5, width = 1.5, sent = date('2026-01-05'), due = date('2026-01-04') + 1d)
      """;

  private record Case(String code, String expected) {}

  /** Conditions that follow {@code $a : Parcel(name == "a")}, with their numbers of matches. */
  private static final List<Case> CONDITIONS =
      cases(
          """
          Parcel(size >= Size.MEDIUM, name == "a")                                  | 1
          Parcel(size > "small")                                                    | 1
          Parcel(size <= "large")                                                   | 2
          Parcel(Size.MEDIUM > size, name == "b")                                   | 1
          Parcel(size < $a.size)                                                    | 1
          Parcel(name == "b", $s : size) Parcel(size > $s)                          | 1
          not Parcel(size > $a.size)                                                | 1
          exists Parcel(size < $a.size)                                             | 1
          Parcel(next!.size < size)                                                 | 1
          Parcel(box!.size > Size.SMALL)                                            | 1
          Parcel(name == "a", sizes[0] > Size.SMALL, sizes[0] < sizes[1])           | 1
          Parcel(unset < Size.LARGE || unset >= Size.LARGE)                         | 0
          Parcel(size in (Size.LARGE, "medium"))                                    | 1
          Parcel(size.compareTo(Size.SMALL) == 2)                                   | 1
          Parcel($s : size > Size.SMALL) eval($s > Size.MEDIUM)                     | 1
          Parcel(name > "a")                                                        | 1
          String(this > Size.SMALL) from $a.sizes                                   | 2
          Size(this < Size.LARGE) from $a.sizes                                     | 2
          sized($x, "a";) sized($y, "b";) eval($x > $y)                             | 1
          above("small", $found;)                                                   | 1
          Parcel($s : size) eval(outgrows($s, Size.MEDIUM) && $s == Size.LARGE)     | 1
          accumulate(Parcel($s : size); $most : max($s); $most == Size.LARGE)       | 1
          accumulate($p : Parcel(); $least : min($p.getSize()); $least < Size.MEDIUM) | 1
          groupby(Parcel($s : size); $key : $s; $n : count()) eval($key > Size.SMALL) | 1
          Long(this == 1) from accumulate(Parcel($s : size), init(long n = 0;), action(if ($s.compareTo(Size.SMALL) > 0 && $s == Size.LARGE) n++;), result(n)) | 1
          Long(this == 1) from accumulate($p : Parcel(grams > 1), init(long n = 0;), action(if ($p.getGrams() == $p.getLimit()) n++;), result(n)) | 1
          Parcel(stops contains 500)                                                | 1
          Parcel(this == $a, stops not contains 1)                                  | 0
          Parcel(this == $a, stops excludes 1)                                      | 0
          Parcel(this == $a, stops excludes 2)                                      | 1
          Parcel(grams memberOf List.of(1, 2))                                      | 1
          Parcel(grams not memberOf List.of(1, 500))                                | 0
          Parcel(List.of(1, 2).contains(grams))                                     | 1
          Parcel($stops : stops) eval($stops.contains(1))                           | 1
          accumulate(Parcel($g : grams); $all : collectList($g)) eval($all.contains(500)) | 1
          """);

  /** Expressions in a consequence, with their values. */
  private static final List<Case> EXPRESSIONS =
      cases(
          """
          $a.getSize() == Size.LARGE                                                | true
          $a.getSize() != "large"                                                   | false
          $a.getUnset() == $a.getSize()                                             | false
          $a.getGrams() == $a.getLimit()                                            | true
          ($a.getGrams()) /* == */ != (($a.getLimit())) == false                    | true
          $a.getPrice() == $a.getPaid()                                             | true
          $a.getHeight() == $a.getWidth()                                           | true
          $a.getSent() == $a.getDue()                                               | true
          $a.getBox() == $a.getBox()                                                | true
          $a.getNext() == $a                                                        | false
          new ArrayList<>() == (Object) new ArrayList<>()                           | false
          equalLongs($a.getGrams(), $a.getLimit())                                  | true
          outgrows(sizeOf($a), Size.SMALL)                                          | true
          $a.measured().compareTo($a.getNext().getSize())                           | 2
          $a.getBox().size().compareTo("medium")                                    | 1
          $a.getName().compareTo("b")                                               | -1
          Collections.max($a.getSizes())                                            | large
          $a.getSizes().stream().sorted().toList()                                  | [small, medium, large]
          $a.getSizes().stream().sorted(Comparator.reverseOrder()).toList()         | [large, medium, small]
          $a.getSizes().stream().min(String::compareTo).get()                       | small
          $a.getSizes().stream().filter(s -> s.compareTo(Size.SMALL) > 0).count()   | 2
          List.of($a, $a.getNext()).stream().map(Parcel::getSize).max(Comparator.naturalOrder()).get() | large
          Collections.min(List.of($a, $a.getNext()), Comparator.comparing(Parcel::getSize)).getName() | b
          Collections.min(List.of($a, $a.getNext()), Comparator.comparing(p -> p.getName())).getName() | a
          $a.getSizes().stream().sorted(Comparator.<String, String>comparing(s -> s).reversed()).toList() | [large, medium, small]
          $a.getSizes().stream().collect(java.util.stream.Collectors.maxBy(Comparator.<String>naturalOrder())).get() | large
          Collections.max(List.of($a, $a.getNext()), Comparator.comparing(Parcel::getSize, Comparator.nullsFirst(Comparator.naturalOrder()))).getName() | a
          mostOfKeys($a)                                                            | large
          List.of(1, 2).contains($a.getNext().getGrams())                           | true
          List.of(1, 2).contains($a.getGrams())                                     | false
          List.of(500).contains($a.getGrams() + (1L << 32))                         | false
          List.of(1, 500).indexOf($a.getGrams())                                    | 1
          $a.getRoute().lastIndexOf(7)                                              | 2
          $a.getRoute().equals(List.of(7, 8, 7))                                    | true
          $a.getStops().containsAll(Set.of(1, 500))                                 | true
          new TreeSet<>(Set.of(500)).contains($a.getGrams())                        | true
          new HashSet<>($a.getStops()).remove(500)                                  | true
          new ArrayList<>($a.getRoute()).remove(1)                                  | 8
          new ArrayList<>($a.getRoute()).removeAll(List.of(8))                      | true
          Collections.frequency($a.getRoute(), 7)                                   | 2
          Collections.disjoint($a.getStops(), List.of(1))                           | false
          Map.of(500, "heavy").get($a.getGrams()).length()                          | 5
          new TreeMap<>(Map.of(1, "light")).getOrDefault($a.getGrams(), "other")    | other
          Map.of(500, 1).containsKey($a.getGrams())                                 | true
          Map.of("x", 500).containsValue($a.getGrams())                             | true
          $a.getGrams().equals(500)                                                 | true
          Objects.equals(500, $a.getGrams())                                        | true
          """);

  private static List<String> results = List.of();

  @TempDir Path folder;

  private static List<Case> cases(String table) {
    return table
        .lines()
        .map(
            line ->
                new Case(
                    line.substring(0, line.lastIndexOf('|')).strip(),
                    line.substring(line.lastIndexOf('|') + 1).strip()))
        .toList();
  }

  @BeforeAll
  static void run(@TempDir Path folder) {
    String rule =
        "rule %s when $a : Parcel(name == \"a\") %s then tenet.emit(\"%1$s\", Map.of(\"v\", \"\" + (%s))); end\n";
    Schema schema =
        Drl.schema(
            folder,
            YAML,
            DECLARATIONS
                + IntStream.range(0, CONDITIONS.size())
                    .mapToObj(i -> rule.formatted("c" + i, CONDITIONS.get(i).code(), "1"))
                    .collect(joining())
                + IntStream.range(0, EXPRESSIONS.size())
                    .mapToObj(i -> rule.formatted("e" + i, "", EXPRESSIONS.get(i).code()))
                    .collect(joining()));
    assertThat(schema.warnings()).isEmpty();
    try (Session session = Tenet.builder(schema).open()) {
      results = Drl.emitted(session, PARCELS);
    }
  }

  static List<Case> conditions() {
    return CONDITIONS;
  }

  static List<Case> expressions() {
    return EXPRESSIONS;
  }

  @ParameterizedTest
  @MethodSource("conditions")
  void aConditionComparesValues(Case condition) {
    assertThat(results)
        .filteredOn(("c" + CONDITIONS.indexOf(condition) + "[1]")::equals)
        .hasSize(Integer.parseInt(condition.expected()));
  }

  @ParameterizedTest
  @MethodSource("expressions")
  void aConsequenceComparesValues(Case expression) {
    assertThat(results)
        .contains("e" + EXPRESSIONS.indexOf(expression) + "[" + expression.expected() + "]");
  }

  @Test
  void joinsOnTheOrderOfAnEnumAgreeWithYamlThroughChanges() {
    List<String> operators = List.of("<", "<=", ">", ">=");
    StringBuilder drl = new StringBuilder();
    for (String operator : operators) {
      drl.append(
          """
          query "none %1$s" $p : Parcel($s : size) not Parcel(this != $p, size %1$s $s) end
          query "some %1$s" $p : Parcel(size %1$s "medium") end
          """
              .formatted(operator));
    }
    Random random = new Random(7);
    try (Session session = Tenet.builder(Drl.schema(folder, YAML, drl.toString())).open()) {
      for (int step = 0; step < 60; step++) {
        String size = List.of("small", "medium", "large").get(random.nextInt(3));
        String change =
            step < 3
                ? "create Parcel(grams = %d, size = '%s')".formatted(step, size)
                : "first([p for p in Parcel if p.grams == %d]).size = '%s'"
                    .formatted(random.nextInt(3), size);
        session.write(
            tx -> {
              tx.execute(change);
              for (String operator : operators) {
                assertThat((long) tx.drlQuery("none " + operator).size())
                    .isEqualTo(
                        tx.query(
                            "count([p for p in Parcel if count([q for q in Parcel if q != p and q.size %s p.size]) == 0])"
                                .formatted(operator)));
                assertThat((long) tx.drlQuery("some " + operator).size())
                    .isEqualTo(
                        tx.query("count([p for p in Parcel if p.size " + operator + " 'medium'])"));
              }
            });
      }
    }
  }

  @Test
  void aListIsSortedInTheOrderOfItsEnumWhateverItsVariablesAreCalled() {
    Schema schema =
        Drl.schema(
            folder,
            YAML,
            """
            rule sort agenda-group "separate" when dev : Parcel(name == "a") then
              java.util.List<String> parcels = new java.util.ArrayList<>();
              for (String size : dev.getSizes()) { parcels.add(size); }
              parcels.sort(null);
              dev.getStops().remove(500);
              tenet.emit("sorted", java.util.Map.of("all", parcels + " " + dev.getStops()));
            end
            """);
    try (Session session = Tenet.builder(schema).open()) {
      assertThat(Drl.emitted(session, PARCELS))
          .containsExactly("sorted[[small, medium, large] [1]]");
    }
  }

  @Test
  void textThatIsNoValueOfTheEnumCannotBeOrderedAgainstOne() {
    Schema schema = Drl.schema(folder, YAML, "rule a when Parcel(size > name) then end");
    try (Session session = Tenet.builder(schema).open()) {
      assertThat(Drl.refusal(session, "create Parcel(name = 'huge', size = 'small')"))
          .hasMessageContaining("'huge' is not a value of Size");
    }
  }

  @Test
  void cachedDrlIsNotReusedOnceTextHasBecomeAnEnum() {
    List<String> matched = new ArrayList<>();
    for (String yaml : List.of(YAML.replace("unset: Size", "unset: string"), YAML)) {
      Schema schema =
          Drl.schema(
              folder,
              yaml,
              "rule a when Parcel(unset > \"medium\", $u : unset) then tenet.warn($u); end");
      try (Session session = Tenet.builder(schema).open()) {
        matched.addAll(
            session
                .write(
                    tx ->
                        tx.execute(
                            "create Parcel(unset = 'small'); create Parcel(unset = 'large')"))
                .warnings());
      }
    }
    assertThat(matched).containsExactly("small", "large");
  }
}
