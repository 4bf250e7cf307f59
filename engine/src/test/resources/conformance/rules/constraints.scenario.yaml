# Each key of a constraint, and each way for a change to reach one.
schema:
  schema: constraints
  views:
    Open: {of: Ticket, where: open}
  classes:
    Ticket:
      attributes: {desk: int, seat: int, open: {type: bool, default: true}, weight: int}
      constraints:
        oneOpen: {unique: [desk, seat], where: open}
        light: weight < 10
    Slot:
      attributes: {rank: int}
      constraints:
        distinctRank: {unique: [rank], mode: deferred}
    Tank:
      attributes: {level: int, size: {type: int, default: 10}}
      constraints:
        low: {check: level < 900, priority: -1}
        fits: {check: level <= size, repair: "level = max(size, level - 100)", message: "{level} is over {size}"}
        sane: {check: level < 1000, priority: 1}
        even: {check: level % 2 == 0, status: ignored}
    Dept:
      key: name
      attributes: {name: string, head: Employee, budget: {type: int, default: 1000}, staff: set<Employee>}
      derived: {payroll: sum(staff.wage)}
      methods:
        spare: {returns: int, do: return budget - payroll}
      constraints:
        affordable: self.spare() >= 0
    Employee:
      attributes: {wage: int, dept: Dept}
      constraints:
        belowHead: self == dept.head or wage < dept.head.wage
    Quota:
      attributes: {most: int, deptName: string}
      constraints:
        tickets: count(Open) <= most
        known: deptName == null or Dept[deptName] != null
  constraints:
    someDept: count(Dept) >= 1
scenarios:
  - name: the first objects of a database must bring its schema-level constraints about
    steps:
      - {do: create Ticket(), rejected: someDept}
      - reopen: true
      - {do: create Ticket(), rejected: someDept}
      - do: create Ticket(); let d = create Dept(name = 'd')
      - {do: delete d, rejected: someDept}
  - name: only false fails, and uniqueness holds among those that meet 'where'
    steps:
      - do: create Dept(name = 'd'); let a = create Ticket(desk = 1, seat = 1); create Ticket(desk = 1); create Ticket(desk = 1)
      - {do: "create Ticket(desk = 1, seat = 1)", rejected: Ticket.oneOpen}
      - do: let b = create Ticket(desk = 1, seat = 1, open = false)
      - reopen: true
      - {do: b.open = true, rejected: Ticket.oneOpen}
      - do: a.open = false; b.open = true
      - {do: a.weight = 10, rejected: Ticket.light}
  - name: a deferred constraint may be broken on the way
    steps:
      - do: create Dept(name = 'd'); let a = create Slot(rank = 1); let b = create Slot(rank = 2)
      - {do: a.rank = 2, rejected: Slot.distinctRank}
      - reopen: true
      - do: a.rank = 2; b.rank = 1
      - {do: "attempt { a.rank = 1 } else { warn 'caught' }", rejected: Slot.distinctRank}
      - do: a.rank = 1; delete b
  - name: a repair gets one try, in the order of priority
    steps:
      - do: create Dept(name = 'd'); let t = create Tank(level = 51)
      - expect: t.level == 10
      - {do: t.level = 111, rejected: Tank.fits}
      - reopen: true
      - {do: t.level = 950, rejected: Tank.fits}
      - {do: t.level = 1000, rejected: Tank.sane}
      - do: t.size = 7
      - expect: t.level == 7
  - name: a path is checked whichever link of it changes
    steps:
      - do: |
          let d = create Dept(name = 'd'); let other = create Dept(name = 'o', head = create Employee(wage = 5))
          let boss = create Employee(wage = 50, dept = d); d.head = boss; let e = create Employee(wage = 10, dept = d)
      - {do: e.wage = 50, rejected: Employee.belowHead}
      - {do: e.dept = other, rejected: Employee.belowHead}
      - reopen: true
      - {do: d.head = e, rejected: Employee.belowHead}
      - {do: boss.wage = 10, rejected: Employee.belowHead}
      - do: boss.wage = 11
  - name: so are collections, derived values, methods, views and look-ups
    steps:
      - do: |
          let e = create Employee(wage = 600); let d = create Dept(name = 'd', staff = [e]); create Dept(name = 'o')
          create Ticket(); let shut = create Ticket(open = false); create Quota(most = 1, deptName = 'd')
      - {do: e.wage = 1001, rejected: Dept.affordable}
      - {do: d.staff += create Employee(wage = 401), rejected: Dept.affordable}
      - reopen: true
      - {do: shut.open = true, rejected: Quota.tickets}
      - {do: create Ticket(), rejected: Quota.tickets}
      - {do: d.name = 'renamed', rejected: Quota.known}
      - {do: delete d, rejected: Quota.known}
