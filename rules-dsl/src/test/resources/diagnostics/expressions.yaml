schema: expressions
enums: {Status: [open, shipped]}
classes:
  Customer:
    key: name
    attributes: {name: string, creditLimit: decimal, since: date, status: Status, orders: set<Order>}
    constraints:
      misspelt: 1 <= creditLimt
      path: all(o.totl > 0 for o in orders)
      bare: status == open
      enum: "status in ['open', 'shiped']"
      mixed: name + 1 == 'a1'
      date: since < '2026-01-01'
      days: since + 3 > since
      many: orders.total > 0
      notBool: creditLimit
      arity: length(name, 2) > 0
      sized: size(orders) > 0
      key: Customer['a', 'b'] != null
      noKey: Order[1] != null
      subclass: any(o.fee > 0 for o in orders)
      old: old(creditLimit * 2) > 0
      regex: matches(name, '[a-')
      branches: (if true then 1 else 'one') == 1
      message: {check: "true", message: "{nmae} owes {creditLimit"}
  Order: {attributes: {total: decimal}}
  Rush: {extends: Order, attributes: {fee: int}}
