package dev.tenet.internal.timers;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognizes the usual mistakes in cron, and the habits of other schedulers. */
final class CronSlips {
  private static final Map<String, String> NICKNAMES =
      Map.of(
          "@YEARLY", "0 0 1 1 *",
          "@ANNUALLY", "0 0 1 1 *",
          "@MONTHLY", "0 0 1 * *",
          "@WEEKLY", "0 0 * * 0",
          "@DAILY", "0 0 * * *",
          "@MIDNIGHT", "0 0 * * *",
          "@HOURLY", "0 * * * *");
  private static final Pattern OFFSET_AFTER_W = Pattern.compile("LW-(\\d+)");

  private CronSlips() {}

  /** What is wrong with the fields as a whole, which would otherwise be blamed on one of them. */
  static @Nullable String inLayout(List<String> fields) {
    String first = fields.isEmpty() ? "" : fields.get(0);
    if (first.startsWith("@")) {
      return "names with @ are not supported; "
          + (NICKNAMES.containsKey(first)
              ? "write '" + NICKNAMES.get(first) + "'"
              : "write five fields, or use an event such as every(90m)");
    }
    if (fields.stream()
        .anyMatch(field -> field.matches("(CRON_)?TZ=.*|UTC|GMT|[A-Z]{4,}/[A-Z].*"))) {
      return "a time zone cannot be given; set the schema's 'zone'";
    }
    if (fields.stream().anyMatch(field -> field.matches("[,-].*|/|.+[,/-]"))) {
      return "a list, range or step is unfinished; write it without spaces, as in 1,15 or 1-5";
    }
    if (fields.size() == 6 && (fields.get(4).equals("?") || fields.get(5).matches("\\d{4}.*"))) {
      return "the fields look like minute to year, but six fields start with the second; put 0 in front";
    }
    if (fields.size() > 5 && fields.get(5).matches("[.~$]*/[A-Z].*")) {
      return "a command follows the five fields; leave it out, and put the work in 'do'";
    }
    return null;
  }

  /** What is wrong with an item that is no plain value, range or step, if it is a known slip. */
  static @Nullable String inItem(CronField field, String item) {
    boolean weekday = field == CronField.UNIX_WEEKDAY || field == CronField.QUARTZ_WEEKDAY;
    if (item.contains("?")) {
      return "? stands alone, and only for the day-of-month or the day-of-week";
    } else if (item.matches("H([(/].*)?|\\d*~\\d*")) {
      return "hashed and random values are not supported; choose a number";
    } else if (item.matches(".*[\\p{Pd}−&&[^-]].*|.*\\.\\..*")) {
      return "a range is written with a plain hyphen, as in 1-5";
    } else if (item.contains("#")) {
      return weekday
          ? "# goes between one weekday and a number from 1 to 5, as in FRI#3"
          : "# belongs in the day-of-week field, as in FRI#3";
    } else if (item.matches("[LW\\d,*/-]*[LW][LW\\d,*/-]*") && field == CronField.DAY_OF_MONTH) {
      return inMonthDay(item);
    } else if (weekday && item.matches("L.*|.*L([/-].*)?")) {
      return "L follows one weekday, as in FRIL for the last Friday of the month";
    } else if (item.matches("LW?(-\\d+W?)?|\\d+W")) {
      return "this belongs in the day-of-month field; are the fields in their places?";
    }
    return null;
  }

  private static String inMonthDay(String item) {
    Matcher offset = OFFSET_AFTER_W.matcher(item);
    if (offset.matches()) {
      return "LW takes no offset; L-"
          + offset.group(1)
          + "W is the weekday nearest to L-"
          + offset.group(1)
          + ", which counts calendar days back from the last";
    } else if (item.matches("L-\\d+W?")) {
      return "the offset from L is 0 to 30, with no leading zero";
    } else if (item.contains("L")) {
      return "L is written as L, L-3, LW or L-3W, and cannot be part of a range or step";
    }
    return "W follows one day, as in 15W for the weekday nearest to the 15th";
  }
}
