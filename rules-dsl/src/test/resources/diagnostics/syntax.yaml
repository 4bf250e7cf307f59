schema: syntax
classes:
  Item:
    attributes: {qty: int, name: string}
    constraints:
      assigns: qty = 1
      chained: 0 < qty < 10
      isNull: name is null
      open: (qty > 1
      quote: name == 'abc
      curly: name == ‘abc’
      unit: qty * 1min > 0s
      escape: matches(name, '\d+')
      big: qty < 9223372036854775808
      ternary: "qty > 0 ? true : false"
      quoted: 'name == ''it'' + and'
      folded: >
        qty > 0 and
        qty <
    methods:
      unused: qty == 1
      block: if qty > 0 then qty = 0
      make: let x = new Item()
      two: qty = 1 qty = 2
      word: delte self
    rules:
      filter: {on: changed(qty) if value > 0, do: qty = 0}
      event: {on: chnaged(qty), do: qty = 0}
      dash: {when: qty – 1 > 0, do: qty = 0}
