package dev.tenet.internal.timers;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** A reason to think that a valid cron text does not mean what its author does. */
public record CronDoubt(String message, String advice) {
  private static final LocalDate FIRST_DAY = LocalDate.of(1970, 1, 1);

  /** The doubt about a text that {@link Schedule#cron} accepts, if there is one. */
  public static Optional<CronDoubt> about(String text) {
    List<String> fields = CronParser.fields(text);
    String cron = "cron '" + text + "' ";
    if (CronPattern.of(text).firstFrom(FIRST_DAY.atStartOfDay()) == null) {
      return Optional.of(
          new CronDoubt(
              cron + "never occurs, since none of its months has such a day",
              "the last day of a month is L"));
    }
    if (fields.size() == 5 && differsInVixieCron(fields.get(2), fields.get(4))) {
      return Optional.of(
          new CronDoubt(
              cron
                  + "occurs when either the day of the month or the weekday fits, but in Vixie cron only when both do",
              "to mean either, write a range in place of *, as in 1-31/2; to mean both, test day(due) in 'when'"));
    }
    // Quartz wants ? for one of the days, so a text without it was written for something else.
    if (fields.size() == 6 && fields.get(3).equals("*") && namesWeekdayByNumber(fields.get(5))) {
      return Optional.of(
          new CronDoubt(
              cron + "has six fields, so weekday 1 is Sunday, not Monday as in Unix and Spring",
              "write names such as MON, or ? for the day of the month to keep these numbers"));
    }
    return Optional.empty();
  }

  /** Vixie cron joins the two with "and" if either begins with a star, even one with a step. */
  private static boolean differsInVixieCron(String monthDay, String weekday) {
    return !CronParser.isOpen(monthDay)
        && !CronParser.isOpen(weekday)
        && (monthDay.startsWith("*") || weekday.startsWith("*"))
        && !(isAll(CronField.DAY_OF_MONTH, monthDay) && isAll(CronField.UNIX_WEEKDAY, weekday));
  }

  private static boolean namesWeekdayByNumber(String weekday) {
    return weekday.matches("(.*[,-])?\\d.*") && !isAll(CronField.QUARTZ_WEEKDAY, weekday);
  }

  private static boolean isAll(CronField field, String text) {
    return text.matches("[\\d*,/-]+") && field.values(text).size() == field.size();
  }
}
