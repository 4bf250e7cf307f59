schema:
  schema: maps
  enums: {Size: [small, large]}
  structs: {Tariff: {name: string, rates: "map<int, decimal>"}}
  classes:
    Product: {key: sku, attributes: {sku: string, weight: int}}
    Shop:
      attributes:
        prices: map<string, decimal>
        stock: map<Product, int>
        best: map<Size, Product>
        shelves: map<date, list<Product>>
        nested: map<string, map<string, int>>
        tariff: Tariff
        sizes: {type: "map<Size, int>", default: {large: 2, small: 1}}
        log: list<string>
      derived:
        total: sum(values(prices))
        same: prices
        heavy: best['large'].weight
        weights: sum(p.weight for p in values(best))
      methods:
        with: {params: {m: "map<string, int>", k: string}, returns: "map<string, int>", do: "let copy = m; copy[k] = count(m); return copy"}
      constraints:
        positive: all(p > 0 for p in values(prices))
        teaNeverFalls: not ((prices['tea'] < old(prices)['tea']) ?? false)
      rules:
        came: {on: added(prices), do: "log += '+' + event.value.key + text(event.value.value)"}
        went: {on: removed(prices), priority: 1, do: "log += '-' + event.value.key + text(event.value.value)"}
    Line:
      attributes: {shop: Shop, sku: string}
      derived: {price: "shop.prices[sku]", known: sku in shop.prices}
setup: let s = create Shop(); let a = create Product(sku = 'a', weight = 1); let b = create Product(sku = 'b', weight = 5)
scenarios:
  - name: a map starts empty or with its default, and a key keeps its place
    steps:
      - expect: [count(s.prices) == 0, "s.prices == {}", "keys(s.sizes) == ['large', 'small']", "s.shelves[today()] == []"]
      - do: s.prices['tea'] = 3; s.prices['jam'] = 4; s.prices['tea'] += 1.5; s.prices['bun'] = null
      - reopen: true
      - expect: ["keys(s.prices) == ['tea', 'jam', 'bun']", "values(s.same) == [4.5, 4, null]", s.total == 8.5, "'bun' in s.prices"]
      - do: s.prices -= ['tea', 'none']; s.prices += {tea = 7, jam = 1}
      - reopen: true
      - expect: ["keys(s.prices) == ['jam', 'bun', 'tea']", "s.prices == {tea = 7, bun = null, jam = 1}", s.total == 8]
  - name: a new value is a removal and an addition, and a new order is neither
    steps:
      - do: s.prices = {tea = 1, jam = 2}
      - do: s.prices['jam'] = 3; s.prices['tea'] = 1
      - do: s.prices = {jam = 3, tea = 1}
      - expect: ["s.log == ['+tea1', '+jam2', '-jam2', '+jam3']", "keys(s.prices) == ['jam', 'tea']"]
  - name: rules hold over entries, and a refusal undoes them
    steps:
      - do: s.prices = {tea = 3, jam = 2}
      - {do: "s.prices['jam'] = 0", rejected: Shop.positive}
      - {do: "s.prices['tea'] = 2", rejected: Shop.teaNeverFalls}
      - {do: "s.prices[null] = 2", rejected: error}
      - do: attempt { s.prices -= 'tea'; s.prices['tea'] = 9; s.prices['bun'] = -1 }
      - expect: ["keys(s.prices) == ['tea', 'jam']", s.total == 5]
  - name: those who look a key up follow it
    steps:
      - do: let l = create Line(shop = s, sku = 'tea'); let m = create Line(shop = s, sku = 'jam')
      - do: s.prices['tea'] = 3
      - expect: [l.price == 3, l.known, m.price == null, not m.known]
      - do: m.sku = 'tea'; s.prices['tea'] = 4
      - expect: [l.price == 4, m.price == 4]
      - do: delete l; s.prices -= 'tea'
      - expect: [m.price == null, not m.known]
  - name: an entry goes with the object that is its key or its value
    steps:
      - do: s.stock[a] = 1; s.stock[b] = 2; s.best['large'] = b; s.best['small'] = a; s.shelves[today()] = [a, b]
      - do: b.weight = 6
      - expect: [s.heavy == 6, s.weights == 7]
      - do: delete b
      - reopen: true
      - expect: ["keys(s.stock) == [a]", "keys(s.best) == ['small']", "s.shelves[today()] == [a]", s.heavy == null, s.weights == 1]
  - name: maps nest, and a variable has a copy
    steps:
      - do: s.nested['x']['y'] = 1; s.nested['x']['z'] = 2; s.nested['x'] -= 'y'; s.shelves[today()] += a
      - do: s.tariff = {name = 'flat'}; s.tariff.rates[10] = 0.5
      - do: let before = s.nested; s.nested['w'] = s.with(s.nested['x'], 'v')
      - reopen: true
      - expect: ["s.nested == {x = {z = 2}, w = {z = 2, v = 1}}", "keys(before) == ['x']", "s.tariff.rates[10] == 0.5", "s.shelves[today()] == [a]"]
  - name: a variable that starts as a record becomes a map
    steps:
      - do: let seen = {}; for p in [b, a, b] { seen[p] = (seen[p] ?? 0) + 1 }; s.stock = seen
      - do: let more = {tea = 1}; more['a b'] = 0.5; s.prices = more; s.stock -= s.stock
      - expect: ["values(seen) == [2, 1]", count(s.stock) == 0, "text(s.prices) == \"{tea = 1, 'a b' = 0.5}\""]
