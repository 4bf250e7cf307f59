schema:
  schema: forgetting
  classes:
    Customer:
      key: number
      attributes: {number: int, email: string, friend: Customer}
      methods:
        leave: {do: "email = null; forget self"}
      rules:
        gone: {on: deleting, run: separate, do: forget self}
    Habit:
      attributes: {forget: "map<int, int>", calls: {type: int, default: 0}}
      methods:
        use: {do: "forget[1] = 2; forget -= 3"}
    Pupil:
      attributes: {lost: int}
      methods:
        forget: {params: {n: int}, do: lost = n}
        rest: {do: forget(4)}
scenarios:
  - name: forget takes objects in every spelling, changes no present value, and stays usable as a name
    steps:
      - do: |
          let a = create Customer(number = 1, email = 'ada@example.org')
          let b = create Customer(number = 2, friend = a)
      - do: forget a
        warned: ["'forget' could not erase the present text of Customer#1: email"]
      - expect: a.email == 'ada@example.org'
      - do: a.leave()
        warned: []
      - do: |
          forget Customer
          forget [c for c in Customer if c.number > 1]
          forget [a, b]; forget (a.friend ?? b); forget(b).friend
          forget a.friend
          if true { forget Customer[2] }
      - do: delete b; forget b
      - do: create Customer(number = 3); delete Customer[3]; forget Customer[3]; forget a.friend
        warned: ["'forget' was given null, and erased nothing; keep the object in a variable before you delete it"]
      - compact: true
      - reopen: true
      - expect: ["Customer.number == [1]", a.email == null, count(failures()) == 0]
      - do: |
          let forget = create Habit()
          forget.use()
          forget = forget
          let p = create Pupil()
          p.rest()
      - expect: ["forget.forget[1] == 2", p.lost == 4]
