schema: statements
classes:
  Shape: {abstract: true}
  Item:
    attributes: {qty: int, tags: set<string>, parts: list<Item>}
    methods:
      wrong:
        params: {n: int}
        do: |
          qty = qty / 2
          tags = null
          n = 1
          parts.qty = 0
          create Shape()
          create Item(qyt = 1, 2)
          delete qty
          wrong()
          for x in qty { }
          let best = null; best = self; best = 1
          if true { let inner = 1 }
          qty = inner
          return 1
          forget qty
