schema:
  schema: variables
  classes:
    Item:
      attributes: {price: decimal, note: {type: string, default: Why?}}
      derived: {known: {value: price ?? 0}}
setup: let a = create Item(price = 1.5); let b = create Item(price = 2)
scenarios:
  - name: a variable takes the type of all that it is given
    steps:
      - do: |
          let total = 0; let best = null; let seen = []; let copy = 0; let count = 0
          for item in Item {
            copy = total
            total += item.price
            seen += item
            count += 1
            if best == null or item.price > best.price { best = item }
          }
      - expect: [total == 3.5, copy == 1.5, best == b, seen == Item, "range(0, count) == [0, 1]"]
  - name: a question mark is plain text inside brackets
    steps:
      - do: let c = create Item()
      - expect: [c.note == 'Why?', c.known == 0, (c.price ?? 1) == 1, "'?\uE000' == '\\u003F\\uE000'"]
