schema:
  schema: sources
  enums: {Finish: [raw, painted, chromed]}
  classes:
    Bolt: {key: code, attributes: {code: string, size: int}}
    Count:
      attributes: {n: int, least: int, most: int, begin: int}
      design:
        n:
          generate: {from: 0, to: 10, step: 3, start: begin}
          conditions:
            - {check: "value >= (least ?? 0)", advice: [increase]}
            - {check: "value <= (most ?? 99)", advice: [decrease]}
    Kinds:
      attributes: {x: double, wait: duration, day: date, down: int, finish: Finish, sizes: list<int>}
      design:
        description: One entry for each kind of grid.
        x:
          generate: {from: 0.1, to: 0.3, step: 0.1}
          conditions: [{check: value > 0.25, advice: increase}]
        wait:
          generate: {from: 30m, to: 2h, step: 45m}
          conditions: [{check: value > 1h, advice: increase}]
        day:
          generate: {from: 2026-02-27, to: today() + 90d, step: 1d}
          conditions: [{check: value.month == 3, advice: increase}]
        down:
          generate: {from: 10, to: 1, step: -1}
          conditions: [{check: value < 8, advice: increase}]
        finish:
          retrieve: [raw, painted, chromed]
          conditions: [{check: "value != 'raw'", advice: increase}]
        sizes: {calculate: "[down, down * 2]"}
    Joint:
      attributes: {hole: int, bolt: Bolt}
      design:
        hole: {generate: {from: 4, to: 9}}
        bolt:
          retrieve: "[b for b in Bolt if b.size == hole]"
          conditions: [{check: value != null, advice: increase hole}]
    Bare:
      attributes: {bolt: Bolt}
      design: {bolt: {retrieve: "[b for b in Bolt if b.size > 100]"}}
    Shelf:
      attributes: {width: int, boards: int, bolt: Bolt}
      design:
        bolt: {ask: "Which bolt?"}
        boards: {generate: {from: 1, to: 2}}
        width:
          ask: Width?
          conditions:
            - {check: value * boards >= 100, advice: [increase, increase boards]}
    Ratio:
      attributes: {d: int, q: decimal, guarded: bool}
      design:
        d:
          generate: {from: 0, to: 3}
          conditions: [{check: value > 0 or not guarded, advice: increase}]
        q: {calculate: 10 / d}
setup: create Bolt(code = 'm6', size = 6); create Bolt(code = 'm8', size = 8)
scenarios:
  - name: a grid begins at from, and stays within to
    steps:
      - do: let a = create Count(); solve a; let b = create Count(least = 7); solve b
      - expect: [a.n == 0, b.n == 9]
      - {do: solve create Count(least = 10), rejected: Count.design}
  - name: a grid begins at start, and moves both ways from it
    steps:
      - do: let a = create Count(begin = 6); solve a; let b = create Count(begin = 6, most = 2); solve b
      - expect: [a.n == 6, b.n == 0]
  - name: a start between two points is tried first, and one outside becomes the nearest point
    steps:
      - do: |
          create Count(begin = 4); create Count(begin = 4, least = 5); create Count(begin = 4, most = 3)
          create Count(begin = -5); create Count(begin = 50); create Count(begin = 10); create Count(begin = 10, most = 9)
          for c in Count { solve c }
      - expect: "Count.n == [4, 6, 3, 0, 9, 10, 9]"
  - name: advice that leads to and fro ends
    steps:
      - {do: "solve create Count(least = 4, most = 5)", rejected: Count.design}
  - name: grids of doubles, durations and dates, a falling grid, a plain list and a calculated list
    steps:
      - do: let k = create Kinds(); solve k
      - expect: [k.x == 0.3, k.wait == 75m, k.day == date('2026-03-01'), k.down == 7, k.finish == 'painted', "k.sizes == [7, 14]"]
  - name: a list is retrieved anew when what it reads has moved, and its conditions see null while it is empty
    steps:
      - do: let j = create Joint(); solve j
      - expect: [j.hole == 6, j.bolt.code == 'm6']
  - name: an entry without candidates has no solution
    steps:
      - {do: solve create Bare(), rejected: Bare.design}
  - name: a move asks again, and a reference is answered by its key
    steps:
      - do: let s = create Shelf(); solve s
        answers: {width: [60, 80, 120, 500], bolt: [m8]}
      - expect: [s.width == 120, s.boards == 1, s.bolt.size == 8]
  - name: when the answers run out the next move is tried, and a restart reuses the first answer
    steps:
      - do: let s = create Shelf(); solve s
        answers: {width: [60], bolt: [m8]}
      - expect: [s.width == 60, s.boards == 2]
  - name: an answer that was tried before leads nowhere
    steps:
      - do: solve create Shelf()
        answers: {width: [10, 20, 10, 500], bolt: [m8]}
        rejected: Shelf.design
  - name: a missing or wrong answer refuses, and answers do not outlive their step
    steps:
      - {do: solve create Shelf(), answers: {width: [wide], bolt: [m8]}, rejected: Shelf.design}
      - {do: solve create Shelf(), answers: {width: [100], bolt: [m7]}, rejected: Shelf.design}
      - {do: solve create Shelf(), answers: {width: [100, 100], bolt: [m8, m8]}}
      - {do: solve create Shelf(), rejected: Shelf.design}
  - name: an earlier condition guards a calculation, and an error in one takes the design's name
    steps:
      - do: let r = create Ratio(guarded = true); solve r
      - expect: r.q == 10
      - {do: solve create Ratio(guarded = false), rejected: Ratio.design}
