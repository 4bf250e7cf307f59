package dev.tenet.internal.dsl.typing;

import static dev.tenet.internal.dsl.model.Scalar.BOOL;
import static dev.tenet.internal.dsl.model.Scalar.DATE;
import static dev.tenet.internal.dsl.model.Scalar.DECIMAL;
import static dev.tenet.internal.dsl.model.Scalar.DOUBLE;
import static dev.tenet.internal.dsl.model.Scalar.DURATION;
import static dev.tenet.internal.dsl.model.Scalar.INSTANT;
import static dev.tenet.internal.dsl.model.Scalar.INT;
import static dev.tenet.internal.dsl.model.Scalar.STRING;

import dev.tenet.internal.dsl.model.CatalogTypes;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.syntax.Arguments;
import dev.tenet.internal.dsl.typing.Builtin.Cost;
import dev.tenet.internal.dsl.typing.Builtin.Parameter;
import dev.tenet.internal.dsl.typing.Builtin.Takes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/**
 * Every built-in function. The checker, its suggestions, the shell's completion and the manual all
 * read this.
 */
public final class BuiltinTable {
  private static final Parameter XS = Parameter.taking("xs", Takes.COLLECTION);
  private static final Parameter M = Parameter.taking("m", Takes.MAP);
  private static final Parameter A = Parameter.taking("a", Takes.ANYTHING);
  private static final Parameter B = Parameter.taking("b", Takes.ANYTHING);
  private static final Parameter ANY_VALUE = Parameter.taking("x", Takes.ANYTHING);
  private static final Parameter OBJECT = Parameter.of("obj", Scalar.OBJECT);
  private static final Parameter NUMBER = Parameter.of("x", INT, DECIMAL, DOUBLE);
  private static final Parameter EXPONENT = Parameter.of("y", INT, DECIMAL, DOUBLE);
  private static final Parameter AMOUNT = Parameter.of("x", INT, DECIMAL, DOUBLE, DURATION);
  private static final Parameter TOTAL = Parameter.of("total", INT, DECIMAL);
  private static final Parameter WEIGHTS = Parameter.taking("weights", Takes.COLLECTION);
  private static final Parameter NUMERAL =
      Parameter.of("x", STRING, INT, DECIMAL, DOUBLE)
          .readBy((text, first) -> Arguments.number(text));
  private static final Parameter MODE = text("mode").readBy((text, first) -> Arguments.mode(text));
  private static final Parameter PRINTABLE = Parameter.of("x", INT, DECIMAL, DOUBLE, DATE, INSTANT);
  private static final Parameter PATTERN =
      text("pattern")
          .readBy(
              (text, first) -> {
                if (first.isNumber()) {
                  Arguments.numberPattern(text);
                } else if (!Types.isOpen(first)) {
                  Arguments.requireFit(
                      text, first == DATE ? LocalDate.EPOCH : Instant.EPOCH.atZone(ZoneOffset.UTC));
                }
              });
  private static final Parameter S = text("s");
  private static final Parameter T = text("t");
  private static final Parameter D = day("d");
  private static final Parameter MOMENT = Parameter.of("x", STRING, DATE, INSTANT);
  private static final Parameter POINT = Parameter.of("t", DATE, INSTANT);
  private static final Parameter FROM = Parameter.of("from", DATE, INSTANT);
  private static final Parameter TO = Parameter.of("to", DATE, INSTANT);
  private static final Parameter ZONE = text("zone").readBy((text, first) -> Arguments.zone(text));
  private static final Parameter TIME_OR_ZONE =
      text("time")
          .readBy(
              (text, first) -> {
                if (Arguments.isTimeOfDay(text)) {
                  Arguments.timeOfDay(text);
                } else {
                  Arguments.zone(text);
                }
              });
  private static final Parameter UNIT = text("unit").readBy((text, first) -> Arguments.unit(text));
  private static final Parameter HOLIDAYS = Parameter.of("holidays", CollectionType.listOf(DATE));

  public static final List<Builtin> ALL =
      List.of(
          new Builtin(
              "count",
              Op.COUNT,
              List.of(XS),
              1,
              INT,
              Cost.ELEMENTS,
              "the number of elements, nulls included, or of a map's entries"),
          new Builtin(
              "sum",
              Op.SUM,
              List.of(XS),
              1,
              null,
              Cost.ELEMENTS,
              "the sum of numbers or durations, skipping nulls; 0 if there are none"),
          new Builtin(
              "avg",
              Op.AVG,
              List.of(XS),
              1,
              null,
              Cost.ELEMENTS,
              "their mean; null if there are none"),
          new Builtin(
              "min",
              Op.MIN,
              List.of(XS),
              1,
              null,
              Cost.ELEMENTS,
              "the least, skipping nulls; null if there are none"),
          new Builtin("min", Op.MIN, List.of(A, B), 2, null, Cost.NOTHING, "the lesser of two"),
          new Builtin(
              "max",
              Op.MAX,
              List.of(XS),
              1,
              null,
              Cost.ELEMENTS,
              "the greatest, skipping nulls; null if there are none"),
          new Builtin("max", Op.MAX, List.of(A, B), 2, null, Cost.NOTHING, "the greater of two"),
          new Builtin(
              "all",
              Op.ALL,
              List.of(XS),
              1,
              BOOL,
              Cost.ELEMENTS,
              "whether all are true, as for an empty collection"),
          new Builtin("any", Op.ANY, List.of(XS), 1, BOOL, Cost.ELEMENTS, "whether any is true"),
          new Builtin(
              "first", Op.FIRST, List.of(XS), 1, null, Cost.NOTHING, "the first element, or null"),
          new Builtin(
              "last", Op.LAST, List.of(XS), 1, null, Cost.NOTHING, "the last element, or null"),
          new Builtin(
              "distinct",
              Op.DISTINCT,
              List.of(XS),
              1,
              null,
              Cost.ELEMENTS,
              "a list without repeats, which keeps the first of each value"),
          new Builtin(
              "keys",
              Op.KEYS,
              List.of(M),
              1,
              null,
              Cost.NOTHING,
              "the keys of a [map](language.md#maps), in the order in which they were added"),
          new Builtin(
              "values",
              Op.VALUES,
              List.of(M),
              1,
              null,
              Cost.NOTHING,
              "its values, in the same order"),
          new Builtin(
              "range",
              Op.RANGE,
              List.of(whole("from"), whole("to")),
              2,
              CollectionType.listOf(INT),
              Cost.NOTHING,
              "the ints from `from` up to, but not including, `to`"),
          new Builtin(
              "abs",
              Op.ABS,
              List.of(AMOUNT),
              1,
              null,
              Cost.NOTHING,
              "the absolute value of a number or a duration"),
          new Builtin("floor", Op.FLOOR, List.of(NUMBER), 1, INT, Cost.NOTHING, "`x` rounded down"),
          new Builtin("ceil", Op.CEIL, List.of(NUMBER), 1, INT, Cost.NOTHING, "`x` rounded up"),
          new Builtin(
              "round",
              Op.ROUND,
              List.of(NUMBER, whole("places"), MODE),
              1,
              DECIMAL,
              Cost.NOTHING,
              "`x` rounded; `places` may be negative. The modes are `'halfUp'` (default), `'halfEven'`, `'halfDown'`, `'up'`, `'down'`, `'ceiling'` and `'floor'`"),
          new Builtin(
              "pow",
              Op.POW,
              List.of(NUMBER, EXPONENT),
              2,
              null,
              Cost.NOTHING,
              "`x` to the power `y`. It has the type of `x` if `y` is an `int`, and is otherwise a `double`. So `pow(2, -1)` is an error; write `pow(2.0, -1)`"),
          new Builtin(
              "sqrt",
              Op.SQRT,
              List.of(Parameter.of("x", DOUBLE)),
              1,
              DOUBLE,
              Cost.NOTHING,
              "the square root"),
          new Builtin(
              "allocate",
              Op.ALLOCATE,
              List.of(TOTAL, WEIGHTS),
              2,
              null,
              Cost.ELEMENTS,
              "shares at the scale of `total` that add up to it exactly. What is left goes to the largest remainders, the earlier first"),
          new Builtin(
              "int",
              Op.INT,
              List.of(NUMERAL),
              1,
              INT,
              Cost.NOTHING,
              "from text or a number. A fraction is an error"),
          new Builtin(
              "decimal",
              Op.DECIMAL,
              List.of(NUMERAL),
              1,
              DECIMAL,
              Cost.NOTHING,
              "from text or a number. A `double` gives the shortest decimal that reads back as it"),
          new Builtin(
              "double",
              Op.DOUBLE,
              List.of(NUMERAL),
              1,
              DOUBLE,
              Cost.NOTHING,
              "from text or a number"),
          new Builtin(
              "text",
              Op.TEXT,
              List.of(ANY_VALUE),
              1,
              STRING,
              Cost.NOTHING,
              "any value as text, much as the language writes it"),
          new Builtin(
              "format",
              Op.FORMAT,
              List.of(PRINTABLE, PATTERN),
              2,
              STRING,
              Cost.ACTION,
              "a number or time by a pattern of Java's `DecimalFormat` or `DateTimeFormatter`, in English. Numbers round half-even"),
          new Builtin(
              "length",
              Op.LENGTH,
              List.of(S),
              1,
              INT,
              Cost.NOTHING,
              "the number of Unicode code points"),
          new Builtin(
              "lower",
              Op.LOWER,
              List.of(S),
              1,
              STRING,
              Cost.NOTHING,
              "the text in lower case, whatever the locale"),
          new Builtin(
              "upper", Op.UPPER, List.of(S), 1, STRING, Cost.NOTHING, "the text in upper case"),
          new Builtin(
              "trim",
              Op.TRIM,
              List.of(S),
              1,
              STRING,
              Cost.NOTHING,
              "the text without white space at its ends"),
          new Builtin(
              "startsWith",
              Op.STARTS_WITH,
              List.of(S, T),
              2,
              BOOL,
              Cost.NOTHING,
              "whether `s` starts with `t`. Case counts"),
          new Builtin(
              "endsWith",
              Op.ENDS_WITH,
              List.of(S, T),
              2,
              BOOL,
              Cost.NOTHING,
              "whether `s` ends with `t`"),
          new Builtin(
              "contains",
              Op.CONTAINS,
              List.of(S, T),
              2,
              BOOL,
              Cost.NOTHING,
              "whether `s` contains `t`"),
          new Builtin(
              "matches",
              Op.MATCHES,
              List.of(S, text("regex")),
              2,
              BOOL,
              Cost.READS,
              "whether the whole text matches a Java regular expression: `matches(zip, '\\\\d{4}')`"),
          new Builtin(
              "indexOf",
              Op.INDEX_OF,
              List.of(S, T),
              2,
              INT,
              Cost.SEARCH,
              "where `t` first occurs, in code points from 0; null if it does not"),
          new Builtin(
              "substring",
              Op.SUBSTRING,
              List.of(S, whole("from"), whole("to")),
              2,
              STRING,
              Cost.NOTHING,
              "the code points from `from` up to, but not including, `to`. Both are cut to fit"),
          new Builtin(
              "replace",
              Op.REPLACE,
              List.of(S, text("old"), text("new")),
              3,
              STRING,
              Cost.SEARCH,
              "the text with each `old` replaced, literally"),
          new Builtin(
              "split",
              Op.SPLIT,
              List.of(S, text("sep")),
              2,
              CollectionType.listOf(STRING),
              Cost.SEARCH,
              "the parts between each `sep`, empty ones too; with `''`, the characters"),
          new Builtin(
              "join",
              Op.JOIN,
              List.of(XS, text("sep")),
              2,
              STRING,
              Cost.ELEMENTS,
              "the elements as one text, skipping nulls"),
          new Builtin(
              "padLeft",
              Op.PAD_LEFT,
              List.of(S, whole("n"), text("pad")),
              2,
              STRING,
              Cost.NOTHING,
              "the text, filled up on the left to `n` code points; by default with spaces"),
          new Builtin(
              "padRight",
              Op.PAD_RIGHT,
              List.of(S, whole("n"), text("pad")),
              2,
              STRING,
              Cost.NOTHING,
              "the same on the right"),
          new Builtin(
              "now",
              Op.NOW,
              List.of(),
              0,
              INSTANT,
              Cost.NOTHING,
              "the time, which stays the same throughout a transaction"),
          new Builtin("today", Op.TODAY, List.of(), 0, DATE, Cost.NOTHING, "its date"),
          new Builtin(
              "date",
              Op.DATE,
              List.of(MOMENT),
              1,
              DATE,
              Cost.NOTHING,
              "from ISO text, a date or an instant"),
          new Builtin(
              "date",
              Op.DATE_IN,
              List.of(MOMENT, ZONE),
              2,
              DATE,
              Cost.NOTHING,
              "the date in that zone"),
          new Builtin(
              "date",
              Op.DATE_OF,
              List.of(whole("y"), whole("m"), whole("d")),
              3,
              DATE,
              Cost.NOTHING,
              "from its parts"),
          new Builtin(
              "instant",
              Op.INSTANT,
              List.of(MOMENT),
              1,
              INSTANT,
              Cost.NOTHING,
              "from ISO text, a date or an instant. A time without an offset is in the schema's zone"),
          new Builtin(
              "instant",
              Op.INSTANT_AT,
              List.of(D, TIME_OR_ZONE, ZONE),
              2,
              INSTANT,
              Cost.NOTHING,
              "a time such as `'09:30'` on that day; with only a zone, its start. A skipped time moves on by the length of the gap, and a repeated one is the first"),
          new Builtin(
              "local",
              Op.LOCAL,
              List.of(POINT, ZONE),
              1,
              CatalogTypes.LOCAL_TIME,
              Cost.NOTHING,
              "a record of `date`, `year`, `month`, `day`, `weekday`, `hour`, `minute` and `second` there"),
          new Builtin(
              "plusDays",
              Op.PLUS_DAYS,
              List.of(POINT, whole("n"), ZONE),
              2,
              null,
              Cost.NOTHING,
              "the same time on the wall clock, `n` days later"),
          new Builtin(
              "plusMonths",
              Op.PLUS_MONTHS,
              List.of(POINT, whole("n"), ZONE),
              2,
              null,
              Cost.NOTHING,
              "the same `n` months later, or on the last day of that month if it is shorter"),
          new Builtin(
              "startOf",
              Op.START_OF,
              List.of(D, UNIT),
              2,
              DATE,
              Cost.NOTHING,
              "the first date of its `'week'` (from Monday), `'month'`, `'quarter'` or `'year'`"),
          new Builtin(
              "endOf", Op.END_OF, List.of(D, UNIT), 2, DATE, Cost.NOTHING, "the last such date"),
          new Builtin(
              "days",
              Op.DAYS,
              List.of(FROM, TO),
              2,
              INT,
              Cost.NOTHING,
              "the whole days between two dates or instants"),
          new Builtin(
              "months", Op.MONTHS, List.of(FROM, TO), 2, INT, Cost.NOTHING, "the whole months"),
          new Builtin(
              "years", Op.YEARS, List.of(FROM, TO), 2, INT, Cost.NOTHING, "the whole years"),
          new Builtin(
              "plusBusinessDays",
              Op.PLUS_BUSINESS_DAYS,
              List.of(D, whole("n"), HOLIDAYS),
              2,
              DATE,
              Cost.ELEMENTS,
              "the nth weekday after `d`, or before it, that is no holiday. 0 gives `d`"),
          new Builtin(
              "businessDays",
              Op.BUSINESS_DAYS,
              List.of(day("from"), day("to"), HOLIDAYS),
              2,
              INT,
              Cost.ELEMENTS,
              "how many there are from `from` up to, but not including, `to`; 0 if `to` is earlier"),
          new Builtin(
              "next",
              Op.NEXT,
              List.of(text("name")),
              1,
              INT,
              Cost.ACTION,
              "1, 2, 3 and so on for each name. It is a write, and is undone with a refusal, so there are no gaps"),
          new Builtin(
              "focus",
              Op.FOCUS,
              List.of(text("group")),
              1,
              BOOL,
              Cost.ACTION,
              "gives an agenda group of DRL the focus, and is true. It is a write"),
          new Builtin(
              "uuid",
              Op.UUID,
              List.of(),
              0,
              STRING,
              Cost.ACTION,
              "random text. It is allowed where writes are"),
          new Builtin(
              "user",
              Op.USER,
              List.of(),
              0,
              STRING,
              Cost.NOTHING,
              "the transaction's user, or null"),
          new Builtin(
              "old",
              null,
              List.of(ANY_VALUE),
              1,
              null,
              Cost.NOTHING,
              "an attribute's value when the transaction began"),
          new Builtin(
              "rules",
              Op.RULES,
              List.of(OBJECT),
              0,
              CollectionType.listOf(CatalogTypes.RULE),
              Cost.ELEMENTS,
              "the rules, as in the [catalog](rules.md#the-catalog)"),
          new Builtin(
              "activations",
              Op.ACTIVATIONS,
              List.of(OBJECT),
              0,
              CollectionType.listOf(CatalogTypes.ACTIVATION),
              Cost.ELEMENTS,
              "the activations, of all objects or of one"),
          new Builtin(
              "tasks",
              Op.TASKS,
              List.of(OBJECT),
              0,
              CollectionType.listOf(CatalogTypes.TASK),
              Cost.ELEMENTS,
              "the unfinished tasks"),
          new Builtin(
              "violations",
              Op.VIOLATIONS,
              List.of(OBJECT),
              0,
              CollectionType.listOf(CatalogTypes.VIOLATION),
              Cost.ELEMENTS,
              "the broken constraints; with `involving = obj`, those whose check reads that object"),
          new Builtin(
              "logged",
              Op.LOGGED,
              List.of(OBJECT),
              0,
              CollectionType.listOf(CatalogTypes.LOGGED),
              Cost.ELEMENTS,
              "the firings that wait for `clear`"),
          new Builtin(
              "failures",
              Op.FAILURES,
              List.of(),
              0,
              CollectionType.listOf(CatalogTypes.FAILURE),
              Cost.ELEMENTS,
              "the failed actions and tasks"));

  private static final List<String> NAMES =
      ALL.stream().map(Builtin::name).distinct().sorted().toList();

  private BuiltinTable() {}

  static List<String> names() {
    return NAMES;
  }

  static List<Builtin> formsOf(String name) {
    return ALL.stream().filter(form -> form.name().equals(name)).toList();
  }

  public static Cost costOf(Op op) {
    return ALL.stream()
        .filter(form -> form.op() == op)
        .map(Builtin::cost)
        .findFirst()
        .orElse(Cost.NOTHING);
  }

  private static Parameter text(String name) {
    return Parameter.of(name, STRING);
  }

  private static Parameter whole(String name) {
    return Parameter.of(name, INT);
  }

  private static Parameter day(String name) {
    return Parameter.of(name, DATE);
  }
}
