schema: redesign
classes:
  Part:
    key: id
    attributes: {id: int, a: int, b: int}
    constraints:
      sane: a >= 0
      fits: {check: a == b, mode: final}
    methods:
      shift:
        params: {by: int, mark: int}
        do: undo self.shiftBack(by, mark); a += by
      shiftBack:
        params: {by: int, mark: int}
        do: a -= by; create Undone(mark = mark)
  Undone:
    attributes: {mark: int}
