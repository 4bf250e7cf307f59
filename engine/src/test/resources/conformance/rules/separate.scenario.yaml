# Separate actions: order, retries, compensation, and what they keep of their firing.
schema:
  schema: separate
  classes:
    Gate: {attributes: {open: {type: bool, default: false}}}
    Job:
      attributes: {name: string, gate: Gate, done: {type: int, default: 0}, tags: list<string>, n: int, upTo: int}
      derived: {shout: upper(name)}
      triggers:
        work:
          on: changed(name)
          retry: {times: 3, after: 1m}
          do: |
            done += 1
            if not gate.open { abort 'shut' }
            emit worked(at = now(), by = user(), name = value, was = oldValue)
          compensate: emit undone(at = now(), by = user(), name = value)
        report:
          when: name != null
          retry: {times: 1, after: 1h}
          do: |
            if not first(Gate).open { abort 'shut' }
            emit report(shout = shout, tags = tags, open = gate.open)
        hopeless: {when: "true", do: abort 'no', compensate: abort 'worse'}
      rules:
        relay: {on: changed(n), when: n <= upTo, run: separate, do: n += 1, allowCycle: true}
setup: let g = create Gate(); let j = create Job(gate = g)
scenarios:
  - name: a retry waits twice as long each time, keeps its user and event, and commits once
    steps:
      - do: activate j.work()
      - {do: j.name = 'lost'; abort 'no', rejected: abort}
      - {do: j.name = 'first', user: ada}
      - advance: 2m
      - reopen: true
      - {do: j.name = 'second'; g.open = true, user: bob}
      - expect: j.done == 0 and count(failures()) == 0
      - advance: 1h
      - emitted: [worked: {at: "2026-01-01T00:03:00Z", by: ada, name: first, was: null}]
      - expect: j.done == 1
  - name: after the last failure it is listed and compensated
    steps:
      - {do: activate j.work(); j.name = 'first', user: ada}
      - advance: 6m
      - {do: g.open = true; abort 'no', rejected: abort}
      - reopen: true
      - emitted: []
      - advance: 1h
      - emitted: [undone: {at: "2026-01-01T00:07:00Z", by: ada, name: first}]
      - reopen: true
      - expect:
          - j.name == 'first' and j.done == 0 and count(failures()) == 1
          - all(f.id > 0 and f.rule == 'Job.work' and f.object == j and f.attempts == 4 and contains(f.message, 'shut') for f in failures())
  - name: it reads the last values of a deleted object, also after a restart
    steps:
      - do: let h = create Gate(); let k = create Job(name = 'gone', tags = ['a', 'b'], gate = h); activate k.report()
      - do: k.name = 'last'; delete k
      - do: delete h
      - {do: g.open = true; abort 'no', rejected: abort}
      - reopen: true
      - do: g.open = true
      - advance: 1h
      - emitted: [report: {shout: LAST, tags: [a, b], open: false}]
  - name: a compensation that fails is a failure of its own
    steps:
      - do: activate j.hopeless()
      - reopen: true
      - expect: count(failures()) == 2 and any(contains(f.message, 'worse') for f in failures())
  - name: a chain of ten thousand ends, and a longer one fails as a loop
    steps:
      - do: j.upTo = 10000; j.n = 1
      - expect: j.n == 10001 and count(failures()) == 0
      - do: j.upTo = 10001; j.n = 1
      - expect: j.n == 10001 and contains(first(failures()).message, 'loop')
