schema: saga.yaml
clock: 2026-03-02T09:00:00Z
setup: |
  let lamp = create Product(sku = 'lamp', price = 39.90, available = 3)
  let van = create Carrier(name = 'van', freeSlots = 1)
  let order = create Order(number = 1, product = lamp, quantity = 2, carrier = van)
scenarios:
  - name: a paid order ships
    steps:
      - emitted: [requestPayment: {order: 1, amount: 79.80}]
      - advance: 5m
      - do: order.confirmPayment(79.80)
      - advance: 1d
      - emitted: [shipped: {order: 1, carrier: van}]
      - expect: [order.stage == 'shipped', lamp.available == 1]

  - name: an unpaid order gives its stock back
    steps:
      - description: The lamps are reserved, so a second customer cannot have them yet.
        do: create Order(number = 2, product = lamp, quantity = 2, carrier = van)
        rejected: Product.inStock

      - description: The deadline passes while the process is down.
        reopen: 20m
      - emitted: [requestPayment: {order: 1}, cancelled: {order: 1}]
      - expect: lamp.available == 3

      - description: A payment that comes too late is refused.
        do: order.confirmPayment(79.80)
        rejected: Order.confirmPayment.requires

  - name: a failed booking is retried until the carrier has room
    steps:
      - do: van.freeSlots = 0
      - do: order.confirmPayment(79.80)
      - advance: 15m
      - expect: order.stage == 'paid'
      - do: van.freeSlots = 5
      - reopen: true
      - advance: 15m
      - emitted: [requestPayment, shipped: {order: 1}]
      - expect: [van.freeSlots == 4, count(failures()) == 0]

  - name: after the last retry the customer is refunded
    steps:
      - do: van.freeSlots = 0
      - do: order.confirmPayment(79.80)

      - description: The retries wait 10, 20 and 40 minutes.
        advance: 70m
      - emitted: [requestPayment, refund: {order: 1, amount: 79.80}]
      - expect:
          - order.stage == 'refunded'
          - lamp.available == 3
          - failures().rule == ['Order.ship']
