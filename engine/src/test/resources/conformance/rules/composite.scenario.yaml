schema:
  schema: composite
  classes:
    Box:
      attributes: {armed: {type: bool, default: true}}
      methods:
        a: {params: {n: int}, do: ""}
        b: ""
        c: ""
      triggers:
        both: {perpetual: true, on: called(a) and called(b), do: emit both()}
        either: {perpetual: true, on: called(b) or called(c), do: emit either()}
        ordered: {perpetual: true, on: called(a) as p then called(b), window: 10m, do: emit ordered(n = p.n)}
        thrice: {perpetual: true, on: called(a) as p then called(a) then called(a) as q, window: 10m, do: "emit thrice(first = p.n, last = q.n)"}
        without: {perpetual: true, on: called(b) and not called(c), do: emit without()}
        notSince: {perpetual: true, on: called(a) as p then not called(b), evaluate: deferred, do: emit notSince(n = p.n)}
        loosest: {perpetual: true, on: called(c) or called(a) then called(b), do: emit loosest()}
        bracketed: {perpetual: true, on: (called(c) or called(a)) then called(b), do: emit bracketed()}
        atCommit: {perpetual: true, on: called(b) or called(c), evaluate: deferred, do: emit atCommit()}
        guarded: {perpetual: true, on: called(a if n > 5) then called(b), window: 1h, when: armed, do: emit guarded()}
        farewell: {on: called(a) as p then deleting, window: 1h, evaluate: deferred, do: emit farewell(n = p.n)}
        epitaph: {on: called(a) as p then deleting, window: 1h, evaluate: separate, do: emit epitaph(n = p.n)}
    Lamp:
      attributes: {lit: bool}
  rules:
    across: {on: created(Lamp) as l then called(Box.c) as k, window: 1h, do: "emit across(lit = l.object.lit, box = k.object)"}
setup: let x = create Box(); let y = create Box()
scenarios:
  - name: without a window the history is one transaction, and one object
    steps:
      - do: activate x.both(); activate y.both(); x.a(1)
      - {do: x.a(1); x.b(); abort 'no', rejected: abort}
      - reopen: true
      - do: x.b(); y.a(1)
      - emitted: []
      - do: x.b(); x.a(1); x.a(1)
      - emitted: [both]
  - name: or fires for each, and once when it is matched at commit
    steps:
      - do: activate x.either(); activate x.atCommit()
      - {do: x.b(); abort 'no', rejected: abort}
      - reopen: true
      - do: x.b(); x.c()
      - emitted: [either, either, atCommit]
  - name: a window is durable, gives the earliest occurrence, and holds what is less than that old
    steps:
      - do: activate x.ordered(); x.b(); x.a(1)
      - advance: 5m
      - do: x.a(2); x.a(3)
      - {do: x.b(); abort 'no', rejected: abort}
      - reopen: 5m
      - do: x.b(); x.b()
      - emitted: [ordered: {n: 2}]
  - name: A then A then A needs three, and firing empties the history
    steps:
      - do: activate x.thrice(); x.a(1); x.a(2)
      - {do: x.a(9); abort 'no', rejected: abort}
      - reopen: true
      - do: x.a(3); x.a(4); x.a(5)
      - emitted: [thrice: {first: 1, last: 3}]
      - do: attempt { x.a(9); abort 'no' }; x.a(6)
      - emitted: [thrice: {first: 4, last: 6}]
  - name: each activation has its own history
    steps:
      - do: activate x.ordered(); x.a(1); activate x.ordered(); x.a(2)
      - reopen: true
      - do: x.b()
      - emitted: [ordered: {n: 1}, ordered: {n: 2}]
  - name: not means did not occur, and after then, not since
    steps:
      - do: activate x.without(); activate y.notSince(); x.c(); x.b(); y.a(1); y.b()
      - {do: x.b(); y.a(1); abort 'no', rejected: abort}
      - reopen: true
      - emitted: []
      - do: x.b(); y.a(1); y.b(); y.a(2)
      - emitted: [without, notSince: {n: 2}]
  - name: or binds loosest, unless there are brackets
    steps:
      - do: activate x.loosest(); activate x.bracketed(); x.c()
      - emitted: [loosest]
      - do: x.c(); x.b()
      - emitted: [loosest, bracketed]
  - name: a filter picks occurrences, and a false condition leaves the history alone
    steps:
      - do: activate x.guarded(); x.a(5); x.b(); x.armed = false; x.a(6); x.b()
      - reopen: true
      - emitted: []
      - do: x.armed = true; x.b()
      - emitted: [guarded]
  - name: a match may end with the deletion of its object
    steps:
      - do: activate x.farewell(); activate x.epitaph(); activate y.farewell(); x.a(4)
      - {do: delete x; abort 'no', rejected: abort}
      - reopen: true
      - do: delete [x, y]
      - emitted: [epitaph: {n: 4}, farewell: {n: 4}]
  - name: a schema-level history spans objects, and keeps the last values of deleted ones
    steps:
      - do: let l = create Lamp(lit = true)
      - do: delete l
      - {do: x.c(); abort 'no', rejected: abort}
      - reopen: true
      - do: y.c()
      - emitted: [across: {lit: true, box: y}]
