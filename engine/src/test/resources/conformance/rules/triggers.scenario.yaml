# The keys of triggers and rules, and the life of an activation.
schema:
  schema: triggers
  classes:
    Stock:
      attributes: {price: {type: int, default: 50}, market: Market, n: {type: int, default: 0}}
      triggers:
        below: {params: {limit: int}, when: price < limit, do: emit below(limit = limit)}
        always: {perpetual: true, when: price < 10, run: immediate, do: emit always()}
        closed: {when: not market.open, do: emit closed()}
        cheaperThan: {params: {other: Stock}, when: other == null or price < other.price, do: emit cheaper(other = other)}
        next: {on: changed(price), when: value > 60, do: emit next(price = value)}
        each: {perpetual: true, on: changed(price), do: emit each(price = value)}
      rules:
        high: {when: price > 100, do: n += 1}
    Market:
      attributes: {open: {type: bool, default: true}}
      triggers:
        welcome: {auto: true, when: not open, do: emit welcome()}
  rules:
    crowded: {when: count(Stock) > 2, do: emit crowded()}
setup: let s = create Stock()
scenarios:
  - name: a trigger does nothing until it is activated, and then fires once for each activation
    steps:
      - do: s.price = 5; s.price = 50
      - do: let a = activate s.below(40); activate s.below(30); let c = activate s.below(20)
      - {do: s.price = 1; abort 'no', rejected: abort}
      - reopen: true
      - emitted: []
      - do: s.price = 25
      - emitted: [below: {limit: 40}, below: {limit: 30}]
      - {do: "warn text([deactivate a, deactivate c, deactivate c])", warned: ["[false, true, false]"]}
      - do: s.price = 50; s.price = 1
      - emitted: []
  - name: being true at activation or creation counts
    steps:
      - {do: activate s.below(60); abort 'no', rejected: abort}
      - reopen: true
      - do: activate s.below(60); create Market(open = false); let t = create Stock(price = 101)
      - emitted: [below, welcome]
      - expect: t.n == 1
  - name: a perpetual trigger fires again only after its condition has been seen not true
    steps:
      - do: activate s.always(); s.price = 9
      - {do: s.price = 50; abort 'no', rejected: abort}
      - reopen: true
      - do: s.price = 8
      - emitted: [always]
      - do: s.price = 50
      - reopen: true
      - do: s.price = 7
      - emitted: [always]
  - name: an activation fires at most once in a transaction, and a rule each time
    steps:
      - do: activate s.always(); for p in [1, 200, 1, 200] { s.price = p }
      - emitted: [always]
      - expect: s.n == 2
      - do: attempt { s.price = 1; abort 'no' }; s.price = 2
      - emitted: [always]
  - name: another object's change can make a condition true
    steps:
      - do: let m = create Market(); s.market = m; activate s.closed(); let t = create Stock(price = 20); activate s.cheaperThan(t)
      - {do: m.open = false; t.price = 60; abort 'no', rejected: abort}
      - reopen: true
      - do: t.price = 60
      - emitted: [cheaper: {other: t}]
      - do: m.open = false
      - emitted: [closed, welcome]
  - name: an activation ends with its object, and a deleted argument becomes null
    steps:
      - do: let t = create Stock(price = 20); activate s.cheaperThan(t); let a = activate t.below(1)
      - {do: delete t; abort 'no', rejected: abort}
      - reopen: true
      - expect: count(activations()) == 2
      - do: delete t
      - emitted: [cheaper: {other: null}]
      - {do: warn text(deactivate a), warned: ["false"]}
  - name: with 'on', it fires for each occurrence at which 'when' is true
    steps:
      - do: activate s.next(); activate s.each(); s.price = 55
      - {do: s.price = 99; abort 'no', rejected: abort}
      - reopen: true
      - do: s.price = 70; s.price = 70; s.price = 80
      - emitted: [each: {price: 55}, next: {price: 70}, each: {price: 70}, each: {price: 80}]
  - name: a schema-level rule is on once
    steps:
      - do: create Stock(); let t = create Stock()
      - {do: delete t; abort 'no', rejected: abort}
      - reopen: true
      - do: let u = create Stock()
      - emitted: [crowded]
      - do: delete [t, u]; create Stock()
      - emitted: [crowded]
