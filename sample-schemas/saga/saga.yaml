schema: saga
description: >
  An order reserves stock, waits for its payment, and books a carrier. If the payment never comes or
  the booking keeps failing, the earlier steps are undone.

enums:
  Stage: [awaitingPayment, paid, shipped, cancelled, refunded]

classes:
  Product:
    key: sku
    attributes:
      sku: string
      price: {type: decimal, required: true}
      available: {type: int, required: true}
    constraints:
      inStock:
        check: available >= 0
        message: "{sku} would be oversold by {-available}"

  Carrier:
    key: name
    attributes:
      name: string
      freeSlots: {type: int, required: true}
    constraints:
      notOverbooked:
        check: freeSlots >= 0
        message: "{name} has no free slot"

  Order:
    key: number
    attributes:
      number: int
      product: {type: Product, required: true}
      quantity: {type: int, default: 1}
      carrier: {type: Carrier, required: true}
      total: {type: decimal, initial: product.price * quantity}
      stage: {type: Stage, default: awaitingPayment}
    constraints:
      positive: quantity > 0
    methods:
      confirmPayment:
        params: {amount: decimal}
        requires: stage == 'awaitingPayment' and amount == total
        do: stage = 'paid'
    rules:
      reserve:
        description: Part of the transaction that places the order, so no stock means no order.
        on: created
        do: |
          product.available -= quantity
          emit requestPayment(order = number, amount = total)
    triggers:
      awaitPayment:
        auto: true
        when: stage == 'paid'
        within: 15m
        timeout: |
          stage = 'cancelled'
          product.available += quantity
          emit cancelled(order = number)
      ship:
        description: Runs in its own transaction, so a full carrier never undoes the payment.
        auto: true
        when: stage == 'paid'
        do: |
          carrier.freeSlots -= 1
          stage = 'shipped'
          emit shipped(order = number, carrier = carrier.name)
        retry: {times: 3, after: 10m}
        compensate: |
          stage = 'refunded'
          product.available += quantity
          emit refund(order = number, amount = total)
