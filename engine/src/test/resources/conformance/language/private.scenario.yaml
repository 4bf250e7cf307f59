schema: &till
  classes:
    Till:
      attributes: {cash: {type: int, default: 0, private: true}}
      methods:
        book: {params: {n: int}, private: true, do: cash += n}
        sell: book(5)
        drain: {params: {other: Till}, do: cash += other.cash; other.cash = 0}
      constraints: {float: {check: cash <= 20, repair: cash = 20}}
    Kiosk:
      extends: Till
      methods: {book: super.book(n * 2), tip: cash += 1}
scenarios:
  - name: the class and its subclasses write and call, and anyone reads
    steps:
      - do: let t = create Till(); let k = create Kiosk(); t.sell(); k.sell(); k.tip()
      - expect: [t.cash == 5, k.cash == 11]
      - do: t.drain(k); t.sell()
      - reopen: true
      - expect: [t.cash == 20, k.cash == 0]
  - name: an attribute keeps its values when it stops being private
    steps:
      - do: let t = create Till(); t.sell()
      - apply: {classes: {Till: {attributes: {cash: int}}}}
      - do: t.cash += 1
      - expect: t.cash == 6
