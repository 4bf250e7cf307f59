schema:
  schema: maps
  drl: [maps.drl]
  classes:
    Product: {attributes: {weight: int}}
    Shop: {attributes: {name: string, prices: "map<string, int>", best: "map<string, Product>", notes: "map<string, string>"}}
scenarios:
  - name: conditions read maps, and consequences write their entries
    steps:
      - do: let p = create Product(weight = 1); let s = create Shop(prices = {tea = 5}, best = {large = p})
      - expect: count(s.notes) == 0
      - do: s.prices['tea'] = 6
      - expect: s.notes == {tea = 'dear'}
      - do: p.weight = 10
      - expect: s.notes == {best = 'heavy'}
      - do: s.name = 'counted'
      - reopen: true
      - expect: s.notes['weight'] == '10'
