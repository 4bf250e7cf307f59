package dev.tenet.internal.engine.program.functions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.simulation.Dice;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded comparisons of the built-in functions with {@code java.time} and with plain loops. */
class FunctionsTest {
  private static final List<String> ZONES =
      List.of(
          "UTC",
          "Europe/Oslo",
          "America/New_York",
          "Asia/Kathmandu",
          "Australia/Lord_Howe",
          "America/Sao_Paulo",
          "Asia/Kolkata");
  private static final int ROUNDS = 1_500;

  private final Dice dice = new Dice(18);
  private final Session session =
      Tenet.builder(
              Schema.parse(
                  "{zone: America/Sao_Paulo, classes: {Bill: {attributes: {n: {type: int, initial: \"next('bill')\"}, ok: bool}, constraints: {fine: ok}}}}"))
          .open();

  @AfterEach
  void close() {
    session.close();
  }

  private Object ask(String expression, Object... values) {
    Map<String, Object> parameters = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      parameters.put("abc".substring(i, i + 1), values[i]);
    }
    return session.read(tx -> tx.query(expression, parameters));
  }

  /** Often at the end of a month, or on a leap day. */
  private LocalDate day() {
    LocalDate day = LocalDate.of(2015, 1, 1).plusDays(dice.below(5_000));
    return dice.oneIn(3)
        ? day.withDayOfMonth(day.lengthOfMonth())
        : dice.oneIn(20) ? LocalDate.of(2016 + 4 * dice.below(3), 2, 29) : day;
  }

  @Test
  void wallClocksAgreeWithJavaAroundEachChangeOfOffset() {
    for (int i = 0; i < ROUNDS; i++) {
      ZoneId zone = ZoneId.of(dice.pick(ZONES));
      Instant near = day().atStartOfDay(zone).toInstant();
      var change = zone.getRules().nextTransition(near);
      LocalDateTime wall =
          (change == null ? day().atStartOfDay() : change.getDateTimeBefore())
              .plusMinutes(15L * dice.below(17) - 120);
      ZonedDateTime time = wall.atZone(zone);
      int n = dice.below(9) - 4;
      assertThat(
              ask(
                  "instant(a, b, c)",
                  wall.toLocalDate(),
                  wall.toLocalTime().toString(),
                  zone.getId()))
          .isEqualTo(time.toInstant());
      assertThat(ask("instant(a, b)", wall.toLocalDate(), zone.getId()))
          .isEqualTo(wall.toLocalDate().atStartOfDay(zone).toInstant());
      assertThat(
              ask(
                  "[plusDays(a, b, c), plusMonths(a, b, c)]",
                  time.minusDays(n).toInstant(),
                  n,
                  zone.getId()))
          .isEqualTo(
              List.of(
                  time.minusDays(n).plusDays(n).toInstant(),
                  time.minusDays(n).plusMonths(n).toInstant()));
      assertThat(
              ask(
                  "[l.weekday * 10000 + l.hour * 100 + l.minute for l in [local(a, b)] if l.date == date(a, b)]",
                  time.toInstant(),
                  zone.getId()))
          .isEqualTo(
              List.of(
                  time.getDayOfWeek().getValue() * 10_000L
                      + time.getHour() * 100L
                      + time.getMinute()));
    }
  }

  @Test
  void periodsAndBusinessDaysAgreeWithCountingDayByDay() {
    for (int i = 0; i < ROUNDS; i++) {
      LocalDate from = day();
      List<LocalDate> holidays =
          Stream.generate(() -> from.plusDays(dice.below(41) - 20)).limit(dice.below(12)).toList();
      Predicate<LocalDate> open =
          day -> day.getDayOfWeek().getValue() < 6 && !holidays.contains(day);
      int n = dice.below(31) - 15;
      LocalDate to = from.plusDays(n);
      assertThat(ask("plusBusinessDays(a, b, c)", from, n, holidays))
          .isEqualTo(
              n == 0
                  ? from
                  : Stream.iterate(from, day -> day.plusDays(Integer.signum(n)))
                      .skip(1)
                      .filter(open)
                      .skip(Math.abs(n) - 1)
                      .findFirst()
                      .orElseThrow());
      assertThat(ask("[businessDays(a, b, c), days(a, b)]", from, to, holidays))
          .isEqualTo(List.of(n < 0 ? 0 : from.datesUntil(to).filter(open).count(), (long) n));
      assertThat(ask("[startOf(a, 'week'), endOf(a, 'week')]", from))
          .isEqualTo(ends(from, day -> day.getDayOfWeek() == DayOfWeek.MONDAY));
      assertThat(ask("[startOf(a, 'month'), endOf(a, 'month')]", from))
          .isEqualTo(ends(from, day -> day.getDayOfMonth() == 1));
      assertThat(ask("[startOf(a, 'quarter'), endOf(a, 'quarter')]", from))
          .isEqualTo(ends(from, day -> day.getDayOfMonth() == 1 && day.getMonthValue() % 3 == 1));
      assertThat(ask("[startOf(a, 'year'), endOf(a, 'year')]", from))
          .isEqualTo(ends(from, day -> day.getDayOfYear() == 1));
    }
  }

  private static List<LocalDate> ends(LocalDate within, Predicate<LocalDate> starts) {
    return List.of(
        Stream.iterate(within, day -> day.minusDays(1)).filter(starts).findFirst().orElseThrow(),
        Stream.iterate(within, day -> day.plusDays(1))
            .filter(day -> starts.test(day.plusDays(1)))
            .findFirst()
            .orElseThrow());
  }

  @Test
  void textGoesByCodePoints() {
    for (int i = 0; i < ROUNDS; i++) {
      List<String> letters =
          Stream.generate(() -> dice.of("a", "b", ".", "😀", "𝒳")).limit(dice.below(8)).toList();
      String text = String.join("", letters);
      String letter = dice.of(".", "😀");
      int from = dice.below(11) - 2;
      int to = dice.below(11) - 2;
      assertThat(ask("substring(a, b, c)", text, from, to))
          .isEqualTo(
              IntStream.range(0, letters.size())
                  .filter(at -> at >= from && at < to)
                  .mapToObj(letters::get)
                  .collect(joining()));
      assertThat(ask("indexOf(a, b) ?? -1", text, letter))
          .isEqualTo((long) letters.indexOf(letter));
      assertThat(ask("split(a, '')", text)).isEqualTo(letters);
      assertThat(ask("split(a, b)", text, letter))
          .isEqualTo(List.of(text.split(Pattern.quote(letter), -1)));
      assertThat(ask("replace(a, b, '$1')", text, letter)).isEqualTo(text.replace(letter, "$1"));
      assertThat(ask("padLeft(a, b, c)", text, to, letter))
          .isEqualTo(letter.repeat(Math.max(0, to - letters.size())) + text);
    }
  }

  @Test
  void sharesAddUpAndEachIsWithinOneUnitOfItsExactPart() {
    for (int i = 0; i < ROUNDS; i++) {
      BigDecimal total = BigDecimal.valueOf(dice.below(20_001) - 10_000, dice.below(4));
      List<BigDecimal> weights =
          Stream.concat(
                  Stream.of(BigDecimal.ONE),
                  Stream.generate(() -> BigDecimal.valueOf(dice.below(30), dice.below(3)))
                      .limit(dice.below(7)))
              .toList();
      List<BigDecimal> shares =
          ((List<?>) ask("allocate(a, b)", total, weights))
              .stream().map(BigDecimal.class::cast).toList();
      BigDecimal all = weights.stream().reduce(BigDecimal::add).orElseThrow();
      assertThat(shares.stream().reduce(BigDecimal::add)).contains(total);
      for (int part = 0; part < shares.size(); part++) {
        assertThat(shares.get(part).multiply(all).subtract(total.multiply(weights.get(part))).abs())
            .isLessThan(total.ulp().multiply(all));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      decimal(double('2e23'))                          | 200000000000000000000000
      decimal(double(0.1))                             | 0.1
      int(' -5.0 ') + int(2.00)                        | -3
      allocate(-10, [1, 0, 2])                         | [-3, 0, -7]
      format(date(2026, 3, 1), 'EEEE d MMMM yyyy')     | Sunday 1 March 2026
      format(instant('2026-03-01T12:00Z'), 'HH:mm')    | 09:00
      replace('a😀', '', '-')                          | -a-😀-
      padRight('a', 4, 'xy')                           | axyx
      round(-2.5, 0, 'ceiling')                        | -2
      months(date(2026, 1, 31), date(2026, 3, 30))     | 1
      [substring(null, 1), join(split(null, ','), '')] | [null, '']
      """)
  void aCallGives(String call, String text) {
    assertThat(ask("text(" + call + ")")).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      local(instant('2026-01-01'), 'Europe/Olso') | did you mean 'Europe/Oslo'
      instant(date(2026, 1, 1), '25:00', 'UTC')   | '25:00' is not a time of day
      instant(date(2026, 1, 1), 'UTC', 'UTC')     | 'UTC' is not a time of day
      date(2026, 2, 30)                           | month 2 and day 30
      round(1.5, 0, 'even')                       | 'even' is not a rounding mode
      startOf(date(2026, 1, 1), 'day')            | 'day' is not a unit
      format(1, '0.0.0')                          | '0.0.0' is not a pattern
      format(date(2026, 1, 1), 'yyyy-jj')         | 'yyyy-jj' is not a pattern
      format(date(2026, 1, 1), 'HH:mm')           | 'HH:mm'
      decimal('1,5')                              | '1,5' is not a number
      int('1.5')                                  | '1.5' is not a whole number
      """)
  void aBadLiteralIsFoundAtLoadAndOtherwiseRefusedWithItsValue(String call, String message) {
    assertThatThrownBy(() -> Schema.parse("classes: {T: {derived: {x: \"" + call + "\"}}}"))
        .isInstanceOf(SchemaException.class)
        .hasMessageStartingWith("schema.yaml:1:")
        .hasMessageContaining(message);
    assertThatThrownBy(() -> ask(call))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "padLeft('', 9000000000)",
        "replace(padLeft('', 5000), ' ', padLeft('', 5000))",
        "decimal('1e999999999')",
        "int(padLeft('', 900000, '9'))",
        "indexOf(padLeft('', 9000000), padLeft('x', 90000))",
        "plusBusinessDays(date(2026, 1, 1), 9000000000000000000)",
        "allocate(1, [0])",
        "allocate(1, [2, -1])",
        "format(date(2026, 1, 1), 'HH')",
        "padLeft('a', 3, '')",
        "double('1e999')"
      })
  void whatIsTooLargeOrHasNoResultIsRefused(String call) {
    assertThatThrownBy(() -> ask(call)).isInstanceOf(RefusedException.class);
  }

  @Test
  void countersLeaveNoGapAcrossRefusalsSavepointsAndManyWriters() {
    ExecutorService writers = Executors.newFixedThreadPool(32);
    IntStream.range(0, 960)
        .mapToObj(
            i ->
                CompletableFuture.runAsync(
                    () -> {
                      try {
                        session.write(
                            tx ->
                                tx.execute(
                                    "attempt { create Bill(ok = false) }; create Bill(ok = ok)",
                                    Map.of("ok", i % 3 > 0)));
                      } catch (RefusedException refused) {
                        assertThat(refused.rule()).isEqualTo("Bill.fine");
                      }
                    },
                    writers))
        .toList()
        .forEach(CompletableFuture::join);
    writers.shutdown();

    assertThat(ask("Bill.n")).isEqualTo(LongStream.rangeClosed(1, 640).boxed().toList());
    assertThatThrownBy(() -> ask("next('bill')"))
        .hasMessageContaining("a query may not write, so it cannot use next()");
    assertThatThrownBy(() -> ask("uuid()")).hasMessageContaining("cannot use uuid()");
  }

  @Test
  void aSchemasOwnNamesWinOverTheBuiltInOnes() {
    try (Session own =
        Tenet.builder(
                Schema.parse(
                    """
        functions: {days: {params: {a: int, b: int}, returns: int, value: a * b}}
        classes:
          local:
            attributes: {format: {type: int, default: 4}}
            methods: {next: {params: {s: string}, returns: int, do: return format}}
            derived: {join: "days(2, 3) + next('x')"}
        """))
            .open()) {
      assertThat(own.<Object>writeAndGet(tx -> tx.create("local", Map.of()).get("join")))
          .isEqualTo(10L);
    }
  }
}
