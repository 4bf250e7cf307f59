schema:
  enums: {Size: [small, large]}
  classes:
    Shop:
      key: n
      attributes: {n: int, offset: {type: int, default: 1}, sales: {type: set<Sale>, inverse: shop}}
      derived:
        second: "first(s.n for s in sales sort by s.amount desc offset offset)"
      methods:
        last: {params: {xs: list<int>}, returns: int, do: return -1}
        own: {returns: int, do: "return last([1])"}
    Sale:
      key: n
      indexes: [amount, size, share]
      attributes: {n: int, amount: decimal, size: Size, parts: {type: int, default: 1}, shop: Shop}
      derived: {share: amount / parts}
setup: |
  let shop = create Shop(n = 1)
  create Sale(n = 1, amount = 2.0, size = 'large', shop = shop)
  create Sale(n = 2, amount = 9, size = 'small', shop = shop)
  create Sale(n = 3, amount = 2.00, size = 'large')
  create Sale(n = 4, shop = shop)
scenarios:
  - name: equal keys make one group, which has the key of its first element
    steps:
      - expect:
          - "[text(k) for s in Sale if s.n < 4 group by k = s.amount] == ['2.0', '9']"
          - "[count(h) + count(s) for h in Shop for s in h.sales group by n = h.n] == [6]"
          - "[s.n for s in Sale group by k = s.size] == [[1, 3], [2], [4]]"
  - name: the new words are still names, and a method hides the new function
    steps:
      - expect: [shop.second == 1, shop.own() == -1, "[limit for limit in [5, 6] for group in [0] limit 1] == [5]"]
  - name: a null limit is no limit, and only the elements of a page are evaluated
    steps:
      - expect: ["count(s for s in Sale limit null) == 4", "[1 / (2 - s.n) for s in Sale limit 1] == [1]", "count(s for s in Sale offset 9) == 0"]
      - {do: "let xs = [s for s in Sale offset -1]", rejected: error}
  - name: an index keeps the order of an enum, and nulls last
    steps:
      - expect:
          - "[s.n for s in Sale sort by s.size limit 4] == [2, 1, 3, 4]"
          - "[s.n for s in Sale sort by s.amount desc limit 4] == [2, 1, 3, 4]"
          - "[s.n for s in Sale if s.amount == null] == [4]"
  - name: an index hides no error
    steps:
      - {do: "let xs = [s for s in Sale if 1 / (s.n - 1) > 0 and s.amount > 5]", rejected: error}
      - {do: "let xs = [s for s in Sale if s.amount > 5 and 1 / (s.n - 4) > 0]", rejected: error}
      - do: Sale[1].parts = 0
      - {do: "let xs = [s for s in Sale if s.share > 5]", rejected: Sale.share}
  - name: a position counts from 0 in a set too
    steps:
      - expect: ["shop.sales[1].n == 2", last(shop.sales).n == 4, "shop.sales[null] == null", "[[1], [2]][5] == []"]
