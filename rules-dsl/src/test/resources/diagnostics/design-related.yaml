schema: related
structs: {Size: {dia: int}}
classes:
  Piston:
    attributes: {cyl: Cylinder, spare: Cylinder, all: list<Cylinder>, size: Size, pin: Pin, head: int}
    derived: {either: spare ?? cyl}
    design:
      spare: {retrieve: Cylinder}
      head:
        generate: {from: 1, to: 2}
        conditions:
          - {check: value > 1, advice: [increase cyll.dia, increase cyl.dya, increase cyl.depth]}
          - {check: value > 1, advice: [increase all.dia, increase size.dia, increase pin.length]}
          - {check: value > 1, advice: [increase spare.dia, increase either.dia, increase cyl.next.dia]}
          - {check: value > 1, advice: [increase first(all).dia, increase cyl., increase .dia]}
  Racing: {extends: Piston}
  Cylinder:
    attributes: {dia: int, depth: int, next: Cylinder}
    design: {dia: {generate: {from: 1, to: 2}}, next: {retrieve: Cylinder}}
  Pin: {attributes: {length: int}}
