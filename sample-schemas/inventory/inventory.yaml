schema: inventory
description: Reorder when stock runs low, and complain once if the delivery is late.

classes:
  Item:
    key: sku
    attributes:
      sku: string
      qty: {type: int, required: true}
      reorderLevel: {type: int, default: 20}
      fullStock: {type: int, default: 100}
      leadTime: {type: duration, default: 3d}
      onOrder: {type: bool, default: false}
    constraints:
      inStock:
        check: qty >= 0
        message: "{sku} would be {-qty} short"
    methods:
      withdraw:
        params: {n: int}
        requires: n > 0
        do: qty -= n
      receive:
        params: {n: int}
        requires: n > 0
        do: |
          qty += n
          onOrder = false
    triggers:
      reorder:
        auto: true
        perpetual: true
        when: qty < reorderLevel and not onOrder
        do: |
          onOrder = true
          emit purchase(sku = sku, qty = fullStock - qty)
          activate awaitDelivery()
      awaitDelivery:
        description: Ends with the delivery or with the complaint, never with both.
        when: not onOrder
        within: leadTime
        timeout: emit complaint(sku = sku)
