schema:
  schema: operators
  zone: Europe/Oslo
  enums: {Level: [low, medium, high]}
  classes:
    Box:
      attributes: {i: int, d: decimal, f: double, s: string, b: bool, day: date, at: instant, span: duration, level: Level, next: Box}
clock: 2026-03-28T23:30:00Z
setup: let none = create Box(); let box = create Box(i = 2, d = 2.50, f = 0.5, s = 'abc', b = true, level = 'medium')
scenarios:
  - name: literals
    steps:
      - expect:
          - text(0.10) == '0.10' and text(007) == '7'
          - 9223372036854775807 > 0 and -9223372036854775808 < 0
          - |
            "it's" == 'it\'s' and length('\n\t\\\"') == 4 and '\u00e9' == 'é' and '\101\s' == 'A '
          - "'a // b' == 'a ' + '// b' // a comment"
          - 500ms * 2 == 1s and 60s == 1m and 60m == 1h and 24h == 1d and 7d == 1w and 1.5h == 90m and 1d12h == 36h
          - "{city = 'Oslo', zip = 1}.city == 'Oslo'"
          - "{a = 1, b = 2} == {b = 2, a = 1.0}"
          - "[1, 2,] == [1.0, 2.00] and [1, 2] != [2, 1] and [] == []"
  - name: precedence, from loosest to tightest
    steps:
      - expect:
          - not (true or true implies false)
          - false implies false implies false
          - true or false and false
          - (not false and false) == false
          - not 1 == 2
          - not 1 in [2]
          - box.i ?? 5 == 2
          - (box.i ?? 1 + 5) == 2
          - 1 + 2 * 3 == 7 and 10 - 3 - 2 == 5 and 12 / 3 / 2 == 2 and 7 - 5 % 3 == 5
          - -box.i * 3 == -6 and - -2 == 2 and 1 - -1 == 2 and 3-1 == 2
          - (if true then 1 else 2 + 5) == 1 and 1 + (if false then 1 else 2) == 3
          - (if false then 1 else if true then 2 else 3) == 2
          - "!false && (false || true)"
  - name: equality and membership treat null as a value
    steps:
      - expect:
          - none.i == null and null == null and none.i != 1 and none.i == none.d
          - none.i in [1, null] and none.i not in [1] and 1 not in [] and null not in [1]
          - none.next not in Box and none.next == none.next.next
          - 1.0 == 1.00 and 1 == 1.0 and box.f == 0.5 and 2.5 in [box.d] and 2 in [1.5, 2.0] and 0.5 in [box.f]
          - box.level in ['medium', 'high'] and none.level not in ['low']
  - name: ordering and arithmetic on null are unknown
    steps:
      - expect:
          - (none.i < 1) == null and (1 >= none.d) == null and (none.s < 'a') == null and (none.level > 'low') == null
          - none.i + 1 == null and 1 / none.i == null and none.i / 0 == null and -none.d == null and 'a' + none.s == null
          - none.day + 1d == null and none.at - now() == null and none.span * 2 == null and none.day.year == null
          - abs(none.i) == null and round(none.d, 2) == null and length(none.s) == null and matches(none.s, 'a') == null
          - text(none.i) == null and sqrt(none.f) == null and date(none.s) == null and range(0, none.i) == []
          - (none.i ?? none.d ?? 3) == 3 and (if none.b then 1 else 2) == 2
  - name: logic has three values
    steps:
      - expect:
          - (none.b and false) == false and (false and none.b) == false and (none.b and true) == null and (true and none.b) == null
          - (none.b or true) == true and (true or none.b) == true and (none.b or false) == null and (false or none.b) == null
          - (not none.b) == null and (none.b and none.b) == null
          - (none.b implies true) == true and (false implies none.b) == true and (true implies none.b) == null and (none.b implies false) == null
          - all([true, null]) == null and all([null, false]) == false and any([null, true]) == true and any([false, null]) == null
          - all(x > 0 for x in range(0, 0)) and not any(x > 0 for x in range(0, 0))
  - name: operators stop once the result is known
    steps:
      - expect:
          - true or 1 / 0 > 0
          - not (false and 1 / 0 > 0)
          - false implies 1 / 0 > 0
          - (1 ?? 1 / 0) == 1 and (if true then 1 else 1 / 0) == 1
      - {do: let x = none.b and 1 / 0 > 0, rejected: error}
  - name: decimals are exact and keep their scale
    steps:
      - expect:
          - 0.1 + 0.2 == 0.3 and 7 / 2 == 3.5 and text(6 / 2) == '3' and text(100 / 0.1) == '1000'
          - text(1 / 3) == '0.3333333333333333333333333333333333'
          - text(2 / 3) == '0.6666666666666666666666666666666667'
          - text(20000000000000000000000000000000001.0 / 2) == '10000000000000000000000000000000000'
          - text(box.d * 2) == '5.00' and text(box.d + 1) == '3.50' and text(-box.d) == '-2.50' and text(0.0000001 * 0.1) == '0.00000001'
          - -7 % 3 == -1 and 7.5 % 2 == 1.5 and 9223372036854775807 + 1.0 == 9223372036854775808.0
          - 9007199254740993 > 9007199254740992.0
  - name: overflow and division by zero are errors
    steps:
      - {do: let x = 9223372036854775807 + 1, rejected: error}
      - {do: let x = -9223372036854775808 - 1, rejected: error}
      - {do: let x = 4294967296 * 4294967296, rejected: error}
      - {do: let x = abs(-9223372036854775808), rejected: error}
      - {do: "let x = sum([9223372036854775807, 1])", rejected: error}
      - {do: "let x = pow(2, 63)", rejected: error}
      - {do: let x = floor(10000000000000000000.5), rejected: error}
      - {do: let x = 1 / 0, rejected: error}
      - {do: let x = 1 % 0, rejected: error}
      - {do: let x = 1.5 / 0.0, rejected: error}
      - {do: let x = box.f / 0, rejected: error}
      - {do: let x = 1h / 0, rejected: error}
      - {do: let x = sqrt(-1), rejected: error}
      - {do: "let x = pow(box.f, -5000)", rejected: error}
      - {do: let x = now() + 1w * 9999999999999, rejected: error}
  - name: functions on numbers
    steps:
      - expect:
          - abs(-2) == 2 and text(abs(-2.50)) == '2.50' and abs(-1h) == 1h and abs(-box.f) == 0.5
          - floor(-1.5) == -2 and ceil(-1.5) == -1 and ceil(box.f) == 1 and floor(3) == 3
          - round(2.5, 0) == 3 and round(-2.5, 0) == -3 and round(1.005, 2) == 1.01 and text(round(2, 2)) == '2.00'
          - round(1250, -2) == 1300 and round(box.f) == 1
          - text(pow(2, 10)) == '1024' and text(pow(1.10, 2)) == '1.2100' and pow(2.0, -2) == 0.25 and pow(0, 0) == 1
          - pow(1, 1000000) == 1 and pow(-1, 1000001) == -1 and pow(-1, -9223372036854775808) == 1 and pow(0, 1000000) == 0
          - text(pow(4, 0.5)) == '2.0' and text(sqrt(9)) == '3.0'
          - round(200000 * 0.05 / 12 / (1 - pow(1 + 0.05 / 12, -360)), 2) == 1073.64
          - min(1, 2.5) == 1 and max(1, 2.5) == 2.5 and min(none.i, 3) == 3 and max('a', 'b') == 'b' and max(1h, 1d) == 1d
      - do: box.i = pow(2, 3) + floor(2.7) + ceil(0.1) + 7 % 4; box.d = box.i; box.f = box.d
      - expect: box.f == 14
  - name: functions on text
    steps:
      - expect:
          - length('') == 0 and length('a😀é') == 3
          - lower('ÅI') == 'åi' and upper('åi') == 'ÅI' and trim(' \ta b\n') == 'a b'
          - startsWith('abc', 'ab') and startsWith('abc', '') and contains('abc', 'bc') and not contains('abc', 'B')
          - matches('1234', '\\d{4}') and not matches('12345', '\\d{4}') and matches('Ab1', '(?=.*\\d).+')
          - "'a' < 'b' and 'Z' < 'a' and 'a' < 'ab'"
          - text(true) == 'true' and text(90m) == '1h30m' and text(box.level) == 'medium' and text(box) == 'Box#2'
          - text([1, null]) == '[1, null]' and text({a = 'x'}) == "{a = 'x'}"
          - text(date('2026-01-31')) == '2026-01-31' and text(now()) == '2026-03-28T23:30:00Z'
          - "'is ' + box.level == 'is medium'"
      - {do: "let x = matches('a', '(')", rejected: error}
  - name: enums are ordered as declared
    steps:
      - do: create Box(level = 'high'); create Box(level = 'low')
      - expect:
          - box.level > 'low' and box.level < 'high' and 'high' > box.level
          - max(Box.level) == 'high' and min(Box.level) == 'low' and max(box.level, 'high') == 'high'
          - "[b.level for b in Box sort by b.level] == ['low', 'medium', 'high', null]"
          - "[b.level for b in Box sort by b.level desc] == ['high', 'medium', 'low', null]"
          - (none.level ?? 'high') > box.level
  - name: literal text in a variable can be an enum value
    steps:
      - do: for l in ['low', 'high'] { create Box(level = l) }; let l = 'high'; box.level = l
      - expect: "Box.level == [null, 'high', 'low', 'high']"
      - {do: let l = 'huge'; box.level = l, rejected: error}
      - do: let s = ''; s = box.s; none.b = box.level == s
      - expect: none.b == false
  - name: dates, instants and durations
    steps:
      - expect:
          - date('2026-02-28') + 1d == date('2026-03-01') and date('2026-03-01') - 1w == date('2026-02-22')
          - 48h + date('2026-03-28') == date('2026-03-30') and date('2026-03-30') - date('2026-03-28') == 2d
          - now() + 1d - now() == 24h and instant('2026-03-30') - instant('2026-03-29') == 23h
          - 1h * 1.5 == 90m and 2 * 1h == 2h and 1h * box.f == 30m and 1h / 4 == 15m and 1h / 30m == 2 and 100m % 1h == 40m and -1h < 0s
          - plusMonths(date('2026-01-31'), 1) == date('2026-02-28') and plusMonths(date('2024-03-31'), -1) == date('2024-02-29')
          - years(date('2000-03-30'), today()) == 25 and years(date('2000-03-29'), today()) == 26 and years(today(), date('2024-01-01')) == -2
      - {do: let x = today() + 1h, rejected: error}
      - {do: let x = date('2026-02-30'), rejected: error}
      - {do: let x = instant('soon'), rejected: error}
  - name: dates are those of the schema's zone
    steps:
      - expect:
          - today() == date('2026-03-29') and date(now()) == today() and now().day == 29 and now().month == 3 and today().year == 2026
          - instant(today()) == instant('2026-03-28T23:00:00Z') and instant('2026-07-01T12:00:00') == instant('2026-07-01T10:00:00Z')
          - instant('2026-01-01T12:00:00+02:00') == instant('2026-01-01T10:00:00Z')
          - plusMonths(instant('2026-03-01T12:00:00'), 1) == instant('2026-04-01T12:00:00')
  - name: user() is the transaction's user, or null
    steps:
      - {expect: user() == null}
      - {expect: user() == 'ada', user: ada}
