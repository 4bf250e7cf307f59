schema:
  schema: managing
  classes:
    Person:
      key: name
      attributes: {name: string, age: {type: int, default: 30}, score: {type: int, default: 0}, boss: Person}
      constraints:
        adult: {check: age >= 18, message: "{name} is {age}", priority: 2}
        modest: {check: score <= 100, mode: deferred}
        young: {check: age < 40, status: ignored}
        junior: boss == null or age <= boss.age
      rules:
        scored: {on: changed(score), do: emit scored(to = value)}
        senior: {when: age > 60, do: emit senior()}
        greet: {on: changed(name), run: separate, do: emit greet(name = name)}
    Actor: {extends: Person}
    Pilot: {extends: Person, constraints: {adult: age >= 21}}
setup: let p = create Person(name = 'p'); let a = create Actor(name = 'a')
scenarios:
  - name: ignore switches a constraint off, and enforce checks what was not covered
    steps:
      - {do: ignore Person.adult; abort 'no', rejected: abort}
      - {do: p.age = 5, rejected: Person.adult}
      - do: ignore Person.adult
      - reopen: true
      - do: p.age = 5
      - expect:
          - "[v.rule == 'Person.adult' and v.object == p and v.message == 'p is 5' for v in violations()] == [true]"
          - count(violations(a)) == 0 and (first(violations(p)).object as Person).age == 5
      - {do: enforce Person.adult; p.age = 20, rejected: Person.adult}
      - do: p.age = 20; enforce Person.adult
      - {do: p.age = 5, rejected: Person.adult}
  - name: the narrowest setting wins
    steps:
      - do: let b = create Actor(name = 'b'); ignore Person.adult for Actor; enforce Person.adult for b
      - reopen: true
      - do: a.age = 5
      - {do: b.age = 5, rejected: Person.adult}
      - {do: p.age = 5, rejected: Person.adult}
      - do: enforce Person.adult
      - {do: enforce Person.adult for Actor, rejected: Person.adult}
  - name: for an object or a class, a rule's name stands for the override that is in force there
    steps:
      - do: let x = create Pilot(name = 'x'); let y = create Pilot(name = 'y'); ignore Person.adult for x
      - reopen: true
      - do: x.age = 5
      - {do: y.age = 5, rejected: Pilot.adult}
      - {do: enforce Person.adult for x, rejected: Pilot.adult}
      - do: ignore Person.adult for Pilot; y.age = 5
  - name: a setting that equals what would be inherited is dropped
    steps:
      - do: enforce Person.adult for p
      - reopen: true
      - do: ignore Person.adult; p.age = 5
  - name: a constraint that starts ignored is switched on for one object, and group words leave it out
    steps:
      - do: p.age = 50; enforce all; enforce constraints for p; enforce Person.young for a
      - {do: enforce Person.young for p, rejected: Person.young}
      - reopen: true
      - do: ignore all
      - {do: a.age = 50, rejected: Person.young}
      - do: p.age = 5; p.score = 500
      - {do: p.name = 'a', rejected: Person.key}
      - {do: p.age = null, rejected: Person.age.required}
      - {do: p.boss = a; delete a, rejected: Person.boss.restrict}
      - emitted: []
  - name: each group word takes its own kind
    steps:
      - do: ignore triggers; p.score = 1
      - {do: p.age = 5, rejected: Person.adult}
      - do: enforce triggers; ignore constraints for Actor
      - reopen: true
      - do: a.age = 5; a.score = 500
      - emitted: [scored: {to: 500}]
  - name: suspended checks wait for clear or the commit
    steps:
      - do: suspend Person.adult
      - reopen: true
      - do: p.age = 5; p.age = 20
      - {do: p.age = 5, rejected: Person.adult}
      - {do: p.age = 5; clear Person.adult; p.age = 20, rejected: Person.adult}
      - do: p.age = 5; clear Person.adult for a; p.age = 20
      - {do: p.age = 5; enforce Person.adult; p.age = 20, rejected: Person.adult}
      - {do: p.score = 500; clear Person.modest; p.score = 0, rejected: Person.modest}
      - {do: "p.age = 5; attempt { clear Person.adult }", rejected: Person.adult}
  - name: a block puts the earlier setting back as the matching statement would
    steps:
      - do: ignore Person.adult { p.age = 5; p.age = 20 }; suspend Person.adult { p.age = 5; p.age = 21 }
      - {do: "ignore Person.adult { p.age = 5 }; p.age = 20", rejected: Person.adult}
      - {do: "suspend Person.adult { p.age = 5 }; p.age = 20", rejected: Person.adult}
      - do: suspend Person.scored { p.score = 1; emit inside() }; emit outside()
      - emitted: [inside, scored, outside]
      - do: ignore Person.adult for p; suspend Person.adult for p { p.age = 5 }
      - reopen: true
      - {do: a.age = 5, rejected: Person.adult}
      - do: p.age = 4
  - name: a block that is undone leaves no setting behind
    steps:
      - do: attempt { ignore Person.adult { p.age = 5; abort 'no' } }
      - {do: p.age = 5, rejected: Person.adult}
  - name: suspended firings are logged durably, and clear runs them oldest first
    steps:
      - do: suspend triggers; p.score = 1; a.age = 70; a.score = 2; p.name = 'q'
      - {do: p.score = 9; clear triggers; abort 'no', rejected: abort}
      - reopen: true
      - emitted: []
      - do: clear triggers; emit cleared(); p.score = 3
      - emitted: [scored: {to: 1}, senior, scored: {to: 2}, cleared, greet: {name: q}]
      - do: clear Person.scored for a
      - emitted: []
      - do: enforce Person.scored; p.score = 4
      - emitted: [scored: {to: 3}, scored: {to: 4}]
  - name: a condition that turns true while it is ignored does not fire later
    steps:
      - do: ignore Person.senior; p.age = 70
      - reopen: true
      - do: enforce Person.senior; p.age = 71; ignore Person.senior { a.age = 70 }; a.age = 71
      - emitted: []
      - do: ignore Person.senior { p.age = 30 }; p.age = 70
      - emitted: [senior]
  - name: fire runs an action by hand, at once
    steps:
      - {do: fire Person.senior for p; abort 'no', rejected: abort}
      - reopen: true
      - do: ignore triggers; fire Person.greet for a; emit afterwards()
      - emitted: [greet: {name: a}, afterwards]
  - name: the catalog describes each rule
    steps:
      - do: suspend Person.greet
      - reopen: true
      - expect:
          - count(rules()) == 8
          - any(r.name == 'Person.adult' and r.kind == 'constraint' and r.mode == 'immediate' and r.priority == 2 and r.text == 'age >= 18' for r in rules())
          - any(r.name == 'Person.junior' and 'Person.boss' in r.watches and 'Person.age' in r.watches for r in rules())
          - any(r.name == 'Person.modest' and r.mode == 'deferred' for r in rules())
          - any(r.name == 'Person.greet' and r.kind == 'rule' and r.status == 'suspended' for r in rules())
          - any(r.name == 'Person.young' and r.status == 'ignored' for r in rules())
