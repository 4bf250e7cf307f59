schema: domino
classes:
  Cell:
    key: number
    attributes:
      number: int
      x: int
      right: Cell
    constraints:
      touchesRight:
        check: right == null or right.x == x + 1
        repair: right.x = x + 1
        allowCycle: true
