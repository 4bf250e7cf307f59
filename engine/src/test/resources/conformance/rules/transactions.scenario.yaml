# Atomicity, operations, loops and the names of refusals.
schema:
  schema: transactions
  classes:
    Account:
      key: name
      attributes:
        name: string
        balance: {type: int, default: 0}
        code: {type: string, unique: true}
        parts: {type: int, default: 1}
        owner: Person
      derived:
        doubled: balance * 2
        share: balance / parts
      methods:
        dip: {do: balance -= 1000; balance += 1000}
        take: {params: {n: int}, requires: n > 0, ensures: balance == old(balance) - n, do: "balance -= min(n, 5)"}
        outer: {do: self.inner()}
        inner: {do: abort 'inside'}
      constraints:
        covered: balance >= 0
      triggers:
        rich: {when: balance > 100, within: 1d, do: emit rich(), timeout: emit poor()}
      rules:
        pair: {on: changed(code) then changed(parts), window: 1h, do: emit pair()}
        veto: {on: changed(code if value == 'veto'), do: abort 'vetoed'}
        viaMethod: {on: changed(code if value == 'method'), do: self.outer()}
        wobble: {on: changed(code if value == 'wobble'), do: balance -= 1000; balance += 1000}
    Savings: {extends: Account}
    Person: {attributes: {name: {type: string, required: true}}}
    Counter:
      attributes: {n: {type: int, default: 0}, upTo: int, a: int, b: int}
      rules:
        climb: {on: changed(n), when: n <= upTo, do: n += 1, allowCycle: true}
        ping: {on: changed(a), do: b = a + 1, allowCycle: true}
        pong: {on: changed(b), do: a = b + 1, allowCycle: true}
  constraints:
    few: count(Account) <= 3
setup: let p = create Person(name = 'Ada'); let a = create Account(name = 'a', balance = 10, owner = p)
scenarios:
  - name: a refusal undoes objects, derived values, activations, deadlines, history, statuses and messages
    steps:
      - do: |
          create Account(name = 'b'); a.balance = 20; activate a.rich(); a.code = 'x'
          ignore Account.covered; emit hello(); abort 'no'
        rejected: abort
      - expect: &untouched
          - count(Account) == 1 and a.doubled == 20 and a.code == null
          - count(activations()) == 0
          - all(r.status == 'enforced' for r in rules())
      - reopen: true
      - expect: *untouched
      - do: a.parts = 2
      - advance: 2d
      - emitted: []
  - name: a refusal brings back an activation that fired, with its deadline, and history that matched
    steps:
      - do: activate a.rich(); a.code = 'x'
      - {do: a.balance = 200; a.parts = 2; abort 'no', rejected: abort}
      - reopen: true
      - emitted: []
      - do: a.parts = 3
      - advance: 1d
      - emitted: [pair, poor]
  - name: a statement is an operation, and so is a whole method or action
    steps:
      - {do: a.balance -= 1000; a.balance += 1000, rejected: Account.covered}
      - reopen: true
      - do: a.dip()
      - do: a.code = 'wobble'
      - {do: "for i in [-1000, 1000] { a.balance += i }", rejected: Account.covered}
      - expect: a.balance == 10
  - name: one rule may act on one object a hundred times in a chain, and no more
    steps:
      - do: let c = create Counter(upTo = 100); let d = create Counter(upTo = 101)
      - {do: d.n = 1, rejected: loop}
      - reopen: true
      - do: c.n = 1
      - expect: c.n == 101 and d.n == 0
      - {do: c.a = 1, rejected: loop}
  - name: many short chains on one object are no loop
    steps:
      - do: let c = create Counter(upTo = 60); for i in range(0, 50) { c.n = 1 }
      - expect: c.n == 61
  - name: each refusal has its name
    steps:
      - {do: "create Savings(name = 's', balance = -1)", rejected: Account.covered}
      - {do: "for n in ['x', 'y', 'z'] { create Account(name = n) }", rejected: few}
      - {do: create Savings(name = 'a'), rejected: Account.key}
      - {do: create Account(), rejected: Account.key}
      - {do: p.name = null, rejected: Person.name.required}
      - {do: "a.code = 'c'; create Savings(name = 's', code = 'c')", rejected: Account.code.unique}
      - {do: delete p, rejected: Account.owner.restrict}
      - reopen: true
      - {do: a.take(0), rejected: Account.take.requires}
      - {do: a.take(6), rejected: Account.take.ensures}
      - {do: a.outer(), rejected: Account.inner}
      - {do: a.code = 'veto', rejected: Account.veto}
      - {do: a.code = 'method', rejected: Account.inner}
      - {do: a.parts = 0; let x = a.share, rejected: Account.share}
      - {do: let x = 1 / (a.parts - 1), rejected: error}
      - {do: abort 'no', rejected: abort}
