schema:
  classes:
    Fare: {attributes: {km: int}, methods: {price: {returns: int, do: return km}}}
    Night: {extends: Fare, derived: {due: super.price() + 1}}
scenarios:
  - name: a schema change to the inherited method alone reaches the values that use it
    steps:
      - do: let n = create Night(km = 5)
      - apply:
          classes:
            Fare: {attributes: {km: int}, methods: {price: {returns: int, do: return km * 3}}}
            Night: {extends: Fare, derived: {due: super.price() + 1}}
      - expect: n.due == 16
