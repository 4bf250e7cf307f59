schema:
  schema: broker
  classes:
    Account:
      attributes: {cash: decimal, order: activation}
      constraints: {covered: cash >= 0}
      triggers:
        buy:
          params: {stock: Stock, limit: decimal, shares: int}
          when: stock.price <= limit
          do: cash -= shares * stock.price
          retry: {times: 2, after: 1m}
          compensate: emit unfilled(shares = shares)
    Stock:
      attributes: {price: decimal}
      triggers:
        alert:
          params: {below: decimal}
          perpetual: true
          when: price < below
          do: emit alert(price = price)
setup: let acme = create Stock(price = 100); let me = create Account(cash = 1000)
scenarios:
  - name: each activation fires once, at its own price, on another object's change
    steps:
      - do: activate me.buy(acme, 90, 1); activate me.buy(acme, 80, 2)
      - do: acme.price = 85
      - expect: me.cash == 915
      - reopen: true
      - do: acme.price = 70
      - do: acme.price = 100
      - do: acme.price = 10
      - expect: [me.cash == 775, count(activations()) == 0]
  - name: a condition that is already true fires on activation
    steps:
      - do: activate me.buy(acme, 100, 1)
      - expect: me.cash == 900
  - name: deactivation says whether it was in time
    steps:
      - do: me.order = activate me.buy(acme, 90, 1)
      - reopen: true
      - do: let early = deactivate me.order; let late = deactivate me.order; acme.price = 1
      - expect: [early, not late, me.cash == 1000]
  - name: a failing action leaves the price alone, is retried, and is compensated
    steps:
      - do: activate me.buy(acme, 90, 100); acme.price = 90
      - expect: [acme.price == 90, me.cash == 1000, count(failures()) == 0]
      - advance: 179s
      - emitted: []
      - advance: 1s
      - emitted: [unfilled: {shares: 100}]
      - expect:
          - failures().rule == ['Account.buy']
          - first(failures()).attempts == 3
  - name: a retry can succeed, after a restart too
    steps:
      - do: activate me.buy(acme, 90, 100); acme.price = 90
      - do: me.cash = 9500
      - reopen: 1m
      - expect: [me.cash == 500, count(failures()) == 0]
  - name: a perpetual trigger fires on each crossing, once a transaction
    steps:
      - do: activate acme.alert(50)
      - do: acme.price = 40
      - do: acme.price = 30
      - reopen: true
      - do: acme.price = 20
      - do: acme.price = 60
      - do: acme.price = 45; acme.price = 70; acme.price = 44
      - emitted: [alert: {price: 40}, alert: {price: 44}]
  - name: the action sees the state at its own time
    steps:
      - do: activate acme.alert(50)
      - do: acme.price = 40; acme.price = 75
      - emitted: [alert: {price: 75}]
  - name: a fired action outlives its object
    steps:
      - do: activate acme.alert(50); acme.price = 40; delete acme
      - emitted: [alert: {price: 40}]
