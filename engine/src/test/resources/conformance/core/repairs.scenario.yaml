schema:
  schema: repairs
  classes:
    Supplier:
      attributes: {state: string}
      constraints:
        local:
          check: state in ['NY', null]
          repair: state = upper(state)
    Person:
      attributes: {spouse: Person}
      constraints:
        mutual:
          check: spouse == null or spouse.spouse == self
          mode: deferred
    Cell:
      key: n
      attributes:
        n: int
        x: int
        w: {type: int, default: 10}
        right: Cell
        left: {type: Cell, inverse: right}
      methods:
        shift:
          params: {dx: int}
          do: x += dx
      constraints:
        onChip: x >= 0 and x + w <= 100
        touchesRight:
          check: right == null or right.x == x + w
          repair: right.shift(x + w - right.x)
        touchesLeft:
          check: left == null or left.x + left.w == x
          repair: left.shift(x - left.w - left.x)
    Seesaw:
      attributes: {level: int}
      constraints:
        high: {check: level >= 10, repair: level = 10}
        low: {check: level <= 5, repair: level = 5}
setup: |
  for i in range(0, 5) { create Cell(n = i, x = 20 + 10 * i, left = Cell[i - 1]) }
scenarios:
  - name: a repair that works commits, and one that does not is undone
    steps:
      - do: let s = create Supplier(state = 'ny')
      - {do: s.state = 'nj', rejected: Supplier.local}
      - expect: s.state == 'NY'
  - name: marriage needs both sides by commit
    steps:
      - do: let a = create Person(); let b = create Person(); let c = create Person()
      - {do: a.spouse = b, rejected: Person.mutual}
      - do: a.spouse = b; b.spouse = a
      - {do: b.spouse = c; c.spouse = b, rejected: Person.mutual}
      - do: b.spouse = c; c.spouse = b; a.spouse = null
  - name: moving one cell moves the row, in both directions
    steps:
      - do: Cell[2].shift(7)
      - expect: Cell.x == [27, 37, 47, 57, 67]
      - do: Cell[4].shift(-27)
      - expect: Cell.x == [0, 10, 20, 30, 40]
  - name: two moves in one transaction
    steps:
      - do: Cell[2].shift(7); Cell[4].shift(-27)
      - expect: Cell.x == [0, 10, 20, 30, 40]
  - name: pushing the far end off the chip moves nothing
    steps:
      - do: Cell[0].shift(31)
        rejected: Cell.onChip
      - expect: Cell.x == [20, 30, 40, 50, 60]
  - name: widening a cell pushes its right neighbours
    steps:
      - do: Cell[1].w = 15
      - expect: Cell.x == [20, 30, 45, 55, 65]
  - name: repairs that undo each other are stopped
    steps:
      - {do: create Seesaw(level = 7), rejected: loop}
      - expect: count(Seesaw) == 0
      - do: create Supplier()
