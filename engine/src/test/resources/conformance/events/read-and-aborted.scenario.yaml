# 'read' and 'aborted' in composite events. Each scenario switches on the rules that it is about.
schema:
  classes:
    File:
      attributes: {secret: int, size: int, marks: {type: int, default: 0}}
      derived: {area: size * size}
      methods: {open: return, close: return}
      constraints: {small: {check: size < 100, mode: deferred}}
      rules:
        edit:
          on: read(secret) as r then changed(size)
          status: ignored
          do: marks += 1; emit edit(saw = r.value, size = size)
        nosy: {on: read(secret) then read(secret), window: 1h, status: ignored, do: marks += 1; emit nosy(by = user())}
        pairs: {on: read(secret) then read(secret), when: area > 1, status: ignored, do: emit pairs()}
        either: {on: changed(size) or read(secret), status: ignored, do: emit either()}
        sneak: {on: read(secret) and not called(open), evaluate: deferred, status: ignored, do: emit sneak()}
        apart: {on: read(secret) and called(open), evaluate: separate, status: ignored, do: emit apart()}
        slow: {on: read(secret) then called(close), window: 1h, status: ignored, do: emit slow()}
        faulty: {on: read(secret) or called(close), when: 1 / marks > 0, status: ignored, do: emit faulty()}
        mask: {on: read(secret), status: ignored, do: value = 0}
      triggers:
        once: {on: read(secret) then read(secret), window: 1h, run: immediate, do: emit once()}
  rules:
    unopened: {on: aborted and not called(File.open), run: separate, status: ignored, do: emit unopened()}
    dropped:
      on: changed(File.size) as c then aborted
      run: separate
      status: ignored
      do: emit dropped(tried = c.value, kept = c.object.size)
    late: {on: called(File.open) and aborted, evaluate: deferred, run: separate, status: ignored, do: emit late()}
    thrice: {on: aborted then aborted then aborted, window: 1h, run: separate, status: ignored, do: emit thrice()}
    retried: {on: aborted then called(File.open), window: 1h, run: separate, status: ignored, do: emit retried()}
    stale: {on: called(File.open) then called(File.close) then aborted, window: 1h, run: separate, status: ignored, do: emit stale()}
    one: {on: called(File.open) or aborted, evaluate: deferred, run: separate, status: ignored, do: emit one()}
    fresh: {on: created(File) then read(File.secret) as r, window: 1h, status: ignored, do: emit fresh(saw = r.value)}
setup: let f = create File(secret = 7, size = 1)
scenarios:
  - name: in a transaction that commits, the action is part of it, and sees the true value
    steps:
      - do: enforce File.edit; enforce File.mask
      - do: let s = f.secret; f.size = s + 2; emit after(marks = f.marks)
      - emitted: [edit: {saw: 7, size: 2}, after: {marks: 1}]
      - do: f.size = 3
      - emitted: []
  - name: a match with a read outlives a refusal, and runs once, on what is left
    steps:
      - do: enforce File.edit
      - {do: let s = f.secret; f.size = 100, rejected: File.small}
      - emitted: [edit: {saw: 7, size: 1}]
      - expect: f.marks == 1
  - name: a match without one does not
    steps:
      - do: enforce File.either
      - {do: f.size = 100, rejected: File.small}
      - emitted: []
      - {do: "f.size = 2; if f.secret > 0 { abort 'no' }", rejected: abort}
      - emitted: [either]
  - name: the reads of queries add up in a window, over a restart, until they expire
    steps:
      - do: enforce File.nosy
      - expect: f.secret == 7
      - reopen: true
      - {expect: f.secret == 7, user: eve}
      - emitted: [nosy: {by: eve}]
      - expect: f.secret == 7
      - advance: 1h
      - expect: [f.secret == 7, f.marks == 1]
      - emitted: []
  - name: one query can match several times, if the condition holds
    steps:
      - do: enforce File.pairs
      - expect: f.secret + f.secret == 14
      - do: f.size = 2
      - expect: f.secret == 7
      - emitted: []
      - expect: f.secret + f.secret + f.secret + f.secret + f.secret == 35
      - emitted: [pairs, pairs]
  - name: a deferred rule sees the whole of a refused transaction or a query
    steps:
      - do: enforce File.sneak
      - {do: "let s = f.secret; f.open(); abort 'no'", rejected: abort}
      - emitted: []
      - {do: "let s = f.secret; abort 'no'", rejected: abort}
      - expect: f.secret + f.secret == 14
      - emitted: [sneak, sneak]
  - name: a separate condition outlives a refusal too
    steps:
      - do: enforce File.apart
      - {do: "let s = f.secret; f.open(); abort 'no'", rejected: abort}
      - emitted: [apart]
  - name: a refused read stays in its window, and a surviving match empties that
    steps:
      - do: enforce File.slow
      - {do: "let s = f.secret; abort 'no'", rejected: abort}
      - reopen: true
      - {do: "f.close(); abort 'no'", rejected: abort}
      - emitted: [slow]
      - do: f.close()
      - emitted: []
  - name: a savepoint does not take back a read, nor its match
    steps:
      - do: enforce File.edit
      - do: attempt { let s = f.secret; abort 'no' }; f.size = 2
      - emitted: [edit: {size: 2}]
      - do: attempt { let s = f.secret; f.size = 3; abort 'no' }; f.size = 4
      - emitted: [edit: {size: 4}]
      - {do: "attempt { let s = f.secret; f.size = 5; abort 'no' }; abort 'no'", rejected: abort}
      - emitted: [edit: {size: 4}]
      - expect: f.marks == 3
  - name: a savepoint without a read is simply undone
    steps:
      - do: enforce File.edit
      - do: let s = f.secret; attempt { f.size = 2; abort 'no' }
      - emitted: []
  - name: a deferred rule hears of a read in an undone block, but not of the call
    steps:
      - do: enforce File.sneak
      - do: attempt { let s = f.secret; f.open(); abort 'no' }
      - emitted: [sneak]
  - name: a condition that fails after a query is listed, and the other rules still fire
    steps:
      - do: enforce File.faulty; enforce File.either
      - expect: f.secret == 7
      - emitted: [either]
      - expect: count(failures()) == 1
  - name: a trigger is spent by a match in a query
    steps:
      - do: activate f.once()
      - expect: f.secret + f.secret + f.secret + f.secret == 28
      - emitted: [once]
      - expect: count(activations()) == 0
  - name: a read of an object that never came to be still counts
    steps:
      - do: enforce fresh
      - {do: "let g = create File(secret = 3); let s = g.secret + g.secret; abort 'no'", rejected: abort}
      - emitted: [fresh: {saw: 3}]
      - reopen: true
      - expect: count(failures()) == 0
  - name: aborted sees the events of its transaction, but not those of an undone block
    steps:
      - do: enforce unopened
      - {do: "f.open(); abort 'no'", rejected: abort}
      - emitted: []
      - {do: "attempt { f.open(); abort 'no' }; abort 'no'", rejected: abort}
      - emitted: [unopened]
  - name: its labels have the values that were refused, and the action the state that is left
    steps:
      - do: enforce dropped; enforce late
      - do: f.size = 2; f.open()
      - {do: f.size = 100; f.open(), rejected: File.small}
      - emitted: [dropped: {tried: 100, kept: 2}, late]
  - name: aborted stays in a window
    steps:
      - do: enforce thrice; enforce retried
      - {do: "abort 'no'", rejected: abort}
      - {do: "abort 'no'", rejected: abort}
      - reopen: true
      - {do: "abort 'no'", rejected: abort}
      - do: f.open()
      - emitted: [thrice, retried]
  - name: the other events of a refused transaction do not
    steps:
      - do: enforce stale
      - {do: "f.open(); abort 'no'", rejected: abort}
      - {do: "f.close(); abort 'no'", rejected: abort}
      - do: f.open()
      - emitted: []
      - {do: "f.close(); abort 'no'", rejected: abort}
      - emitted: [stale]
  - name: an earlier match that is undone does not hide the one with aborted
    steps:
      - do: enforce one
      - {do: "f.open(); abort 'no'", rejected: abort}
      - emitted: [one]
