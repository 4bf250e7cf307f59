# Each primitive event, with the names that it gives.
schema:
  schema: events
  classes:
    Team:
      attributes: {name: string, players: {type: set<Player>, inverse: team}, tags: list<string>}
      derived: {size: count(players)}
      methods:
        sign: {params: {a: Player, b: Player}, do: players += a; players += b}
      rules:
        born: {on: created, do: "emit born(name = name, same = event.object == self, at = event.time)"}
        dying: {on: deleting, do: "emit dying(size = size, listed = self in Team)"}
        renamed: {on: changed(name), do: "emit renamed(was = oldValue, now = event.value)"}
        resized: {on: changed(size), do: "emit resized(was = oldValue, now = value)"}
        joined: {on: added(players), do: emit joined(who = value)}
        left: {on: removed(players), do: emit left(who = value)}
        tagged: {on: added(tags), do: emit tagged(tag = value)}
        untagged: {on: removed(tags), do: emit untagged(tag = value)}
    Player:
      attributes: {team: Team}
    Till:
      attributes: {taken: {type: int, default: 0}, closesAt: instant, value: int}
      methods:
        pay: {params: {amount: int}, do: taken += amount}
        twice: {do: self.pay(1); self.pay(2)}
      rules:
        before: {on: calling(pay), do: "emit before(amount = amount, taken = taken)"}
        after: {on: called(pay), do: "emit after(amount = event.amount, taken = taken)"}
        large: {on: called(pay if amount > 100), do: emit large()}
        late: {on: calling(pay if now() >= closesAt), do: abort 'closed'}
        valued: {on: changed(value), do: "emit valued(event = event.value, own = self.value)"}
    Employee:
      attributes: {name: string, salary: int, pin: int, notes: list<string>}
      derived: {yearly: salary * 12}
      rules:
        mask: {on: read(salary), when: user() != 'hr', do: value = null}
        audit: {on: read(salary), run: separate, do: "emit audit(by = user(), saw = value)"}
        secret: {on: read(pin), do: abort 'secret'}
        noted: {on: read(notes), run: separate, do: emit noted()}
        copies: {on: changed(name), do: emit copy(salary = salary)}
    Manager: {extends: Employee}
  rules:
    hired: {on: created(Employee), do: emit hired(name = name)}
    sam: {on: changed(Employee.salary if name == 'Sam'), evaluate: deferred, do: "emit sam(who = self, to = value)"}
scenarios:
  - name: created raises no changed, and deleting comes while the object is whole
    steps:
      - do: let t = create Team(name = 'a')
      - emitted: [born: {name: a, same: true, at: "2026-01-01T00:00:00Z"}]
      - do: let p = create Player(team = t)
      - emitted: [joined: {who: p}, resized: {was: 0, now: 1}]
      - {do: create Team(); delete t; abort 'no', rejected: Player.team.restrict}
      - reopen: true
      - do: delete p; delete t
      - emitted: [left, resized, dying: {size: 0, listed: true}]
      - do: create Team(tags = ['new'])
      - emitted: [born, tagged: {tag: new}]
  - name: changed occurs at each change, and for a derived value once an operation
    steps:
      - do: let t = create Team(name = 'a'); let p = create Player(); let q = create Player()
      - {do: t.name = 'x'; abort 'no', rejected: abort}
      - reopen: true
      - do: t.name = 'b'; t.name = 'b'; t.name = 'a'; t.sign(p, q)
      - emitted: [born, renamed: {was: a, now: b}, renamed: {was: b, now: a}, joined, joined, resized: {was: 0, now: 2}]
  - name: a collection gains and loses from either side
    steps:
      - do: let t = create Team(); let u = create Team(); let p = create Player(); t.players += p; t.players += p
      - emitted: [born, born, joined: {who: p}, resized]
      - {do: p.team = null; abort 'no', rejected: abort}
      - reopen: true
      - do: p.team = u
      - emitted: [left: {who: p}, joined: {who: p}, resized, resized]
      - do: t.tags = ['a', 'b']; t.tags = ['b', 'c']; t.tags -= 'z'
      - emitted: [tagged: {tag: a}, tagged: {tag: b}, untagged: {tag: a}, tagged: {tag: c}]
  - name: calling runs at once before the body, and called after the operation
    steps:
      - do: let t = create Till(closesAt = now() + 1h); t.twice()
      - emitted: [before: {amount: 1, taken: 0}, before: {amount: 2, taken: 1}, after: {amount: 1, taken: 3}, after: {amount: 2, taken: 3}]
      - do: t.pay(101); t.value = 7
      - emitted: [before, after, large, valued: {event: 7, own: 7}]
      - reopen: 1h
      - {do: t.pay(1), rejected: Till.late}
      - emitted: []
  - name: a read can be masked, refused and audited, and the audit outlives a refusal
    steps:
      - do: let e = create Employee(name = 'Eve', salary = 10)
      - {expect: e.salary == 10, user: hr}
      - {expect: e.salary == null, user: eve}
      - expect: e.yearly == 120
      - emitted: [hired, audit: {by: hr, saw: 10}, audit: {by: eve, saw: 10}]
      - {do: let s = e.salary; abort 'no', user: bob, rejected: abort}
      - {do: let s = e.pin, rejected: Employee.secret}
      - reopen: true
      - emitted: [audit: {by: bob}]
      - do: e.salary += 1; e.notes += 'x'; e.name = 'Eva'
      - emitted: [copy: {salary: 11}]
  - name: a schema-level rule names the class, and its filter is tested as the event occurs
    steps:
      - do: let m = create Manager(name = 'Sam', salary = 1); let e = create Employee(name = 'Eve', salary = 1)
      - emitted: [hired: {name: Sam}, hired: {name: Eve}]
      - {do: m.salary = 9; abort 'no', rejected: abort}
      - reopen: true
      - do: e.salary = 2; m.salary = 2; m.name = 'Samuel'
      - emitted: [copy, sam: {who: m, to: 2}]
