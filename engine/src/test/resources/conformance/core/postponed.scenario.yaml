# Only a deferred constraint reads these totals, so they are not computed until a read or the commit.
schema: orders.yaml
setup: |
  let pen = create Product(sku = 'pen', price = 10)
  let ada = create Customer(name = 'Ada', creditLimit = 100)
  let o = create Order(number = 1, customer = ada)
  let line = create Line(order = o, product = pen, quantity = 2)
scenarios:
  - name: a read between two writes sees the first
    steps:
      - do: |
          line.quantity = 3
          let seen = ada.balance
          line.quantity = 4
          if seen != 30 or ada.balance != 40 { abort 'stale' }
      - expect: ada.balance == 40
  - name: a refused attempt keeps the writes before it and none of its own
    steps:
      - do: |
          line.quantity = 3
          attempt { line.quantity = 9; line.quantity = 0 }
      - expect: [o.total == 30, ada.balance == 30]
  - name: an attempt that read the total leaves no trace of it
    steps:
      - do: attempt { line.quantity = 9; if ada.balance > 50 { abort 'too much' } }
      - expect: ada.balance == 20
  - name: a total that passes the limit and comes back commits
    steps:
      - do: line.quantity = 50; line.quantity = 2
      - {do: line.quantity = 2; line.quantity = 50, rejected: Customer.withinCredit}
      - expect: ada.balance == 20
  - name: a deleted order keeps its latest total
    steps:
      - do: |
          line.quantity = 7
          delete o
          if o.total != 70 { abort 'stale' }
      - expect: ada.balance == 0
  - name: a line that changes and then moves leaves both customers right
    steps:
      - do: |
          let bob = create Customer(name = 'Bob', creditLimit = 60)
          let other = create Order(number = 2, customer = bob)
      - {do: line.quantity = 7; line.order = other, rejected: Customer.withinCredit}
      - do: line.quantity = 6; line.order = other
      - expect: [ada.balance == 0, bob.balance == 60]
  - name: a change just before an ignore block is still checked
    steps:
      - do: |
          line.quantity = 50
          ignore Customer.withinCredit { pen.price = 11 }
        rejected: Customer.withinCredit
