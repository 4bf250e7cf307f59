package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.TableText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.drools.decisiontable.parser.ActionType.Code;

/**
 * Traces the conditions or actions of a rule back to their cells. Drools does not say, but it joins
 * patterns, templates and values from left to right, so each is looked for after the one before.
 * The text is written unchanged whatever is found.
 */
final class Provenance {
  private static final Pattern PLACEHOLDER =
      Pattern.compile("\\$param|\\$(\\d{1,3})|forall\\([^)]*\\)\\{.*}");
  private static final Pattern AFTER_CLASS = Pattern.compile("\\(|\\sfrom\\s|@");

  /** The most that Drools puts between two pieces of a column, as in {@code == "}. */
  private static final int WIDEST_JOINT = 8;

  private final String drl;
  private final Table table;
  private final TableText text;
  private Cell current;
  private int written;
  private int searched;

  Provenance(String drl, Table table, Cell anchor, TableText text) {
    this.drl = drl;
    this.table = table;
    this.current = anchor;
    this.text = text;
  }

  void write(List<Cell> values) {
    Cell previous = null;
    for (Cell value : values) {
      Cell pattern = table.patternOf(value);
      Cell template = table.templateOf(value);
      // The variable of an action starts each of its lines, however many columns share it.
      if (pattern != null && (!pattern.equals(previous) || table.kindOf(value) == Code.ACTION)) {
        find(AFTER_CLASS.split(pattern.text(), 2)[0], pattern, drl.length());
      }
      if (template != null) {
        trace(template, value);
      }
      previous = pattern;
    }
    text.append(drl.substring(written), current.address());
  }

  private void trace(Cell template, Cell value) {
    String code = template.text();
    String[] items = value.text().split("(?<!\\\\),", -1);
    int from = 0;
    for (Matcher place = PLACEHOLDER.matcher(code); place.find(); from = place.end()) {
      find(code.substring(from, place.start()), template, drl.length());
      int item = place.group(1) == null ? 0 : Integer.parseInt(place.group(1));
      if (place.group().startsWith("forall")) {
        traceEach(place.group(), template, items, value);
      } else {
        find(
            item > 0 && item <= items.length ? items[item - 1] : value.text(),
            value,
            from == 0 && place.start() == 0 ? drl.length() : WIDEST_JOINT);
      }
    }
    find(code.substring(from), template, drl.length());
    if (from == 0) {
      // A bare attribute or operator, after which Drools puts the value in quotes.
      String bare = value.text().replaceAll("^\"|\"$", "");
      if (drl.startsWith(" \"" + bare, searched) || drl.startsWith(" == \"" + bare, searched)) {
        find('"' + bare + '"', value, WIDEST_JOINT);
      }
    }
  }

  private void traceEach(String forall, Cell template, String[] items, Cell value) {
    String before = forall.substring(forall.indexOf('{') + 1).split("\\$(?!\\w)|}", 2)[0];
    for (String item : items) {
      find(before, template, drl.length());
      find(item, value, WIDEST_JOINT);
    }
  }

  /** If the piece comes within reach, the text from there on is that cell's. */
  private void find(String piece, Cell cell, int reach) {
    String wanted = piece.trim();
    int at = wanted.isEmpty() ? -1 : drl.indexOf(wanted, searched);
    if (at >= 0 && at - searched <= reach) {
      // A line's indentation goes with its first word.
      int start = at;
      while (start > searched && drl.charAt(start - 1) == '\t') {
        start--;
      }
      text.append(drl.substring(written, start), current.address());
      written = start;
      searched = at + wanted.length();
      current = cell;
    }
  }
}
