schema:
  classes:
    Nut:
      attributes: {bolt: {type: Bolt, inverse: nut}, hole: int}
      design:
        hole:
          generate: {from: 3, to: 12, step: 3}
          conditions: [{check: value >= bolt.shank, advice: [increase, decrease bolt.shank]}]
    Bolt:
      attributes: {nut: Nut, shank: int}
      design:
        shank:
          generate: {from: 4, to: 12, step: 4}
          conditions: [{check: value >= nut.hole, advice: [increase, decrease nut.hole]}]
    Stage:
      attributes: {previous: Stage, latest: int, begin: int, length: int, end: int}
      derived: {ready: previous.end ?? 0}
      design:
        begin: {calculate: ready, decrease: [decrease previous.end]}
        length: {generate: {from: 1, to: 5, start: 5}}
        end:
          calculate: begin + length
          decrease: [decrease length, decrease begin]
          conditions: [{check: latest == null or value <= latest, advice: [decrease]}]
    Crate:
      attributes: {boxes: {type: list<Box>, inverse: crate}, weight: int}
      derived: {top: {value: first(boxes), stored: false}, bottom: last(boxes)}
      design:
        weight:
          calculate: sum(b.weight for b in boxes)
          conditions: [{check: value >= 7, advice: [increase top.weight, increase bottom.weight]}]
    Box:
      attributes: {crate: Crate, weight: int}
      design:
        weight:
          generate: {from: 2, to: 6}
          conditions: [{check: value * 2 <= crate.weight + 1, advice: [increase crate.bottom.weight]}]
scenarios:
  - name: two objects whose conditions read each other are solved from either side
    steps:
      - do: let n = create Nut(bolt = create Bolt()); solve n
      - do: let b = create Bolt(nut = create Nut()); solve b
      - expect: [n.hole == 12, n.bolt.shank == 12, b.shank == 12, b.nut.hole == 12]
  - name: a move goes back along a chain of objects of one class
    steps:
      - do: |
          let a = create Stage(); let b = create Stage(previous = a)
          let c = create Stage(previous = b, latest = 5)
          solve c
      - expect: ["[a.length, b.length, c.length] == [3, 1, 1]", "[a.end, b.begin, c.begin, c.end] == [3, 3, 4, 5]"]
  - name: a total sees the candidates of its parts, and their conditions see the total
    steps:
      - do: let c = create Crate(boxes = [create Box(), create Box()]); solve c
      - description: The top box grows until the total is 7. It is then too large a share, so the other one grows.
        expect: ["c.boxes.weight == [5, 4]", c.weight == 9]
  - name: sources that read each other in a ring are refused
    steps:
      - do: let a = create Stage(); let b = create Stage(previous = a); a.previous = b
      - {do: solve a, rejected: Stage.design}
  - name: a path that leads back to the target is a move on its own entry
    steps:
      - do: let c = create Crate(boxes = [create Box(), create Box()]); let b = last(c.boxes)
      - do: c.weight = 3; solve b
      - expect: [b.weight == 2, first(c.boxes).weight == null]
  - name: one search takes a hundred objects and no more
    steps:
      - do: |
          let s = create Stage()
          for i in range(1, 100) { s = create Stage(previous = s) }
          solve s
      - expect: [count(Stage) == 100, s.end == 500]
      - {do: solve create Stage(previous = s), rejected: Stage.design}
