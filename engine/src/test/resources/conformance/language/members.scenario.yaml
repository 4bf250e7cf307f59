schema:
  schema: members
  functions:
    vat: {params: {net: decimal}, returns: decimal, value: "round(net * 0.25, 2)"}
    factorial: {params: {n: int}, returns: int, value: if n <= 1 then 1 else n * factorial(n - 1)}
  classes:
    Asset:
      abstract: true
      attributes: {price: {type: decimal, default: 1}}
      derived: {gross: price + vat(price), kind: "'asset'", label: kind + ' ' + text(fee())}
      methods:
        fee: {returns: decimal, do: return 1}
      constraints: {priced: price > 0}
      rules:
        made: {on: created, do: warn 'asset'}
    Car:
      extends: Asset
      attributes: {wheels: {type: int, default: 4}}
      methods:
        move: {returns: string, do: return 'drives'}
    Boat:
      extends: Asset
      attributes: {draft: decimal}
      methods:
        move: {returns: string, do: return 'floats'}
    Amphibian:
      extends: [Car, Boat]
      attributes: {price: {type: decimal, default: 0}}
      derived: {kind: "'amphibian'"}
      methods:
        move: {returns: string, do: return 'both'}
        fee: {returns: decimal, do: return wheels + 1}
      constraints: {priced: price >= 0}
    Node:
      attributes: {weight: {type: int, default: 1}, parent: Node, children: {type: set<Node>, inverse: parent}}
      derived:
        total: weight + sum(c.total for c in children)
        depth: if parent == null then 0 else parent.depth + 1
        root: {value: "parent.root ?? self", type: Node}
        path: if parent == null then text(weight) else parent.path + '/' + text(weight)
        mean: sum(children.weight) / count(children)
        twice: {value: mean * 2, stored: false}
        heavy: "[c for c in children if c.weight > 1]"
      methods:
        grow:
          returns: int
          do: |
            create Node(parent = self, weight = 10)
            return total
    Account:
      attributes: {balance: {type: decimal, default: 0}, peer: Account, log: list<decimal>}
      derived: {rich: isAbove(100)}
      constraints:
        covered: balance >= 0
        gentle: balance <= old(balance) + 1000
      methods:
        isAbove: {params: {limit: decimal}, returns: bool, do: return balance > limit}
        deposit:
          params: {amount: decimal}
          returns: decimal
          requires: amount > 0
          ensures: balance == old(balance) + amount and result == balance and count(log) == count(old(log)) + 1
          do: |
            balance += if amount == 13 then 12 else amount
            log += amount
            return balance
        dip: balance -= 500; balance += 500
        share: {params: {parts: int}, returns: decimal, do: return balance / parts}
        outer: {returns: decimal, do: return share(0)}
        quit: abort 'no'
        orders: {returns: int, do: return factorial(21)}
scenarios:
  - name: a class has the members of all its parents, each once, and may override them
    steps:
      - {do: let car = create Car(price = 10), warned: [asset]}
      - {do: let duck = create Amphibian(draft = 0.5), warned: [asset]}
      - expect:
          - duck.wheels == 4 and duck.draft == 0.5 and duck.price == 0 and car.gross == 12.5
          - Asset == [car, duck] and Boat == [duck] and duck is Car and (first(Boat) as Car) == duck
          - "[c.move() for c in Car] == ['drives', 'both'] and first(Boat).move() == 'both'"
          - Asset.label == ['asset 1', 'amphibian 5']
      - {do: car.price = 0, rejected: Asset.priced}
      - {do: duck.price = -1, rejected: Amphibian.priced}
      - do: duck.wheels = 6
      - expect: duck.label == 'amphibian 7'
  - name: a derived attribute can use itself on another object, and is right inside an operation
    steps:
      - do: let top = create Node(); let mid = create Node(parent = top, weight = 2); let leaf = create Node(parent = mid); let seen = mid.grow()
      - expect: [seen == 13, top.total == 14, leaf.depth == 2, leaf.root == top, leaf.path == '1/2/1', "top.heavy == [mid]"]
      - do: mid.parent = null
      - reopen: true
      - expect: [top.total == 1, leaf.depth == 1, leaf.root == mid, top.heavy == top.children]
      - {do: mid.parent = leaf, rejected: loop}
  - name: an error in a derived attribute is raised only when it is read
    steps:
      - do: let top = create Node()
      - {do: let x = top.mean, rejected: Node.mean}
      - {do: let x = top.twice, rejected: Node.mean}
      - do: create Node(parent = top, weight = 3)
      - expect: top.twice == 6
  - name: requires is checked on entry and ensures on exit, and both fail only on false
    steps:
      - do: let a = create Account(); a.deposit(5); let now = a.deposit(amount = 100)
      - expect: now == 105 and a.rich
      - {do: a.deposit(0), rejected: Account.deposit.requires}
      - {do: a.deposit(13), rejected: Account.deposit.ensures}
      - {do: a.deposit(null), rejected: Account.balance.required}
  - name: a method call is one operation
    steps:
      - do: let a = create Account(); a.dip()
      - {do: a.balance -= 500; a.balance += 500, rejected: Account.covered}
  - name: an error or abort takes the name of the innermost method
    steps:
      - do: let a = create Account()
      - {do: a.outer(), rejected: Account.share}
      - {do: a.quit(), rejected: Account.quit}
      - {do: let x = factorial(21), rejected: error}
      - {do: a.orders(), rejected: Account.orders}
      - expect: factorial(20) == 2432902008176640000 and vat(null) == null
  - name: a call on null gives null if it only reads, and is an error if it writes
    steps:
      - do: let a = create Account()
      - expect: a.peer.isAbove(1) == null
      - {do: a.peer.deposit(1), rejected: error}
  - name: old is the value when the transaction began, and null for a new object
    steps:
      - do: let a = create Account(balance = 5000); let b = create Account(balance = 7); let fresh = old(a.balance)
      - do: a.balance += 600; a.peer = b; b.balance = 8; let before = [old(a.balance), old(a.peer.balance), old(a.peer).balance]
      - expect: fresh == null and before == [5000, 7, null]
      - {do: a.balance += 600; a.balance += 600, rejected: Account.gentle}
