schema:
  classes:
    Board:
      attributes: {price: int, width: int}
      methods: {cost: {returns: int, do: return width * 2}}
      design:
        price:
          calculate: cost()
          conditions: [{check: value >= 7, advice: [increase width]}]
        width: {generate: {from: 1, to: 5}}
    Varnished:
      extends: Board
      methods: {cost: return super.cost() + 1}
scenarios:
  - name: an entry depends on what an inherited method reads
    steps:
      - do: let v = create Varnished(); solve v
      - expect: [v.width == 3, v.price == 7]
