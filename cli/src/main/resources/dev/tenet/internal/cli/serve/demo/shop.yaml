schema: shop
description: Orders reserve stock, wait for their payment, book a carrier, and are announced by mail.

enums:
  Stage: [placed, paid, shipped, cancelled]

classes:
  Customer:
    key: name
    attributes:
      name: string
      creditLimit: {type: decimal, default: 500}
      mailboxFull: {type: bool, initial: name == 'Gallery'}
      orders: {type: set<Order>, inverse: customer}
    derived:
      balance: sum(o.total for o in orders if o.stage == 'placed')
    constraints:
      withinCredit:
        check: balance <= creditLimit
        mode: deferred
        message: "{name} would owe {balance}, over the limit of {creditLimit}"

  Order:
    key: number
    attributes:
      number: int
      customer: {type: Customer, required: true}
      product: {type: Product, required: true}
      quantity: {type: int, default: 1}
      carrier: {type: Carrier, initial: "Carrier['Road']"}
      stage: {type: Stage, default: placed}
      mail: string
    derived:
      total: product.price * quantity
    constraints:
      positive: quantity > 0
    rules:
      reserve:
        on: created
        do: product.stock -= quantity
    triggers:
      awaitPayment:
        auto: true
        when: stage == 'paid'
        within: 8h
        timeout: |
          stage = 'cancelled'
          product.stock += quantity
          emit cancelled(order = self)
      ship:
        auto: true
        when: stage == 'paid'
        do: |
          carrier.freeSlots -= 1
          stage = 'shipped'
          emit shipped(order = self, carrier = carrier.name)
          start announce(carrier = carrier.name)
        retry: {times: 2, after: 10m}
    tasks:
      announce:
        description: Mails the customer that the order is on its way.
        params: {carrier: string}
        returns: string
        lane: customer
        retry: {times: 2, after: 2h}
        done: mail = result

  Product:
    key: sku
    attributes:
      sku: string
      price: {type: decimal, required: true}
      stock: {type: int, required: true}
    constraints:
      inStock:
        check: stock >= 0
        message: "{sku} would be oversold by {-stock}"
    rules:
      reorder:
        when: stock < 10
        do: emit purchase(sku = sku, quantity = 50 - stock)

  Carrier:
    key: name
    attributes:
      name: string
      freeSlots: {type: int, required: true}
    constraints:
      hasRoom:
        check: freeSlots >= 0
        message: "{name} has no free slot"
    rules:
      nextDay:
        on: cron('0 6 * * *')
        when: name == 'Road'
        do: freeSlots = 100
