package dev.tenet.internal.timers;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.text.ParseException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quartz.CronExpression;

/** Checks either spelling of cron and turns it into Quartz expressions. */
final class CronParser {
  private static final Pattern FROM_MONTH_END = Pattern.compile("L(?:-(?:[12]?\\d|30))?W?");
  private static final Pattern NTH_WEEKDAY = Pattern.compile("(\\d|[A-Z]{3})(L|#[1-5])");

  private CronParser() {}

  static CronPattern parse(String text) {
    try {
      return parse(fields(text));
    } catch (IllegalArgumentException e) {
      String cause =
          requireNonNullElse(CronSlips.inLayout(fields(text)), String.valueOf(e.getMessage()));
      throw new IllegalArgumentException("In cron '" + text + "', " + cause, e);
    }
  }

  static List<String> fields(String text) {
    String fields = text.strip().toUpperCase(Locale.ROOT);
    return fields.isEmpty() ? List.of() : List.of(fields.split("\\s+", -1));
  }

  private static CronPattern parse(List<String> fields) {
    if (fields.size() < 5 || fields.size() > 7) {
      throw new IllegalArgumentException(
          "there must be five fields (minute hour day-of-month month day-of-week), or six or seven"
              + " with the second first and the year last, but there are "
              + fields.size());
    }
    boolean unix = fields.size() == 5;
    List<String> common = unix ? fields : fields.subList(1, 6);
    String seconds = unix ? "0" : list(CronField.SECOND.values(fields.get(0)));
    SortedSet<Integer> minutes = CronField.MINUTE.values(common.get(0));
    SortedSet<Integer> hours = CronField.HOUR.values(common.get(1));
    String years = fields.size() == 7 ? list(CronField.YEAR.values(fields.get(6))) : "*";
    boolean everyHour = hours.size() == CronField.HOUR.size();
    boolean everyFewMinutes = minutes.size() > 1 && common.get(0).matches(".*[*/].*");
    return new CronPattern(
        quartz(seconds + " " + list(minutes) + " " + list(hours) + " * * ?"),
        days(common.get(2), common.get(3), common.get(4), years, unix),
        everyHour,
        everyHour || everyFewMinutes);
  }

  /** One expression for each way of naming days, since Quartz cannot combine them. */
  private static List<CronExpression> days(
      String monthDay, String month, String weekday, String years, boolean unix) {
    String months = list(CronField.MONTH.values(month));
    List<String> monthDays = isOpen(monthDay) ? List.of() : monthDays(monthDay);
    List<String> weekdays = isOpen(weekday) ? List.of() : weekdays(weekday, unix);
    if (!unix && !monthDays.isEmpty() && !weekdays.isEmpty()) {
      throw CronField.QUARTZ_WEEKDAY.problem(
          "and the day-of-month field cannot both be set in Quartz's form; write ? for one");
    }
    List<CronExpression> days = new ArrayList<>();
    for (String day : monthDays.isEmpty() && weekdays.isEmpty() ? List.of("*") : monthDays) {
      days.add(quartz("0 0 0 " + day + " " + months + " ? " + years));
    }
    for (String day : weekdays) {
      days.add(quartz("0 0 0 ? " + months + " " + day + " " + years));
    }
    return List.copyOf(days);
  }

  private static List<String> monthDays(String field) {
    List<String> items = new ArrayList<>();
    for (String item : field.split(",", -1)) {
      if (FROM_MONTH_END.matcher(item).matches()) {
        items.add(item);
      } else if (item.matches("\\d+W")) {
        items.add(CronField.DAY_OF_MONTH.value(item.substring(0, item.length() - 1)) + "W");
      } else {
        items.add(list(CronField.DAY_OF_MONTH.values(item)));
      }
    }
    return items;
  }

  private static List<String> weekdays(String field, boolean unix) {
    CronField kind = unix ? CronField.UNIX_WEEKDAY : CronField.QUARTZ_WEEKDAY;
    int shift = unix ? 1 : 0;
    List<String> items = new ArrayList<>();
    for (String item : field.split(",", -1)) {
      Matcher nth = NTH_WEEKDAY.matcher(item);
      if (nth.matches()) {
        items.add((kind.values(nth.group(1)).first() + shift) + nth.group(2));
      } else if (!unix && item.equals("L")) {
        items.add("SAT");
      } else {
        items.add(list(kind.values(item).stream().map(day -> day + shift).toList()));
      }
    }
    return items;
  }

  static boolean isOpen(String field) {
    return field.equals("*") || field.equals("?");
  }

  private static String list(Collection<Integer> values) {
    return values.stream().map(String::valueOf).collect(joining(","));
  }

  private static CronExpression quartz(String text) {
    try {
      CronExpression expression = new CronExpression(text);
      expression.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
      return expression;
    } catch (ParseException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
