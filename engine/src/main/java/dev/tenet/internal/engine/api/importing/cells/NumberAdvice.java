package dev.tenet.internal.engine.api.importing.cells;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says how to mend a cell that shows a number as a spreadsheet or a ledger would. */
final class NumberAdvice {
  private static final int LONGEST_CELL = 100;
  private static final Pattern DRESSED =
      Pattern.compile("(?<before>\\D*?)(?<number>[.,]?\\d(?:[\\d.,'’_\\h]*\\d)?)(?<after>\\D*)");
  private static final Pattern CURRENCY_SIGN = Pattern.compile("\\p{L}{0,3}\\p{Sc}");
  private static final Pattern UNIT = Pattern.compile("[\\p{L}°²³][\\p{L}°²³./]*");
  private static final Set<String> SIDES = Set.of("CR", "DR", "Cr", "Dr");
  private static final Set<String> MULTIPLES = Set.of("k", "K", "M", "mn", "bn", "Mio", "Mio.");

  private NumberAdvice() {}

  /** What follows "is not a number", which may be nothing. */
  static String on(String text, Predicate<String> isNumber) {
    if (text.matches("#{3,}")) {
      return "; a spreadsheet shows this where a column is too narrow, so widen it and save again";
    }
    if (text.matches("#[A-Z/0]+[!?]")) {
      return "; it is the error of a spreadsheet's formula, so mend that, or read it as no value (--null)";
    }
    if (text.codePoints().noneMatch(Character::isDigit)) {
      return "; if it stands for no value, say so (--null)";
    }
    if (text.codePoints().anyMatch(c -> c > '9' && Character.isDigit(c))) {
      return "; write it with the plain digits 0 to 9, and a plain point or comma";
    }
    Matcher parts = DRESSED.matcher(text);
    if (text.length() > LONGEST_CELL || !parts.matches()) {
      return "";
    }
    List<String> advice = aroundNumber(parts.group("before"), parts.group("after"));
    if (!isNumber.test(parts.group("number"))) {
      advice.add(
          "write it without thousands separators, or with one kind of them between groups of three digits");
    }
    return advice.isEmpty() ? "" : "; " + String.join(", and ", advice);
  }

  private static List<String> aroundNumber(String before, String after) {
    List<String> advice = new ArrayList<>();
    String around = before + " " + after;
    Matcher currency = CURRENCY_SIGN.matcher(around);
    Matcher unit = UNIT.matcher(around);
    if (currency.find()) {
      advice.add("remove the currency sign " + quote(currency.group()));
    } else if (unit.find() && !isStrayLetter(after)) {
      advice.add(onWord(unit.group()));
    }
    if (around.contains("%")) {
      advice.add("remove the percent sign, dividing by 100 if the attribute holds a fraction");
    }
    if (before.contains("(") && after.contains(")")) {
      advice.add("write a minus sign in place of the brackets if they mean a negative amount");
    } else if (after.matches("[.,][-–—]+.*")) {
      advice.add("remove the dash that stands for no cents");
    } else if (after.matches(".*[-−]")) {
      advice.add("put the minus sign in front");
    } else if (before.matches("[–—].*|[-+−]\\h+")) {
      advice.add("write a plain sign, with no space after it");
    }
    if (before.matches("['=].*")) {
      advice.add("remove the marks that make it text in a spreadsheet");
    }
    return advice;
  }

  /** As in 4x or 1O, which are more likely slips than units. */
  private static boolean isStrayLetter(String after) {
    return after.length() == 1 && !MULTIPLES.contains(after);
  }

  private static String onWord(String word) {
    if (SIDES.contains(word)) {
      return "write a sign in place of " + quote(word);
    } else if (MULTIPLES.contains(word)) {
      return "write out all its digits if " + quote(word) + " stands for some";
    }
    return "if " + quote(word) + " is a currency or unit, remove it";
  }
}
