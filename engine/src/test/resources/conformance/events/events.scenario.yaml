schema:
  schema: events
  classes:
    Audit:
      attributes: {who: string, what: string}
    Employee:
      key: name
      attributes: {name: string, dept: string, salary: int, grade: {type: int, default: 1}}
      rules:
        audit:
          on: read(salary if user() != null)
          run: separate
          do: emit looked(at = name, by = user())
        hideFromJoe:
          on: read(salary)
          when: dept == 'shoe' and user() == 'Joe'
          do: value = null
        samFollowsJoe:
          on: changed(salary)
          when: name == 'Joe'
          do: Employee['Sam'].salary = value
        noDemotion:
          on: changed(grade)
          when: value < oldValue
          do: |
            ignore Employee.noDemotion { grade = oldValue }
            warn 'demotion undone'
        farewell:
          on: deleting
          do: create Audit(who = user(), what = name)
    Team:
      attributes: {members: set<Employee>, open: {type: bool, default: true}}
      derived: {size: count(members)}
      methods:
        close: open = false
      rules:
        welcome: {on: added(members), do: emit joined(name = value.name)}
        goodbye: {on: removed(members), do: emit left(name = value.name)}
        resized: {on: changed(size), priority: -1, do: emit size(now = value)}
        mustBeEmpty:
          on: calling(close)
          when: size > 0
          do: abort 'still has members'
    Login:
      attributes: {locked: {type: bool, default: false}}
      methods: {fail: "", succeed: ""}
      rules:
        lock:
          on: called(fail) then called(fail) then called(fail)
          window: 10m
          do: locked = true
    Drawing:
      attributes: {width: int, height: int, approved: bool}
      rules:
        reshaped:
          on: changed(width) as w and changed(height)
          do: emit reshaped(was = w.oldValue)
        unapproved:
          on: (changed(width) or changed(height)) and not changed(approved)
          evaluate: deferred
          do: emit unapproved()
  rules:
    onlyThroughJoe:
      on: changed(Employee.salary if name == 'Sam') and not changed(Employee.salary if name == 'Joe')
      do: Employee['Sam'].salary = old(Employee['Sam'].salary)
setup: |
  let joe = create Employee(name = 'Joe', salary = 100)
  let sam = create Employee(name = 'Sam', salary = 100, dept = 'shoe')
scenarios:
  - name: Sam's salary changes only through Joe's
    steps:
      - do: joe.salary = 200
      - expect: sam.salary == 200
      - do: sam.salary = 999
      - expect: sam.salary == 200
  - name: reads can be masked and audited
    steps:
      - {expect: sam.salary == null, user: Joe}
      - {expect: sam.salary == 100, user: Ann}
      - emitted: [looked: {at: Sam, by: Joe}, looked: {at: Sam, by: Ann}]
  - name: a rule can undo a transition without firing itself
    steps:
      - do: joe.grade = 3
      - {do: joe.grade = 2, warned: [demotion undone]}
      - expect: joe.grade == 3
  - name: deleting still sees the object
    steps:
      - {do: delete sam, user: Ann}
      - expect: ["Audit.who == ['Ann']", "Audit.what == ['Sam']"]
  - name: collections, derived values and methods raise events
    steps:
      - do: let t = create Team(); t.members += joe; t.members += joe
      - {do: t.close(), rejected: Team.mustBeEmpty}
      - do: t.members -= joe; t.close()
      - emitted: [joined: {name: Joe}, size: {now: 1}, left: {name: Joe}, size: {now: 0}]
  - name: three failures inside the window, across transactions and a restart
    steps:
      - do: let a = create Login(); let b = create Login(); a.fail()
      - advance: 6m
      - do: a.fail(); b.fail()
      - advance: 4m
      - do: a.fail(); b.fail()
      - expect: [not a.locked, not b.locked]
      - reopen: 1m
      - {do: b.fail(); abort 'no', rejected: abort}
      - do: a.fail()
      - expect: [a.locked, not b.locked]
  - name: without a window the history is the transaction
    steps:
      - do: let d = create Drawing()
      - do: d.width = 1
      - do: d.height = 1; d.approved = true
      - emitted: [unapproved]
      - do: d.height = 2; d.width = 2
      - emitted: [reshaped: {was: 1}, unapproved]
