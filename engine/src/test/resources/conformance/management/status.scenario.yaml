schema:
  schema: status
  classes:
    Employee:
      attributes: {name: string, age: int, wage: int}
      constraints:
        minAge:
          check: age >= 16
          message: "{name} is only {age}"
        capped: {check: wage <= 100, status: ignored}
      rules:
        raised: {on: changed(wage), do: emit raised(to = value)}
    Actor:
      extends: Employee
setup: let ann = create Employee(name = 'Ann', age = 30, wage = 50); let bob = create Actor(name = 'Bob', age = 30, wage = 500)
scenarios:
  - name: a suspended constraint waits for clear or the commit
    steps:
      - do: suspend constraints; ann.age = 5; ann.age = 20; enforce Employee.minAge
      - {do: suspend Employee.minAge; ann.age = 5, rejected: Employee.minAge}
      - {do: suspend Employee.minAge; ann.age = 5; clear constraints; ann.age = 20, rejected: Employee.minAge}
      - {do: ann.age = 5; ann.age = 20, rejected: Employee.minAge}
  - name: an ignored constraint cannot come back over bad data
    steps:
      - do: ignore Employee.minAge; ann.age = 5
      - reopen: true
      - expect:
          - "[v.message for v in violations() if v.rule == 'Employee.minAge'] == ['Ann is only 5']"
          - first(r.status for r in rules() if r.name == 'Employee.minAge') == 'ignored'
      - {do: enforce Employee.minAge, rejected: Employee.minAge}
      - do: ann.age = 16; enforce Employee.minAge
  - name: one object, or one class, can be exempt
    steps:
      - do: ignore Employee.minAge for Actor; bob.age = 6
      - {do: ann.age = 6, rejected: Employee.minAge}
      - do: ignore Employee.minAge for ann; ann.age = 6
      - reopen: true
      - do: ann.age = 7
      - {do: create Employee(age = 7), rejected: Employee.minAge}
  - name: a constraint for one object only
    steps:
      - do: enforce Employee.capped for ann; bob.wage = 600
      - {do: ann.wage = 101, rejected: Employee.capped}
      - {do: enforce Employee.capped for bob, rejected: Employee.capped}
  - name: suspended firings wait across a restart
    steps:
      - do: suspend triggers; ann.wage = 60; ann.wage = 70
      - reopen: true
      - emitted: []
      - do: clear triggers
      - emitted: [raised: {to: 60}, raised: {to: 70}]
      - do: ann.wage = 80
      - do: enforce Employee.raised
      - emitted: [raised: {to: 80}]
  - name: ignored firings are gone
    steps:
      - do: ignore Employee.raised; ann.wage = 60; enforce Employee.raised; ann.wage = 70
      - emitted: [raised: {to: 70}]
  - name: a block puts the earlier setting back
    steps:
      - do: ignore constraints { ann.age = 5; ann.age = 40 }
      - do: ignore constraints { ann.age = 5 }
        rejected: Employee.minAge
      - do: suspend triggers { ann.wage = 1; emit first() }
      - emitted: [first, raised]
