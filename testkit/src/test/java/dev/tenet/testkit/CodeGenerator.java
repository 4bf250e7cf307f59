package dev.tenet.testkit;

import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes random code for the class {@code A} of {@link #SCHEMA}. Most of it is well typed. */
final class CodeGenerator {
  static final String SCHEMA =
      """
      schema: fuzz
      enums: {E: [p, q]}
      structs: {S: {i: int, r: A, l: list<decimal>}}
      views: {V: {of: A, where: i > 0}}
      classes:
        B: {extends: A}
        A:
          key: k
          attributes:
            {k: string, i: int, d: decimal, f: double, s: string, b: bool, day: date, at: instant, span: duration, e: E, st: S,
             r: {type: A, onDelete: clear}, rs: {type: set<A>, inverse: r}, ns: list<int>, ds: set<decimal>}
          design: {i: {generate: {from: 0, to: 3}, conditions: [{check: value > d, advice: increase}]}}
          methods: {m: {params: {n: int}, returns: int, do: return n + i}}
      """;

  static final String SETUP =
      """
      let a = create A(k = 'a', i = 2, d = 1.50, f = 0.5, s = 'x', b = true, day = today(), at = now(), span = 1h, e = 'p', ns = [1, 2], ds = [1])
      create B(k = 'b', r = a, i = -1, st = {i = 1, l = [2]}); create A(k = 'c', r = a)
      """;

  /**
   * The forms of each kind of code, in which {@code <kind>} stands for more. Leaves come before
   * {@code ::}.
   */
  private static final Map<String, String> GRAMMAR =
      Map.ofEntries(
          Map.entry(
              "int",
              "0|1|-3|9223372036854775807|a.i|null::<obj>.i|(<int> + <int>)|(<int> * <int>)|(<int> % <int>)|-(<int>)|count(<list>)|sum(<ints>)|max(<ints>)|first(<ints>)|floor(<num>)|pow(<int>, <int>)|length(<text>)|<obj>.m(<int>)|(<time>).year|years(<time>, <time>)|(<struct>).i|old(<obj>.i)|(<int> ?? <int>)"),
          Map.entry(
              "num",
              "0.0|2.50|a.d|a.f|1::<int>|(<num> / <num>)|(<num> - <num>)|(<num> % <num>)|abs(<num>)|sqrt(<num>)|pow(<num>, <num>)|round(<num>, <int>)|avg(<ints>)|sum(<objs>.d)|avg(<objs>.f)|min(<num>, <num>)|(<span> / <span>)|(if <bool> then <num> else <num>)"),
          Map.entry(
              "text",
              "''|'p'|a.s|a.e::text(<any>)|(<text> + <text>)|upper(<text>)|<obj>.k|min(<objs>.e)|(<text> ?? <text>)"),
          Map.entry(
              "bool",
              "true|false|a.b|null::(<num> < <num>)|(<text> >= <text>)|(<any> == <any>)|(<obj> == <obj>)|(<list> != <list>)|(<any> in <list>)|(<obj> in <objs>)|(<obj> is B)|(<bool> and <bool>)|(<bool> implies <bool>)|(not <bool>)|any(<bool> for a in <objs>)|all(x.r == <obj> for x in A)|matches(<text>, <text>)|(<time> < <time>)"),
          Map.entry(
              "span",
              "1d|90m|a.span::(<span> * <num>)|(<span> / <num>)|(<span> + <span>)|(<time> - <time>)|abs(<span>)|avg(<objs>.span)|-(<span>)"),
          Map.entry(
              "time",
              "a.day|a.at|date('2024-02-29')::(<time> + <span>)|(<time> - <span>)|plusMonths(<time>, <int>)|date(<time>)|instant(<time>)|instant(<text>)|max(<objs>.day)"),
          Map.entry(
              "obj",
              "a|a.r|A['b']::<obj>.r|A[<text>]|V[<text>]|first(<objs>)|(<obj> as B)|(<obj> ?? <obj>)|(<struct>).r|(if <bool> then <obj> else null)|old(<obj>.r)"),
          Map.entry(
              "objs",
              "A|B|V|a.rs|[]::<obj>.rs|<objs>.r|<objs>.rs|[<obj>, <obj>]|[a for a in <objs> if <bool>]|[x for x in A if x.i == <int>]|[x for x in <objs> sort by <num> desc]|distinct(<objs>)|(<objs> + <objs>)|old(<obj>.rs)"),
          Map.entry(
              "ints",
              "a.ns|[]|[1, null]|range(0, 3)::<objs>.i|<objs>.ns|[<int>, <int>]|[<int> for a in <objs>]|range(<int>, <int>)|(if <bool> then <ints> else null)|(<ints> ?? <ints>)"),
          Map.entry(
              "list",
              "a.ds|[[]]::<ints>|<objs>|[<any>]|[<any>, <any>]|(<struct>).l|distinct(<list>)|(<list> + <list>)|first([<list>])|<objs>.st"),
          Map.entry(
              "struct",
              "a.st|{i = 1}::<obj>.st|{i = <int>, r = <obj>}|{l = <ints>}|(<struct> ?? <struct>)|(if <bool> then <struct> else <struct>)"),
          Map.entry(
              "any",
              "null|{}::<int>|<num>|<text>|<bool>|<span>|<time>|<obj>|<list>|<struct>|{x = <any>}"),
          Map.entry(
              "statement",
              "a.i += 1|solve a::<obj>.i = <int>|<obj>.d -= <num>|a.f = <num>|a.s += <text>|a.e = <text>|a.day = <time>|a.span = <span>|<obj>.r = <obj>|a.rs += <objs>|a.rs -= <obj>|a.rs = <objs>|a.ns = <ints>|a.ds += <num>|a.st = <struct>|<obj>.st.l += <num>|create B(k = <text>, r = <obj>, ns = <ints>)|delete <obj>|delete <objs>|let v = <any>; v = <any>|let v = <list>; v -= <any>|warn <any>|emit x(v = <any>)|solve <obj> with keep i, increase i|if <bool> { <statement> }|for a in <objs> { <statement> }|attempt { <statement> } else { <statement> }|<statement>; <statement>"));

  private static final Pattern HOLE = Pattern.compile("<(\\w+)>");

  private final Random random;

  CodeGenerator(Random random) {
    this.random = random;
  }

  /** Code that reads the variable or attribute {@code a}. */
  String write(String kind, int depth) {
    String[] halves =
        GRAMMAR
            .get(random.nextInt(30) == 0 && !kind.equals("statement") ? "any" : kind)
            .split("::", -1);
    String[] forms = halves[depth <= 0 || random.nextInt(6) == 0 ? 0 : 1].split("\\|", -1);
    return HOLE.matcher(forms[random.nextInt(forms.length)])
        .replaceAll(hole -> Matcher.quoteReplacement(write(hole.group(1), depth - 1)));
  }
}
