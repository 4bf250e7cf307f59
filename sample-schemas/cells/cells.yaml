schema: cells
description: A row of standard cells on a chip. Neighbours abut, so moving one cell moves the row.

classes:
  Row:
    key: name
    attributes:
      name: string
      width: {type: int, required: true}
      cells: {type: set<Cell>, inverse: row}
    derived:
      free: width - sum(cells.width)

  Cell:
    key: name
    attributes:
      name: string
      row: {type: Row, required: true}
      x: {type: int, required: true}
      width: {type: int, required: true}
      right: Cell
      left: {type: Cell, inverse: right}
    methods:
      shift:
        params: {dx: int}
        do: x += dx
    constraints:
      onChip:
        check: x >= 0 and x + width <= row.width
        message: "{name} would span {x} to {x + width}, outside 0 to {row.width}"
      touchesRight:
        check: right == null or right.x == x + width
        repair: right.shift(x + width - right.x)
        allowCycle: true
      touchesLeft:
        check: left == null or left.x + left.width == x
        repair: left.shift(x - left.width - left.x)
        allowCycle: true
