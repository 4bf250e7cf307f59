package dev.tenet.internal.timers;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quartz.CronExpression;

/**
 * Expands one cron field to its values. Quartz's own parser would ignore what it does not
 * understand, reading {@code MON-FRI/2} as {@code MON-FRI} and {@code 5x} as {@code 5}.
 */
enum CronField {
  SECOND("second", 0, 59, ""),
  MINUTE("minute", 0, 59, ""),
  HOUR("hour", 0, 23, ""),
  DAY_OF_MONTH("day-of-month", 1, 31, ""),
  MONTH("month", 1, 12, "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"),
  UNIX_WEEKDAY("day-of-week", 0, 7, "SUN MON TUE WED THU FRI SAT"),
  QUARTZ_WEEKDAY("day-of-week", 1, 7, "SUN MON TUE WED THU FRI SAT"),
  YEAR("year", 1970, CronExpression.MAX_YEAR, "");

  private static final Pattern ITEM =
      Pattern.compile("(?:\\*|(?=/)|(?<from>\\w+)(?:-(?<to>\\w+))?)(?:/(?<step>\\d{1,9}))?");

  private final String label;
  private final int min;
  private final int max;
  private final String names;

  CronField(String label, int min, int max, String names) {
    this.label = label;
    this.min = min;
    this.max = max;
    this.names = names;
  }

  /** The values of a list of numbers, names, ranges and steps, in upper case. */
  SortedSet<Integer> values(String field) {
    SortedSet<Integer> values = new TreeSet<>();
    for (String item : field.split(",", -1)) {
      expand(item, values);
    }
    return values;
  }

  /** The value of one number or name. */
  int value(String word) {
    int named = names.isEmpty() ? -1 : List.of(names.split(" ", -1)).indexOf(word);
    if (named >= 0) {
      return min + named;
    }
    int number = word.matches("\\d{1,9}") ? Integer.parseInt(word) : -1;
    if (number < min || number > max) {
      String orName = names.isEmpty() ? "" : " or a name such as " + names.substring(0, 3);
      throw problem(
          "has '" + word + "', but takes " + min + " to " + max + orName + advice(word, number));
    }
    return number;
  }

  private String advice(String word, int number) {
    if (word.matches("[A-Z]{4,}") && names.contains(word.substring(0, 3))) {
      return "; write " + word.substring(0, 3);
    } else if (this == QUARTZ_WEEKDAY && number == 0) {
      return "; with six or seven fields Sunday is 1 and Monday 2, so names are safer";
    } else if (this == HOUR && number == 24) {
      return "; midnight is 0";
    }
    return "";
  }

  /** The number of different values; Unix has two numbers for Sunday. */
  int size() {
    return this == UNIX_WEEKDAY ? 7 : max - min + 1;
  }

  IllegalArgumentException problem(String text) {
    return new IllegalArgumentException("the " + label + " field " + text);
  }

  private void expand(String item, SortedSet<Integer> values) {
    String slip = CronSlips.inItem(this, item);
    if (slip != null) {
      throw problem("has '" + item + "', but " + slip);
    }
    Matcher parts = ITEM.matcher(item);
    if (!parts.matches()) {
      throw problem("has '" + item + "', which is not a value, a range (1-5) or a step (*/2)");
    }
    boolean stepped = parts.group("step") != null;
    int step = stepped ? Integer.parseInt(parts.group("step")) : 1;
    if (step < 1 || step > size()) {
      throw problem(
          "has a step of "
              + step
              + ", but takes steps of 1 to "
              + size()
              + (step > 0
                  ? "; a step starts afresh in each round of its field, so use every(...) for a longer period"
                  : ""));
    }
    int from = parts.group("from") == null ? min : value(parts.group("from"));
    int to = from;
    if (parts.group("to") != null) {
      to = value(parts.group("to"));
    } else if (stepped || parts.group("from") == null) {
      to = Math.max(from, min + size() - 1);
    }
    if (to < from && this == YEAR) {
      throw problem("has '" + item + "', which ends before it starts");
    }
    // A range such as FRI-MON wraps around.
    int end = to < from ? to + size() : to;
    for (int value = from; value <= end; value += step) {
      values.add(min + (value - min) % size());
    }
  }
}
