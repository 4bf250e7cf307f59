schema: shop
enums:
  Status: [open, onHold, "in transit", "2nd try", OPEN, class]
structs:
  Address: {city: string, class: string, class_: int, status: Status}
  Gift: {for_: Customer, notes: list<string>}
functions:
  rate: {params: {status: Status}, returns: decimal}
tasks:
  report: {params: {month: int}}
classes:
  Party:
    abstract: true
    key: name
    attributes: {name: string}
  Mailable:
    abstract: true
    attributes: {address: Address}
  Customer:
    extends: [Party, Mailable]
    attributes:
      limit: {type: decimal, required: true}
      id: int
      org: string
      friend: Customer
      orders: {type: set<Order>, inverse: customer}
    derived:
      balance: sum(orders.total)
      byStatus: "[{status = status, n = count(o)} for o in orders group by status = o.status]"
    constraints:
      withinLimit: balance <= limit
  Vip:
    extends: Customer
    attributes: {since: date}
  Order:
    key: [customer, number]
    attributes:
      customer: Customer
      number: int
      total: {type: decimal, default: 0}
      status: {type: Status, default: open}
      seen: list<Status>
      hours: {type: "map<Status, int>"}
      shares: {type: "map<Customer, decimal>"}
      gift: Gift
      placed: {type: instant, initial: now()}
      wait: duration
      receipt: Address
    methods:
      move:
        params: {to: Status}
        returns: Status
        requires: to != status
        do: status = to; emit moved(order = self, to = to, amount = 1); return status
      close:
        do: emit moved(order = self, amount = 2.5, gifts = [gift], detail = {n = number})
    tasks:
      charge:
        params: {amount: decimal, status: Status, payer: Party, gift: Gift}
        returns: Address
        done: receipt = result
