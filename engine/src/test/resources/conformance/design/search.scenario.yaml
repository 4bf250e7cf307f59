schema:
  schema: search
  functions:
    rim: {params: {plate: Plate}, returns: int, value: 2 * (plate.w + plate.h)}
  classes:
    Crate:
      attributes: {plates: {type: set<Plate>, inverse: crate}, least: int}
      derived: {area: sum(plates.area)}
    Plate:
      attributes: {w: int, h: int, cost: int, need: int, crate: Crate}
      derived: {area: w * h}
      methods:
        fit: {params: {area: int}, do: need = area; solve self}
      constraints:
        notSquare: w == null or w != 3 or h != 3
      rules:
        moved: {on: changed(h), do: "emit moved(h = value, cost = cost)"}
      design:
        cost: {calculate: rim(self)}
        h:
          generate: {from: 1, to: 3}
          conditions:
            - {check: area >= need, advice: [increase, increase w]}
            - {check: crate == null or crate.area >= crate.least, advice: [increase, increase w]}
        w: {generate: {from: 1, to: 5}}
    Tall:
      extends: Plate
      design: {h: {generate: {from: 7, to: 9}}}
    Plain: {extends: Plate}
    Label:
      attributes: {size: int, margin: int}
      design:
        margin:
          generate: {from: 0, to: 9}
          conditions: [{check: value >= size, advice: increase}]
    Sized:
      extends: Label
      design: {size: {calculate: 4}}
    Pair:
      attributes: {a: int, b: int, sum: int}
      design:
        sum:
          calculate: a + b
          increase: [increase b, increase a]
          conditions: [{check: value >= 5, advice: increase}]
        a: {generate: {from: 1, to: 4}}
        b: {generate: {from: 1, to: 3}}
    Slot: {attributes: {n: int, parts: {type: set<Part>, inverse: slot}}}
    Part:
      attributes: {slot: Slot}
      triggers:
        place: {auto: true, when: "true", do: solve self}
      design:
        slot:
          retrieve: Slot
          conditions: [{check: count(value.parts) <= 2, advice: increase}]
    Link:
      attributes: {previous: Link, start: int, end: int}
      design:
        start:
          generate: {from: 0, to: 20}
          conditions: [{check: "value > (previous.end ?? 0)", advice: increase}]
        end: {calculate: start + 2}
scenarios:
  - name: conditions see candidates through derived attributes and functions, and only the result raises events
    steps:
      - do: let p = create Plate(); p.fit(5)
      - expect: [p.w == 2, p.h == 3, p.cost == 10, p.area == 6]
      - emitted: [moved: {h: 3, cost: 10}]
      - reopen: true
      - expect: p.area == 6
  - name: conditions see candidates through another object's aggregate
    steps:
      - do: |
          let c = create Crate(least = 14)
          create Plate(crate = c, w = 5, h = 2)
          let p = create Plate(crate = c, need = 1); solve p
      - expect: [p.w == 2, p.h == 2, c.area == 14]
  - name: ordinary constraints check the result
    steps:
      - {do: solve create Plate(need = 9), rejected: Plate.notSquare}
  - name: an unknown condition does not hold
    steps:
      - {do: solve create Plate(), rejected: Plate.design}
  - name: a failure can be caught, and leaves the object as it was
    steps:
      - do: let p = create Plate(w = 1, h = 2, need = 99); attempt { solve p } else { warn 'too big' }
        warned: [too big]
      - expect: [p.w == 1, p.h == 2, p.area == 2, p.cost == null]
      - emitted: []
  - name: a subclass inherits, overrides and adds entries, and a refusal names the class that declares them
    steps:
      - do: let t = create Tall() as Plate; solve t; let s = create Sized(); solve s
      - expect: [t.h == 7, t.cost == 16, s.margin == 4]
      - {do: solve create Plain(need = 99), rejected: Plate.design}
  - name: moves are tried from left to right, and depth first
    steps:
      - do: let p = create Pair(); solve p
      - expect: [p.a == 2, p.b == 3]
  - name: fix holds a value, keep starts from it, and the others start afresh
    steps:
      - do: let p = create Pair(a = 4, b = 2); solve p with keep a
      - expect: [p.a == 4, p.b == 1]
      - do: p.b = 2; solve p with fix b
      - expect: [p.a == 3, p.b == 2]
      - do: solve p with increase sum
      - expect: [p.a == 3, p.b == 3, p.sum == 6]
      - do: solve p with keep a, decrease a
      - expect: [p.a == 2, p.b == 3]
      - {do: "solve p with fix a, fix b, increase sum", rejected: Pair.design}
      - {do: solve create Pair() with increase a, rejected: Pair.design}
  - name: an action can solve, a candidate shows on the inverse side, and objects increase along their list
    steps:
      - do: create Slot(n = 1); create Slot(n = 2); for i in range(0, 3) { create Part() }
      - expect: "Part.slot.n == [1, 1, 2]"
      - do: solve first(Part) with increase slot
      - expect: "Part.slot.n == [2, 1, 2]"
      - {do: solve first(Part) with increase slot, rejected: Part.design}
  - name: reading a later entry of another object is no cycle
    steps:
      - do: let a = create Link(); solve a; let b = create Link(previous = a); solve b
      - expect: [a.end == 3, b.start == 4, b.end == 6]
  - name: solving null or a deleted object is an error
    steps:
      - {do: solve first(Pair), rejected: error}
      - {do: let p = create Pair(); delete p; solve p, rejected: error}
