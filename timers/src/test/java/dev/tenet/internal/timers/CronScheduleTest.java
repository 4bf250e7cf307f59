package dev.tenet.internal.timers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CronScheduleTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 9 * * 1             | 03-02T09:00 03-09T09:00
      0 0 9 ? * 2           | 03-02T09:00 03-09T09:00
      0 9 * * 0             | 03-01T09:00 03-08T09:00
      0 9 * * 7             | 03-01T09:00 03-08T09:00
      0 9 * * 6-7           | 03-01T09:00 03-07T09:00 03-08T09:00
      0 9 * * sat-mon       | 03-01T09:00 03-02T09:00 03-07T09:00
      0 0 9 ? * MON-FRI/2   | 03-02T09:00 03-04T09:00 03-06T09:00 03-09T09:00
      0 9 4 * MON           | 03-02T09:00 03-04T09:00 03-09T09:00
      5/20 1,3 1 apr *      | 04-01T01:05 04-01T01:25 04-01T01:45 04-01T03:05
      0 0 0 L * ?           | 03-31T00:00 04-30T00:00
      0 0 0 LW 5 ?          | 05-29T00:00
      0 0 0 L-2,5 * ?       | 03-05T00:00 03-29T00:00 04-05T00:00 04-28T00:00
      0 0 9,17 15W * ?      | 03-16T09:00 03-16T17:00 04-15T09:00 04-15T17:00
      0 0 9,17 1W 8 ?       | 08-03T09:00 08-03T17:00
      0 0 0 ? * 6#3         | 03-20T00:00 04-17T00:00
      0 0 0 ? * FRIL        | 03-27T00:00 04-24T00:00
      """)
  void bothSpellingsTickWhenTheyShould(String text, String ticks) {
    assertTicks(Schedule.cron(text, ZoneOffset.UTC), "03-01T00:00 " + ticks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      30 2 * * *      | 03-28T01:30 03-29T01:00 03-30T00:30
      0,30 2,3 * * *  | 03-29T00:00 03-29T01:00 03-29T01:30 03-30T00:00
      30 * * * *      | 03-29T00:00 03-29T00:30 03-29T01:30
      30 2 * * *      | 10-24T12:00 10-25T00:30 10-26T01:30
      30 2 * * *      | 10-25T01:10 10-26T01:30
      0 */2 * * *     | 10-24T22:00 10-25T00:00 10-25T03:00
      30 * * * *      | 10-25T00:00 10-25T00:30 10-25T01:30 10-25T02:30
      */30 1-3 * * *  | 10-25T00:00 10-25T00:30 10-25T01:00 10-25T01:30 10-25T02:00
      """)
  void daylightSavingNeitherLosesNorRepeatsADailyTimeNorPausesAnInterval(
      String text, String ticks) {
    assertTicks(Schedule.cron(text, BERLIN), ticks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                     | there are 0
      * * * *                | there are 4
      60 * * * * ?           | second field has '60'
      5x * * * *             | minute field has '5X'
      */0 * * * *            | minute field has a step of 0
      1,,2 * * * *           | minute field has ''
      0 24 * * *             | hour field has '24'
      0 0 32 * *             | day-of-month field has '32'
      0 0 1 JANUARY *        | month field has 'JANUARY'
      0 0 * * 8              | day-of-week field has '8'
      0 0 0 ? * 0            | day-of-week field has '0'
      0 0 0 1 * MON          | cannot both be set
      0 0 9 LW-1 * ?         | has 'LW-1', but LW takes no offset; L-1W is
      0 0 9 L-31 * ?         | the offset from L is 0 to 30
      0 0 9 25-L * ?         | cannot be part of a range
      0 0 9 1-5W * ?         | W follows one day
      0 0 9 ? * FRI#6        | a number from 1 to 5
      0 0 9 1#2 * ?          | # belongs in the day-of-week field
      0 9 * * L              | L follows one weekday
      0 0 9 ? * MON-FRIL     | L follows one weekday
      0 0 L * * ?            | this belongs in the day-of-month field
      0 ? * * *              | ? stands alone
      H/15 * * * *           | hashed and random values
      0 9 * * 1–5            | a plain hyphen
      0 9 * * MONDAY         | write MON
      */90 * * * *           | use every(...)
      0 9 1, 15 * *          | without spaces
      0 9 * * 1 - 5          | without spaces
      0 12 * * ? *           | put 0 in front
      0 12 1 1 * 2030        | put 0 in front
      @daily                 | write '0 0 * * *'
      CRON_TZ=UTC 0 9 * * *  | set the schema's 'zone'
      0 9 * * * Europe/Oslo  | set the schema's 'zone'
      0 9 * * * /bin/backup  | a command follows
      0 0 0 1 1 ? 2030-2029  | year field
      """)
  void aMistakeNamesItsField(String text, String message) {
    assertThatThrownBy(() -> Schedule.cron(text, BERLIN))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 0 */2 * 1     | in Vixie cron only when both do
      0 0 1-7 * */7   | in Vixie cron only when both do
      0 0 */1 * MON   | in Vixie cron only when both do
      0 0 *,5 * 1#2   | in Vixie cron only when both do
      0 0 9 * * 1-5   | weekday 1 is Sunday
      0 0 31 4,6 *    | never occurs
      """)
  void aValidTextThatMayNotBeMeantIsDoubted(String text, String message) {
    assertThat(CronDoubt.about(text).orElseThrow().message()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0 1-31/2 * 1",
        "0 0 */2 * *",
        "0 0 * * */2",
        "0 0 1,15 * 5",
        "0 0 */1 * 0-6",
        "0 0 29 2 *",
        "0 0 9 ? * 2-6",
        "0 0 9 * * MON-FRI",
        "0 0 9 * * FRI#3",
        "0 0 9 * * *",
        "0 0 9 L-1W * ?"
      })
  void aTextThatMeansTheSameEverywhereIsNotDoubted(String text) {
    assertThat(CronDoubt.about(text)).isEmpty();
  }

  @Test
  void aScheduleMayNeverTickAgain() {
    assertThat(Schedule.cron("0 0 30 2 *", BERLIN).nextAfter(at("01-01T00:00"))).isNull();
    assertThat(Schedule.cron("0 0 0 1 1 ? 2026", BERLIN).nextAfter(at("01-01T00:00"))).isNull();
    assertThat(Schedule.cron("* * * * *", BERLIN).nextAfter(Instant.MAX)).isNull();
  }

  @Test
  void theLatestOfYearsOfSecondsIsFoundWithoutVisitingThem() {
    assertThat(
            Schedule.cron("* * * * * ?", BERLIN)
                .latestBetween(Instant.MIN, at("10-25T01:30").plusMillis(5)))
        .isEqualTo(at("10-25T01:30"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"30 2 * * *", "*/20 * * * *", "*/20 2 * * *", "0 0 2,9 25W * ?"})
  void theLatestTickAgreesWithStepping(String text) {
    Random random = new Random(1);
    Schedule schedule = Schedule.cron(text, BERLIN);
    for (int trial = 0; trial < 200; trial++) {
      Instant from =
          at(random.nextBoolean() ? "03-27T00:00" : "10-23T00:00")
              .plusSeconds(600L * random.nextInt(400));
      Instant to = from.plusSeconds(600L * random.nextInt(300));
      Instant latest = null;
      for (Instant tick = schedule.nextAfter(from.minusNanos(1));
          !tick.isAfter(to);
          tick = schedule.nextAfter(tick)) {
        latest = tick;
      }
      assertThat(schedule.latestBetween(from, to)).isEqualTo(latest);
    }
  }

  /** Each time after the first is the tick that follows the time before it. */
  private static void assertTicks(Schedule schedule, String times) {
    String[] each = times.split(" ", -1);
    for (int i = 1; i < each.length; i++) {
      assertThat(schedule.nextAfter(at(each[i - 1]))).isEqualTo(at(each[i]));
    }
  }

  private static Instant at(String time) {
    return Instant.parse("2026-" + time + ":00Z");
  }
}
