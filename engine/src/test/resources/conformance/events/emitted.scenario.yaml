# A message is also an event of its transaction.
schema:
  enums:
    Level: [low, high]
  classes:
    Tank:
      attributes: {litres: int, level: Level}
      tasks:
        probe: {returns: int, done: emit probed(depth = result)}
      methods: {leak: "emit spilled(amount = 0.5, tank = self, level = level, note = 1)"}
      rules:
        watch: {on: changed(litres), when: value < oldValue, do: "emit spilled(amount = oldValue - value, tank = self, note = 'x')"}
    Log: {attributes: {amount: decimal}}
  rules:
    # Each of these two is declared before the rule that gives its field a type.
    third: {on: emitted(large), do: emit alarm(twice = size * 2)}
    second: {on: emitted(spilled if amount > 10), do: emit large(size = amount)}
    keep: {on: emitted(spilled), do: create Log(amount = amount)}
    limit: {on: emitted(spilled), when: amount > 100, do: abort 'flood', priority: 1}
    later: {on: emitted(spilled) as s, run: separate, status: ignored, do: "emit later(left = s.tank.litres, high = level == 'high')"}
    sounded: {on: emitted(probed), do: emit sounded(depth = depth + 1)}
    both: {on: emitted(open) then emitted(spilled) as s, window: 1h, do: emit both(amount = s.amount)}
    first: {on: emitted(launch), do: emit tick(left = 2)}
    countdown: {on: emitted(tick if left > 0), do: emit tick(left = left - 1), allowCycle: true}
    forever: {on: emitted(again), do: emit again(), allowCycle: true}
setup: let t = create Tank(litres = 500, level = 'high')
scenarios:
  - name: each emit is an event, with the fields of the message
    steps:
      - do: t.litres = 499; t.leak()
      - emitted: [spilled, spilled]
      - expect: [count(Log) == 2, sum(Log.amount) == 1.5]
  - name: a field keeps its type along a chain of rules
    steps:
      - do: t.litres = 480
      - emitted: [spilled, large: {size: 20}, alarm: {twice: 40}]
  - name: the rule is part of the transaction, which it can refuse
    steps:
      - {do: t.litres = 0, rejected: limit}
      - do: attempt { t.leak(); t.litres = 0 }
      - emitted: []
      - expect: [count(Log) == 0, t.litres == 500]
  - name: a separate action gets the fields
    steps:
      - do: enforce later; t.leak(); t.litres = 600
      - emitted: [spilled, later: {left: 600, high: true}]
  - name: the block of a task emits too
    steps:
      - do: start t.probe()
      - {complete: Tank.probe, result: 3}
      - emitted: [probed, sounded: {depth: 4}]
  - name: a script's message may lack a field, but may not give it another type
    steps:
      - do: emit spilled(other = true); emit spilled(amount = 2)
      - expect: [count(Log) == 2, sum(Log.amount) == 2]
      - {do: emit spilled(amount = 'much'), rejected: second}
  - name: a window remembers a message over a restart, but not a refused one
    steps:
      - {do: "emit open(); abort 'no'", rejected: abort}
      - do: t.leak(); emit open()
      - emitted: [spilled, open]
      - reopen: true
      - do: t.leak()
      - emitted: [spilled, both: {amount: 0.5}]
  - name: a rule may emit what it waits for, until that is a loop
    steps:
      - do: emit launch()
      - emitted: [launch, tick: {left: 2}, tick: {left: 1}, tick: {left: 0}]
      - {do: emit again(), rejected: loop}
