schema:
  schema: statements
  classes:
    Item:
      attributes: {qty: {type: int, default: 0}, price: decimal, name: string, due: date, next: Item}
      constraints:
        inStock: qty >= 0
        small: {check: qty <= 100, mode: deferred}
      rules:
        repriced: {on: changed(price), do: emit repriced(to = value)}
      methods:
        take:
          params: {n: int}
          returns: bool
          do: |
            attempt { qty -= n } else { return false }
            return true
        firstAbove:
          params: {limit: int}
          returns: int
          do: |
            for i in range(0, 10) { if i > limit { return i } }
        rename:
          params: {name: string}
          do: |
            if name == null { return }
            self.name = name
        spawn: {returns: Item, do: "qty += 1; return create Item()"}
setup: let a = create Item(qty = 5, name = 'a', due = date('2026-01-01'))
scenarios:
  - name: statements end at a newline or a semicolon, and an expression can go on over lines
    steps:
      - do: |
          // Nothing but a comment.
          let x = 1 +   // the sum goes on
            2;; let y = x
            * 2
          let xs = [
            x,
            y,
          ]
          (a).qty = sum(xs)
          if x > 5 { a.name = 'big' }
          else if x > 2 { a.name = 'middle' }
          else { a.name = 'small' }
      - expect: a.qty == 9 and a.name == 'middle'
  - name: += and -= work on whatever + and - do
    steps:
      - do: a.qty += 2; a.qty -= 1; a.name += '!'; a.due += 1w; a.price += 1
      - expect: [a.qty == 6, a.name == 'a!', a.due == date('2026-01-08'), a.price == null]
  - name: the object of an assignment is evaluated once
    steps:
      - do: a.spawn().qty += 3
      - expect: Item.qty == [6, 3]
  - name: a variable can be assigned, and belongs to its block
    steps:
      - do: |
          let total = 0.0; let best = null as Item; let x = 1
          for i in [1, 2] { let x = i * 10; total += x; best = a }
          let x = text(x)
      - expect: total == 30 and best == a and x == '1'
  - name: if takes else on unknown
    steps:
      - do: if a.price > 0 { warn 'priced' } else { warn 'not known' }
        warned: [not known]
  - name: for walks the collection as it was when the loop began
    steps:
      - do: create Item(); for i in Item { create Item(qty = i.qty) }
      - expect: Item.qty == [5, 0, 5, 0]
      - do: let n = 0; for i in Item { delete Item; n += 1 }
      - expect: n == 4 and Item == []
  - name: return leaves loops and blocks, and a method that reaches its end gives null
    steps:
      - do: a.rename(null); let same = a.name; a.rename('b')
      - expect: [a.firstAbove(3) == 4, a.firstAbove(99) == null, same == 'a', a.name == 'b']
  - name: attempt undoes all that its block did
    steps:
      - do: |
          let n = 1
          attempt { n = 2; create Item(); a.price = 3; warn 'lost'; emit lost; a.qty = -1 } else { warn 'undone' }
          attempt { abort 'quietly' }
          attempt { a.qty = floor(1 / 0) }
          attempt { a.qty = 6; attempt { a.qty = -2 } } else { warn 'not reached' }
        warned: [undone]
      - expect: n == 1 and Item == [a] and a.price == null and a.qty == 6
      - emitted: []
  - name: attempt works inside a method, and catches neither deferred checks nor its own else
    steps:
      - do: let took = [a.take(4), a.take(4)]
      - expect: took == [true, false] and a.qty == 1
      - {do: "attempt { a.qty = 101 }", rejected: Item.small}
      - {do: "attempt { a.qty = -1 } else { abort 'again' }", rejected: abort}
  - name: writing the value that an attribute has is no change
    steps:
      - do: a.price = 1.5; a.price = 1.5; a.price = 1.50; a.price += 0
      - emitted: [repriced: {to: 1.5}]
  - name: emit and warn take any values, and abort undoes them
    steps:
      - do: emit ping; emit order(item = a, lines = [{n = 1}], none = null); warn a.qty; warn a.price
        warned: ["5", "null"]
      - {do: emit lost(); abort 'stop', rejected: abort}
      - emitted: [ping, order: {item: a, lines: [{n: 1}], none: null}]
  - name: create is an expression, also inside another and in a comprehension
    steps:
      - do: let made = [create Item(qty = i, next = create Item(qty = i * 10)) for i in range(1, 3)]
      - expect: made.qty == [1, 2] and made.next.qty == [10, 20]
