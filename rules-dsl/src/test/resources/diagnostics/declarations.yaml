schema: declarations
zone: Europe/Olso
package: my.new.shop
enums: {Status: [open, open], Empty: []}
structs: {Tree: {left: Tree}}
classes:
  Base: {abstract: true, attributes: {size: int}, methods: {run: {params: {n: int}, do: size = n}}}
  Temp: {transient: true}
  Ring: {extends: Ring}
  Item:
    extends: [Base, Bsae]
    key: [tags, sku]
    attributes:
      size: string
      price: {type: money, requird: true}
      tags: {type: set<string>, unique: true}
      qty: {type: int, default: many}
      huge: {type: decimal, default: 1e999999999}
      both: {type: int, default: 1, initial: "2"}
      name: {type: string, onDelete: cascade}
      twin: {type: Item, inverse: name}
      temp: Temp
      in: int
    derived:
      qty: 1
      a: b + 1
      b: a + 1
    methods:
      run: {params: {n: string}, do: name = n}
      count: {returns: int, do: size = 1}
views:
  Loop: {of: Item, where: self in Loop}
functions:
  rate: {params: {n: int}}
