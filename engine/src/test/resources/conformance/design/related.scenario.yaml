schema:
  classes:
    Liner:
      attributes: {wall: int}
      design: {wall: {generate: {from: 1, to: 3}}}
    Cylinder:
      attributes: {dia: int, area: int, most: {type: int, default: 70}, liner: Liner}
      derived: {radius: dia / 2}
      constraints: {odd: dia != 66}
      rules: {told: {on: changed(dia), do: emit bored(dia = value)}}
      design:
        dia:
          generate: {from: 50, to: most}
        area:
          calculate: dia * dia
          increase: [increase dia]
    Sleeved:
      extends: Cylinder
      design:
        dia:
          retrieve: [55, 65, 75]
          conditions: [{check: value <= liner.wall * 30, advice: [increase liner.wall]}]
    Piston:
      attributes: {cyl: Cylinder, head: int, least: {type: int, default: 4}}
      design:
        head:
          generate: {from: least, to: least + 1}
          conditions: [{check: value * 15 <= cyl.dia, advice: [decrease, increase cyl.dia]}]
    Ring:
      attributes: {piston: Piston, size: decimal, wanted: int}
      derived: {bore: piston.cyl}
      design:
        size:
          calculate: bore.radius
          increase: [increase bore.area]
          conditions: [{check: value >= wanted, advice: [increase]}]
    Twin:
      attributes: {left: Piston, right: Piston, total: int}
      design:
        total:
          calculate: left.head + right.head
          conditions: [{check: value >= 8, advice: [increase left.head, increase right.head]}]
    Seal:
      attributes: {cyl: Cylinder, width: int}
      design:
        width:
          generate: {from: 1, to: 3}
          conditions: [{check: value * 30 >= (cyl.dia ?? 60), advice: [decrease cyl.dia, increase]}]
    Gauge:
      attributes: {cyl: Cylinder, reading: int}
      design: {reading: {calculate: cyl.dia}}
scenarios:
  - name: advice moves an entry of a related object, and rules see only the result
    steps:
      - do: let p = create Piston(cyl = create Cylinder()); solve p
      - expect: [p.cyl.dia == 60, p.cyl.area == 3600, p.head == 4]
      - emitted: [bored: {dia: 60}]
  - name: the related object starts afresh, although no move is made
    steps:
      - do: let p = create Piston(least = 1, cyl = create Cylinder(dia = 69)); solve p
      - expect: [p.cyl.dia == 50, p.head == 1]
  - name: an object that is only read does not join
    steps:
      - do: let g = create Gauge(cyl = create Cylinder(dia = 69)); solve g
      - expect: [g.reading == 69, g.cyl.area == null]
  - name: the object's own class gives its entries, and its moves bring in further objects
    steps:
      - do: let p = create Piston(cyl = create Sleeved(liner = create Liner())); solve p
      - expect: [p.cyl.dia == 65, p.cyl.liner.wall == 3, p.head == 4]
  - name: calculated entries pass a move on, through a derived reference
    steps:
      - do: let r = create Ring(wanted = 28, piston = create Piston(cyl = create Cylinder())); solve r
      - expect: [r.size == 28, r.bore.dia == 56]
      - description: The piston is only on the way.
        expect: r.piston.head == null
  - name: a move through null is passed over
    steps:
      - do: let s = create Seal(); solve s
      - expect: s.width == 2
      - {do: solve create Piston(), rejected: Piston.design}
  - name: an object that two paths lead to joins once, and suits both
    steps:
      - do: |
          let c = create Cylinder()
          let t = create Twin(left = create Piston(least = 3, cyl = c), right = create Piston(cyl = c))
          solve t
      - expect: [c.dia == 60, t.left.head == 4, t.right.head == 4, t.total == 8]
      - emitted: [bored: {dia: 60}]
  - name: another user of a shared object does not join
    steps:
      - do: let c = create Cylinder(); let big = create Piston(cyl = c); solve big
      - do: solve create Piston(least = 1, cyl = c)
      - expect: [c.dia == 50, big.head == 4]
  - name: a fixed entry keeps its conditions, and the related object moves to meet them
    steps:
      - do: let p = create Piston(head = 5, cyl = create Cylinder(most = 80)); solve p with fix head
      - expect: [p.head == 5, p.cyl.dia == 75]
  - name: a failure changes none of the objects, and has the name of the target's design
    steps:
      - do: let p = create Piston(least = 5, cyl = create Cylinder(dia = 51))
      - {do: solve p, rejected: Piston.design}
      - do: attempt { solve p }
      - expect: [p.head == null, p.cyl.dia == 51, p.cyl.area == null]
      - emitted: []
  - name: the constraints of the related object check the result
    steps:
      - do: let r = create Ring(wanted = 33, piston = create Piston(cyl = create Cylinder()))
      - {do: solve r, rejected: Cylinder.odd}
      - do: r.wanted = 34; solve r
      - expect: r.bore.dia == 68
