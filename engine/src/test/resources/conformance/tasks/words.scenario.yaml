schema:
  schema: words
  classes:
    Race:
      attributes: {start: int, cancel: bool, tasks: int, result: string, kept: string}
      methods:
        go: start = 1; cancel = true; tasks = start + 1; start time()
      tasks:
        time: {returns: string, done: "kept = result ?? 'none'; result = event.result"}
    Watch:
      attributes: {n: int}
      methods:
        start: {params: {by: int}, returns: Watch, do: "n = by; return self"}
        twice: start(1).start(n + 1)
scenarios:
  - name: the new words stay usable as names, and an attribute hides the result
    steps:
      - do: let r = create Race(); r.go(); let start = 5; start += 1
      - expect: [r.tasks == 2, start == 6, count(tasks()) == 1]
      - {complete: time, result: "'fast'"}
      - expect: [r.kept == 'none', r.result == 'fast']
  - name: before a bracket, start is a call only if there is such a method
    steps:
      - do: let w = create Watch(); w.twice(); create Race(); start (first(Race)).time()
      - expect: w.n == 2
      - running: [time]
      - do: cancel (first(Race)).time
      - running: []
