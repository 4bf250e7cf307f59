schema:
  schema: forms
  drl: [forms.drl]
  classes:
    Basket: {attributes: {name: string, items: {type: set<Item>, inverse: basket}, log: list<int>}}
    Item: {attributes: {basket: Basket, weight: int}}
setup: let b = create Basket(name = 'open')
scenarios:
  - name: the mark of a constraint may stand before the rule or among its attributes
    steps:
      - {do: b.name = '', rejected: No empty name}
      - do: for i in range(0, 4) { create Item(weight = i) }
        rejected: At most three
  - name: changes to the collection from a getter go through the transaction
    steps:
      - do: let light = create Item(weight = 1)
      - do: let heavy = create Item(weight = 2)
      - expect: [light.basket == b, heavy.basket == b, "b.log == [1, 2]"]
      - do: b.log += 1; b.name = 'light'
      - reopen: true
      - expect: ["b.items == [light]", heavy.basket == null, "b.log == [1, 2]"]
  - name: a match that an eval has ended can lose its facts afterwards
    steps:
      - do: b.name = 'shut'; let item = create Item(weight = 600)
      - do: item.weight = 200
      - do: item.weight = 77
      - do: item.weight = 5
      - do: item.weight = 0
      - do: item.weight = 77
      - do: item.weight = 0
      - do: item.weight = 6
      - do: item.weight = 700
      - do: item.weight = 200
      - do: item.weight = 77
      - do: item.weight = 0
      - do: item.weight = 6
      - do: item.weight = 77
      - do: delete item
      - emitted: [heavy: {weight: 600}, total, total, heavy: {weight: 700}, total, total]
