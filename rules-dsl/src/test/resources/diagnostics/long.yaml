schema: long
classes:
  Seat:
    attributes: {taken: int}
    constraints:
      rising: {check: taken >= old(taken), mode: final}
    methods:
      release: taken -= 1
      a: undo taken
      b: undo self.relase()
      c: undo self.release(1)
      d: undo abs(1)
