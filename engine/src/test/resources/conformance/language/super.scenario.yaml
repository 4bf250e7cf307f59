schema:
  classes:
    Fare:
      attributes: {km: int, paid: {type: int, default: 0}}
      derived: {due: price()}
      methods:
        price: {returns: int, do: return km * 2}
        pay: {params: {amount: int}, requires: amount > 0, do: paid += amount}
      rules: {noted: {on: called(pay), do: emit paid()}}
    Night:
      extends: Fare
      methods:
        price: return super.price() + 10
        pay: super.pay(amount = amount - 1)
    Airport:
      extends: Fare
      attributes: {toll: int}
      methods: {price: return super.price() + toll}
    Holiday:
      extends: Night
      methods: {price: return super.price() * 2}
    Both:
      extends: [Night, Airport]
      methods:
        price: return (super as Night).price() + (super as Airport).price()
        pay: (super as Night).pay(amount)
    Flat:
      attributes: {super: Fare}
      methods: {cost: {returns: int, do: return super.price()}}
scenarios:
  - name: each level reaches the one above it, and a derived value follows what that reads
    steps:
      - do: let h = create Holiday(km = 5)
      - expect: h.due == 40
      - do: h.km = 6
      - reopen: true
      - expect: h.due == 44
  - name: the inherited contract is checked, and the call has its event once
    steps:
      - do: let n = create Night(km = 1); n.pay(5)
      - expect: n.paid == 4
      - emitted: [paid]
      - {do: n.pay(1), rejected: Fare.pay.requires}
  - name: a class with two parents names the one that it means
    steps:
      - do: let b = create Both(km = 1, toll = 3)
      - expect: b.due == 17
  - name: an attribute may be called super
    steps:
      - do: let f = create Flat(super = create Night(km = 1))
      - expect: f.cost() == 12
