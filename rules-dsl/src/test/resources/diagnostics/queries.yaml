structs: {Place: {city: string}}
classes:
  Sale:
    indexes: [amont, [amount, amount], tags, place, [], amount, amount]
    attributes: {amount: decimal, tags: list<string>, place: Place}
    derived:
      a: "[s for s in Sale group by s.amount]"
      b: "[s for s in Sale group by s = s.amount]"
      c: "[k for s in Sale group by k = s.amount sort by s.amount]"
      d: "[s for s in Sale offset 1 limit 2]"
      e: "[s for s in Sale limit amount]"
      f: "tags['x']"
      g: "tags[1, 2]"
      h: "amount[0]"
