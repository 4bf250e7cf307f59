schema:
  schema: deadlines
  classes:
    Task:
      attributes: {done: {type: bool, default: false}, period: duration, remindAt: instant, day: date, tries: int}
      methods: {beat: ""}
      triggers:
        finish: {params: {tag: int}, when: done, within: period, do: emit finished(), timeout: "emit late(tag = tag, due = due, now = now())"}
        watchdog: {perpetual: true, on: called(beat), within: 1h, do: emit beat(), timeout: emit silent(due = due)}
        stubborn: {within: 1h, retry: {times: 1, after: 1h}, timeout: "if not done { abort 'no' }; emit gaveUp(due = due)"}
      rules:
        remind: {on: at(remindAt), do: emit remind(due = due)}
        onTheDay: {on: at(day), when: not done, do: emit today(due = due)}
setup: let t = create Task(period = 1d)
scenarios:
  - name: firing before the deadline settles it
    steps:
      - do: activate t.finish(1)
      - expect: "[a.trigger == 'Task.finish' and a.object == t and a.deadline == now() + 1d for a in activations(t)] == [true]"
      - {do: t.done = true; abort 'no', rejected: abort}
      - reopen: 23h
      - do: t.done = true
      - advance: 9d
      - emitted: [finished]
  - name: at the deadline itself the timeout wins
    steps:
      - do: activate t.finish(1)
      - reopen: 1d
      - do: t.done = true
      - emitted: [late: {due: "2026-01-02T00:00:00Z"}]
      - expect: count(activations()) == 0
  - name: a period of zero has passed at once, and a null one never does
    steps:
      - do: t.period = 0s; t.done = true; activate t.finish(1)
      - emitted: [late]
      - do: t.period = null; t.done = false; activate t.finish(2)
      - reopen: 999d
      - do: t.done = true
      - emitted: [finished]
  - name: deactivating or deleting ends the deadline
    steps:
      - do: let a = activate t.finish(1); let u = create Task(period = 1h); activate u.finish(2); activate t.finish(3)
      - do: deactivate a; delete u
      - {do: delete t; abort 'no', rejected: abort}
      - reopen: 9d
      - emitted: [late: {tag: 3}]
  - name: after downtime each fires once, in due order, and sees its own time
    steps:
      - do: t.period = 3d; activate t.finish(3); t.period = 1d; activate t.finish(1); t.remindAt = now() + 2d
      - reopen: 10d
      - emitted: [late: {tag: 1, due: "2026-01-02T00:00:00Z", now: "2026-01-11T00:00:00Z"}, remind: {due: "2026-01-03T00:00:00Z"}, late: {tag: 3}]
      - reopen: 10d
      - emitted: []
  - name: a watchdog outlives its timeout, and each firing starts the period afresh
    steps:
      - do: activate t.watchdog()
      - advance: 50m
      - do: t.beat()
      - advance: 50m
      - {do: t.beat(); abort 'no', rejected: abort}
      - reopen: true
      - advance: 5h
      - emitted: [beat, silent: {due: "2026-01-01T01:50:00Z"}]
      - do: t.beat()
      - advance: 1h
      - emitted: [beat, silent: {due: "2026-01-01T07:40:00Z"}]
  - name: a timeout is retried like any separate action
    steps:
      - do: activate t.stubborn()
      - advance: 90m
      - reopen: true
      - do: t.done = true
      - advance: 1h
      - emitted: [gaveUp: {due: "2026-01-01T01:00:00Z"}]
  - name: while suspended, firings settle the deadline and timeouts are logged
    steps:
      - do: let u = create Task(period = 1d); activate t.finish(1); activate u.finish(2); suspend Task.finish
      - do: t.done = true
      - advance: 2d
      - {do: clear Task.finish; abort 'no', rejected: abort}
      - reopen: true
      - emitted: []
      - do: enforce Task.finish
      - emitted: [finished, late: {tag: 2}]
  - name: while ignored, a deadline passes without its timeout
    steps:
      - do: activate t.finish(1); ignore Task.finish
      - reopen: 2d
      - do: enforce Task.finish; t.done = true
      - emitted: []
      - expect: count(activations()) == 0
  - name: at moves with its value, and never occurs while that is null
    steps:
      - do: t.remindAt = now() + 1d
      - do: t.remindAt = now() + 2d
      - {do: t.remindAt = now(); abort 'no', rejected: abort}
      - reopen: true
      - advance: 3d
      - emitted: [remind: {due: "2026-01-03T00:00:00Z"}]
      - do: t.remindAt = now() + 1d
      - do: t.remindAt = null
      - advance: 9d
      - emitted: []
  - name: at occurs at once if it is past, and once for each value
    steps:
      - do: let a = now() - 2d; let b = now() - 1d; t.remindAt = a
      - do: t.remindAt = b
      - emitted: [remind: {due: "2025-12-30T00:00:00Z"}, remind: {due: "2025-12-31T00:00:00Z"}]
      - do: t.remindAt = null
      - reopen: true
      - do: t.remindAt = a
      - do: t.remindAt = b
      - emitted: []
  - name: a date is reached at its start, and the condition is tested then
    steps:
      - do: t.day = today() + 1d; create Task(day = today() + 1d, done = true)
      - reopen: true
      - advance: 1d
      - emitted: [today: {due: "2026-01-02T00:00:00Z"}]
