schema: inventory.yaml
clock: 2026-03-02T09:00:00Z
setup: let bolts = create Item(sku = 'bolts', qty = 50)
scenarios:
  - name: a late delivery draws one complaint, even across a restart
    steps:
      - description: Stock falls below 20, and an order goes out with a deadline of three days.
        do: bolts.withdraw(35)
      - emitted: [purchase: {sku: bolts, qty: 85}]

      - description: Nobody can take more than there is.
        do: bolts.withdraw(20)
        rejected: Item.inStock

      - description: The process restarts. The deadline is on disk.
        advance: 1d
      - reopen: 2h

      - description: The deadline passes without a delivery.
        advance: 3d
      - emitted: [complaint: {sku: bolts}]

      - description: Neither another restart nor the late delivery brings a second complaint.
        reopen: true
      - do: bolts.receive(85)
      - advance: 30d
      - emitted: []
      - expect: bolts.qty == 100
