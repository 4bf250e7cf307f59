schema: orders.yaml
clock: 2026-03-02T09:00:00Z
setup: |
  let tea = create Product(sku = 'tea', price = 12.75)
  let ada = create Customer(name = 'Ada', creditLimit = 100)
  let order = create Order(number = 1, customer = ada)
  let line = create Line(order = order, product = tea, quantity = 4)
scenarios:
  - name: one constraint guards the limit from every side
    steps:
      - expect: ada.balance == 51

      - description: A bigger line would take Ada over her limit.
        do: line.quantity = 8
        rejected: Customer.withinCredit

      - description: So would a second order, and nothing of it is left behind.
        do: create Line(order = create Order(number = 2, customer = ada), product = tea, quantity = 4)
        rejected: Customer.withinCredit
      - expect: ["Order[2] == null", count(Line) == 1]

      - description: The limit cannot be cut below what she owes.
        do: ada.creditLimit = 50
        rejected: Customer.withinCredit

      - description: The check waits for the commit, so paying and ordering may come in either order.
        do: |
          create Line(order = create Order(number = 2, customer = ada), product = tea, quantity = 7)
          order.paidOn = today()
      - expect: ada.balance == 89.25

  - name: totals follow their lines, and not the price list
    steps:
      - do: tea.price = 14
      - do: create Line(order = order, product = tea)
      - reopen: true
      - expect: [line.amount == 51, order.total == 65]

      - description: A product that has been sold stays; an order takes its lines with it.
        do: delete tea
        rejected: Line.product.restrict
      - do: delete order
      - expect: [count(Line) == 0, ada.balance == 0]
