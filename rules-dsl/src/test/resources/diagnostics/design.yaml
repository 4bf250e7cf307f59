schema: design
classes:
  Part:
    attributes: {a: int, b: int, c: int, d: int, e: int, f: int, name: string, other: Part, plain: Plain}
    derived: {twice: b * 2}
    constraints: {solves: redo()}
    methods:
      redo: {returns: bool, do: solve self; return true}
      wishes: solve self with fix a, keep a, increase other, keep nmae
      nothing: solve plain
      word: solve self with hold a
    design:
      a: {calculate: twice + 1, decrease: [decrease]}
      b:
        generate: {from: 1, step: 0}
        conditions:
          - {check: value > a, advice: [increase cc, grow]}
          - {advice: increase}
      c: {generate: {from: 1, to: 2.5}, increase: [increase b]}
      d: {ask: How many, calculate: 1}
      e: {}
      f:
        retrieve: [p.a for p in Part]
      name: {generate: {from: 1, to: 2}}
      other: {ask: Which}
      twice: {calculate: 1}
      size: {calculate: 1}
  Plain: {attributes: {n: int}}
  Left: {extends: Plain, design: {n: {calculate: 1}}}
  Right: {extends: Plain, design: {n: {calculate: 2}}}
  Both: {extends: [Left, Right]}
