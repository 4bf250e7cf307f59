schema: engines
classes:
  Engine:
    key: number
    attributes: {number: int, bore: int, piston: int}
    constraints:
      fits: {check: piston == bore - 1, mode: final}
    methods:
      setBore: {params: {n: int}, do: bore = n}
      rebore: {params: {n: int}, do: undo self.setBore(bore); bore = n}
