schema: inventory.yaml
setup: let bolts = create Item(sku = 'bolts', qty = 50)
scenarios:
  - name: a late delivery draws one complaint, even across a restart
    steps:
      - do: bolts.withdraw(35)
      - emitted: [purchase: {sku: bolts, qty: 85}]
      - do: bolts.withdraw(5)
      - advance: 71h
      - emitted: []
      - reopen: 10d
      - emitted: [complaint]
      - reopen: true
      - advance: 30d
      - emitted: []
  - name: a delivery in time leaves no timer
    steps:
      - do: bolts.withdraw(35)
      - advance: 2d
      - do: bolts.deposit(85)
      - expect: activations(bolts).trigger == ['Item.reorder']
      - advance: 30d
      - emitted: [purchase]
  - name: at the deadline itself the timeout wins
    steps:
      - do: bolts.withdraw(35)
      - advance: 3d
      - do: bolts.deposit(85)
      - emitted: [purchase, complaint]
  - name: a refused transaction fires nothing
    steps:
      - do: bolts.withdraw(35); bolts.withdraw(35)
        rejected: Item.inStock
      - emitted: []
      - do: bolts.withdraw(35)
      - emitted: [purchase]
  - name: a part delivery that leaves stock low orders again
    steps:
      - do: bolts.withdraw(45)
      - do: bolts.deposit(5)
      - emitted: [purchase: {qty: 95}, purchase: {qty: 90}]
  - name: deleting the object ends its activations
    steps:
      - do: bolts.withdraw(35)
      - do: delete bolts
      - advance: 30d
      - emitted: [purchase]
      - expect: count(activations()) == 0
