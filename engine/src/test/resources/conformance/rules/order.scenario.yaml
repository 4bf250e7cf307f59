# The order of an agenda. Rules are declared against the order in which they must run.
schema:
  schema: order
  classes:
    Tie:
      attributes: {n: {type: int, default: 0}, code: {type: int, unique: true}, x: int, y: int}
      methods:
        both: {do: y = 1; x = 1}
        clash: {params: {n: int}, do: self.n = n; code = 7}
      rules:
        condition: {when: n == 1, do: emit condition()}
        urgent: {when: n == 1, priority: 1, do: emit urgent()}
        lazy: {on: changed(n if value == 1), priority: -1, do: emit lazy()}
        event: {on: changed(n if value == 1), do: emit event()}
        onX: {on: changed(x), do: emit x()}
        onY: {on: changed(y), do: emit y()}
        mends: {on: changed(n if value == 3), do: code = 8}
      constraints:
        zulu: {check: n != 1 or y == 2, repair: emit zulu(); ignore Tie.onY for self; y = 2}
        alpha: {check: n != 1 or x == 2, repair: emit alpha(); ignore Tie.onX for self; x = 2}
        notFive: n != 5
    Child:
      attributes: {parent: Parent, seen: {type: int, default: 0}}
      constraints:
        follows: {check: seen == parent.n, repair: emit path(); seen = parent.n}
    Parent:
      attributes: {n: {type: int, default: 0}, seen: {type: int, default: 0}}
      constraints:
        own: {check: seen == n, repair: emit own(); seen = n}
    Late:
      attributes: {n: int, m: int, k: int}
      constraints:
        notNegative: m >= 0
        settled: {check: n != 1 or k == 1, mode: deferred, repair: emit repair(); k = 1}
      rules:
        condition: {when: n == 1, evaluate: deferred, do: emit condition()}
        first: {on: changed(n), evaluate: deferred, do: emit first(); m = n}
        second: {on: changed(n), evaluate: deferred, do: emit second(); m = 0}
        echo: {on: changed(m if value > 0), priority: -9, do: emit echo()}
        top: {on: changed(n), evaluate: deferred, priority: 9, do: emit top()}
scenarios:
  - name: priority comes first, then events, constraints in declared order, and conditions
    steps:
      - do: let t = create Tie()
      - {do: t.n = 1; abort 'no', rejected: abort}
      - reopen: true
      - do: t.n = 1
      - emitted: [urgent, event, zulu, alpha, condition, lazy]
  - name: events are first come first served
    steps:
      - do: let t = create Tie(); t.both()
      - emitted: [y, x]
  - name: uniqueness comes after events and before constraints
    steps:
      - do: create Tie(code = 7); let t = create Tie()
      - {do: t.clash(5), rejected: Tie.code.unique}
      - reopen: true
      - do: t.clash(3)
      - expect: t.code == 8
  - name: a check queued by an own write comes before one queued through a path
    steps:
      - do: let p = create Parent(); let c = create Child(parent = p)
      - {do: p.n = 1; abort 'no', rejected: abort}
      - reopen: true
      - do: p.n = 1
      - emitted: [own, path]
  - name: the immediate agenda is drained after each deferred action
    steps:
      - do: let l = create Late()
      - {do: l.n = -1, rejected: Late.notNegative}
      - reopen: true
      - do: l.n = 1; emit script()
      - emitted: [script, top, first, echo, second, repair, condition]
