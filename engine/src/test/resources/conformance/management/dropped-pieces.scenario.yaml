schema:
  enums: {Topping: [ham, egg, eel]}
  structs: {Slice: {size: int, top: Topping, extras: list<Topping>, note: string}}
  classes: &classes
    Pizza:
      attributes:
        toppings: {type: list<Topping>, default: [ham]}
        best: {type: Topping, default: egg}
        slices: list<Slice>
        kinds: set<Slice>
        sample: Slice
        hot: bool
      triggers:
        serve: {params: {slice: Slice, sides: set<Topping>}, when: hot, do: "emit served(size = slice.size, sides = sides)"}
      rules:
        tasted: {on: changed(sample), status: suspended, do: "emit tasted(size = value.size, extras = value.extras)"}
        binned: {on: deleting, run: separate, status: suspended, do: "emit binned(toppings = toppings, size = sample.size)"}
        warmed: {on: changed(sample) as taken then changed(hot), window: 1d, do: emit warmed(extras = taken.value.extras)}
setup: |
  let slice = {size = 3, top = 'eel', extras = ['eel', 'egg'], note = 'thin'}
  let pizza = create Pizza(toppings = ['egg', 'eel', 'ham', 'egg'], best = 'eel')
scenarios:
  - name: only the element or part goes, at any depth
    steps:
      - do: "pizza.slices = [{size = 3, top = 'eel', extras = ['eel', 'egg'], note = 'thin'}, {size = 4, top = 'ham'}]"
      - apply: &smaller
          enums: {Topping: [ham, egg]}
          structs: {Slice: {size: int, top: Topping, extras: list<Topping>}}
          classes: *classes
        rejected: schema
      - {apply: *smaller, allowDrop: true}
      - reopen: true
      - expect:
          - pizza.toppings == ['egg', 'ham', 'egg']
          - pizza.best == 'egg'
          - pizza.slices.size == [3, 4]
          - first(pizza.slices).top == null and first(pizza.slices).extras == ['egg']
  - name: a list that loses its only element is empty, and does not take its default
    steps:
      - do: pizza.toppings = ['eel']
      - {apply: *smaller, allowDrop: true}
      - expect: count(pizza.toppings) == 0
  - name: elements of a set that become equal are merged
    steps:
      - do: "pizza.kinds = [{size = 1, note = 'a'}, {size = 1, note = 'b'}, {size = 2, note = 'c'}]"
      - {apply: *smaller, allowDrop: true}
      - expect: count(pizza.kinds) == 2
  - name: arguments, windows and logged events keep the rest
    steps:
      - do: activate pizza.serve(slice, ['eel', 'ham']); pizza.sample = slice
      - {apply: *smaller, allowDrop: true}
      - reopen: true
      - do: clear Pizza.tasted
      - emitted: [tasted: {size: 3, extras: [egg]}]
      - do: pizza.hot = true
      - emitted: [warmed: {extras: [egg]}, served: {size: 3, sides: [ham]}]
  - name: so do the last values of a deleted object
    steps:
      - do: pizza.sample = slice; delete pizza
      - {apply: *smaller, allowDrop: true}
      - reopen: true
      - do: clear Pizza.binned
      - emitted: [binned: {toppings: [egg, ham, egg], size: 3}]
