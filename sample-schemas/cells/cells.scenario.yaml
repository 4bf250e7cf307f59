schema: cells.yaml
setup: |
  let row = create Row(name = 'R0', width = 100)
  let inv = create Cell(name = 'inv', row = row, x = 20, width = 6)
  let nand = create Cell(name = 'nand', row = row, x = 26, width = 8, left = inv)
  let mux = create Cell(name = 'mux', row = row, x = 34, width = 16, left = nand)
  let dff = create Cell(name = 'dff', row = row, x = 50, width = 30, left = mux)
scenarios:
  - name: the row moves as one, or not at all
    steps:
      - description: Moving one cell pushes those ahead of it, and pulls those behind.
        do: nand.shift(10)
      - expect: Cell.x == [30, 36, 44, 60]

      - description: A wider cell pushes its right neighbours only.
        do: nand.width = 12
      - expect: ["Cell.x == [30, 36, 48, 64]", row.free == 36]

      - description: This push ends with the last cell off the chip, so every cell stays where it was.
        do: inv.shift(7)
        rejected: Cell.onChip
      - expect: Cell.x == [30, 36, 48, 64]

      - description: The row cannot shrink under its cells, until they make room.
        do: row.width = 70
        rejected: Cell.onChip
      - do: inv.shift(-30); row.width = 70
      - expect: ["Cell.x == [0, 6, 18, 34]", row.free == 6]
