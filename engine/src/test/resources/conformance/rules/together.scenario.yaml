# Features that meet: deletion, inheritance, savepoints, time and schema change.
schema: &schema
  schema: together
  classes:
    Gate:
      attributes: {open: {type: bool, default: false}, closesAt: instant}
    Order:
      attributes: {gate: {type: Gate, onDelete: clear}, lines: {type: set<Line>, inverse: order}, n: {type: int, default: 0}}
      derived:
        total: sum(lines.amount)
        onRead: {value: total + count(lines), stored: false}
      methods:
        careful: {do: "n += 1; attempt { n = 50 }; n += 1"}
        twoSteps: {do: "create Line(order = self, amount = 1); attempt { n += 1 }; create Line(order = self, amount = 1)"}
        undone: {do: "first(lines).amount += 1; attempt { first(lines).amount += 100; n = 50 }; self.give(null); first(lines).amount += 1"}
        kept: {do: "first(lines).amount += 1; attempt { first(lines).amount += 1 }; first(lines).amount += 1"}
        give: {params: {l: Line}, do: ""}
      constraints:
        small: n < 10
      rules:
        giving: {on: calling(give), do: ""}
      triggers:
        archive:
          on: deleting
          retry: {times: 9, after: 1h}
          do: |
            if not first(Gate).open { abort 'shut' }
            emit archived(total = total, onRead = onRead, amounts = lines.amount)
        alarm: {params: {time: instant}, on: at(time), do: emit alarm(due = due)}
        closing: {on: at(gate.closesAt), do: emit closing(due = due)}
        race: {on: at(gate.closesAt), within: 1h, do: emit won(), timeout: emit lost()}
        totals: {perpetual: true, on: changed(total), run: immediate, do: "emit totals(was = oldValue, now = value)"}
        reads: {perpetual: true, on: changed(onRead), do: emit reads(now = value)}
        given: {on: called(give) as g then changed(n), window: 1d, do: emit given(amount = g.l.amount)}
        again: {within: 1h, timeout: "n += 1; if n < 3 { activate self.again() }"}
    Rush:
      extends: Order
      triggers:
        alarm: {params: {time: instant}, on: at(time - 1h), do: emit rush(due = due)}
    Line:
      attributes: {order: {type: Order, onDelete: cascade}, amount: int}
    Draft:
      transient: true
      attributes: {text: string}
      rules:
        send: {on: changed(text), run: separate, retry: {times: 1, after: 1h}, do: "if not first(Gate).open { abort 'shut' }; emit sent(text = text)"}
setup: let g = create Gate(); let o = create Order(gate = g); create Line(order = o, amount = 5)
scenarios:
  - name: a waiting action reads a deleted object and its deleted parts after a schema change and a restart
    steps:
      - do: activate o.archive(); delete o
      - apply: {<<: *schema, enums: {Unused: [a]}}
      - reopen: true
      - do: g.open = true
      - advance: 1h
      - emitted: [archived: {total: 5, onRead: 6, amounts: [5]}]
  - name: a windowed history keeps a deleted argument through a schema change
    steps:
      - do: activate o.given(); let l = first(Line); o.give(l)
      - do: delete l
      - apply: {<<: *schema, enums: {Unused: [a]}}
      - reopen: true
      - do: o.n = 1
      - emitted: [given: {amount: 5}]
  - name: a separate action outlives its transient object, and sees its last values
    steps:
      - do: let d = create Draft(); d.text = 'first'
      - do: ignore Draft.send { d.text = 'last' }
      - reopen: true
      - do: g.open = true
      - advance: 1h
      - emitted: [sent: {text: last}]
  - name: at follows a parameter, a path and an override
    steps:
      - do: let r = create Rush() as Order; activate o.alarm(now() + 3h); activate r.alarm(now() + 3h); activate o.closing()
      - do: g.closesAt = now() + 9h
      - reopen: true
      - do: o.gate = create Gate(closesAt = now() + 4h)
      - advance: 1d
      - emitted: [rush: {due: "2026-01-01T02:00:00Z"}, alarm, closing: {due: "2026-01-01T04:00:00Z"}]
  - name: a time event before the deadline wins also after downtime, and one at the deadline loses
    steps:
      - do: g.closesAt = now() + 59m; activate o.race()
      - reopen: 1d
      - emitted: [won]
      - do: g.closesAt = now() + 1h; activate o.race()
      - advance: 1d
      - emitted: [lost]
  - name: a savepoint inside a method catches only what its block raised
    steps:
      - do: o.careful()
      - expect: o.n == 2
  - name: a derived value changes once an operation, also with a savepoint in it or when it is computed on read
    steps:
      - do: activate o.totals(); activate o.reads(); o.twoSteps()
      - emitted: [totals: {was: 5, now: 7}, reads: {now: 10}]
      - do: o.undone()
      - emitted: [totals: {was: 7, now: 9}, reads]
      - description: A block that changes it too raises it before it ends, and the events still join up.
        do: o.kept()
      - emitted: [totals: {was: 9, now: 11}, totals: {was: 11, now: 12}, reads, reads]
  - name: a timeout that activates again counts from when it runs
    steps:
      - do: activate o.again()
      - reopen: 10h
      - expect: o.n == 1
      - advance: 2h
      - expect: o.n == 3 and count(activations()) == 0
