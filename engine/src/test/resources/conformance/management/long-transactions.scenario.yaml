schema:
  classes:
    Seat:
      attributes: {taken: {type: int, default: 0}, log: list<string>}
      constraints:
        counted: taken >= 0
      methods:
        take: {params: {who: string}, do: "undo self.release(who); taken += 1"}
        release: {params: {who: string}, do: "taken -= 1; log += who"}
        holdAll: {params: {names: list<string>}, do: "undo self.note(names)"}
        note: {params: {names: list<string>}, do: "log += join(names, '+')"}
    Trip:
      attributes: {nights: {type: int, default: 0}, beds: {type: int, default: 0}, paid: {type: int, default: 0}, rate: {type: int, default: 1}}
      constraints:
        housed: {check: beds == nights, mode: final}
        settled: {check: paid >= nights / rate, mode: final, repair: paid = nights}
    Shelf:
      attributes: {width: int, depth: int}
      design:
        width: {ask: Width?, conditions: [{check: value >= 50, advice: [increase]}]}
        depth: {ask: Depth?}
  constraints:
    few: {check: count(Trip) <= 2, mode: final}
setup: let s = create Seat(); let t = create Trip(); let shelf = create Shelf()
scenarios:
  - name: outside a step, undo does nothing and a final constraint is deferred
    steps:
      - do: s.take('ann'); t.nights = 2; t.beds = 2
      - {do: t.nights = 3, rejected: Trip.housed}
      - {do: s.take('bob'), in: a}
      - cancel: a
      - expect: [s.taken == 1, "s.log == ['bob']", t.paid == 2]
  - name: a repair waits for the finish
    steps:
      - {do: t.nights = 2; t.beds = 2, in: a}
      - expect: t.paid == 0
      - finish: a
      - expect: t.paid == 2
  - name: an error in a final check leaves it pending
    steps:
      - {do: t.rate = 0, in: a}
      - {finish: a, rejected: Trip.settled}
      - do: t.rate = 1
      - finish: a
  - name: a shared check stays pending until the last of its owners ends
    steps:
      - {do: t.nights = 1, in: a}
      - {do: t.nights = 2, in: b}
      - finish: a
      - do: t.beds = 7
      - {finish: b, rejected: Trip.housed}
      - {do: t.beds = 2, in: b}
      - finish: b
      - {do: t.beds = 7, rejected: Trip.housed}
  - name: a schema-level constraint can be pending
    steps:
      - {do: create Trip(); let extra = create Trip(), in: a}
      - {finish: a, rejected: few}
      - do: delete extra
      - finish: a
  - name: the check of a deleted object is no obstacle
    steps:
      - {do: t.nights = 1, in: a}
      - do: delete t
      - finish: a
  - name: calls run newest first, with the arguments as they were
    steps:
      - {do: "let names = ['x']; s.holdAll(names); names += 'y'; s.take('ann')", in: a}
      - {do: "attempt { s.take('never'); abort 'no' }; s.take('bob')", in: a}
      - reopen: true
      - cancel: a
      - expect: [s.taken == 0, "s.log == ['bob', 'ann', 'x']"]
      - {cancel: a, rejected: error}
  - name: finishing forgets the calls, and frees the name
    steps:
      - {do: s.take('ann'), in: a}
      - finish: a
      - {do: s.take('bob'), in: a}
      - cancel: a
      - expect: [s.taken == 1, "s.log == ['bob']"]
  - name: a deadline cancels, also one that passes while the database is closed
    steps:
      - {do: s.take('ann'), in: a, deadline: 1h}
      - {do: s.take('bob'), in: b, deadline: 3h}
      - advance: 1h
      - expect: "s.log == ['ann']"
      - reopen: 1d
      - expect: "s.log == ['ann', 'bob']"
  - name: a refused cancel changes nothing, is listed, and can be retried
    steps:
      - {do: s.take('ann'); t.nights = 1, in: a, deadline: 1h}
      - advance: 2h
      - expect: [s.taken == 1, "[f.rule for f in failures()] == ['cancel']"]
      - {cancel: a, rejected: Trip.housed}
      - expect: [count(failures()) == 1, first(failures()).attempts == 2]
      - do: t.nights = 0
      - cancel: a
      - expect: [s.taken == 0, count(failures()) == 0]
  - name: a question is stored, and its answer resumes the search
    steps:
      - {do: solve shelf, in: a}
      - expect: shelf.width == null
      - {finish: a, rejected: error}
      - reopen: 1d
      - {answer: a, answers: {width: [40]}}
      - do: s.take('others go on')
      - {answer: a, answers: {width: [60], depth: [25]}}
      - expect: [shelf.width == 60, shelf.depth == 25]
      - finish: a
  - name: a schema change passes over pending checks, and keeps the calls
    steps:
      - {do: s.take('ann'); t.nights = 1, in: a}
      - allowDrop: true
        apply:
          classes:
            Seat:
              attributes: {taken: int, log: list<string>}
              methods:
                release: {params: {who: string}, do: "taken -= 1; log += 'new ' + who"}
            Trip:
              attributes: {nights: int, beds: int}
              constraints:
                housed: {check: nights == beds, mode: final}
      - {finish: a, rejected: Trip.housed}
      - do: t.beds = 1
      - cancel: a
      - expect: "s.log == ['new ann']"
  - name: a constraint that stops being final must hold at once
    steps:
      - {do: t.nights = 1, in: a}
      - allowDrop: true
        rejected: Trip.housed
        apply:
          classes:
            Trip:
              attributes: {nights: int, beds: int}
              constraints:
                housed: {check: beds == nights, mode: deferred}
