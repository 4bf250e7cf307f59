classes:
  Shape:
    abstract: true
    attributes: {area: {type: int, private: true}, label: string}
    derived: {double: area * 2}
    methods:
      grow: {private: true, returns: bool, do: area += 1; return true}
      big: {private: true, returns: bool, do: return area > 9}
      name: {returns: string, do: return label}
      a: super.name()
  Round: {extends: Shape, methods: {name: return 'round'}}
  Square:
    extends: Shape
    attributes: {label: {private: true}}
    methods: {name: return 'square', big: {private: false, do: return true}}
  Both:
    extends: [Round, Square]
    attributes: {label: string}
    methods:
      big: return true
      name: return super.name()
      b: super.nmae(); (super as Pen).name(); let x = super.label
  Sketch: {transient: true}
  Pen:
    attributes: {shape: Shape, all: set<Shape>}
    constraints: {wide: shape.big()}
    derived: {changed: e()}
    methods:
      a: shape.area = 1; create Round(area = 2); become shape as Round(area = 3)
      b: become shape as Shape; become all as Round; become shape as Rond; become shape as Sketch
      c: become shape as Round(double = 1, lable = 'x', 5)
      d: become shape
      e: {returns: int, do: become shape as Round; return 1}
      f: undo shape.grow()
  Oval: {extends: Round, methods: {name: undo super.name(); return 'oval'}}
views: {Big: {of: Shape, where: big()}}
functions: {f: {returns: int, value: super.name()}}
rules: {made: {on: created(Round), do: event.object.grow()}}
