# The examples of Oakasha, Conrad and Saake, "Consistency Management in Object-Oriented Databases".
schema:
  structs: {Day: {year: int, month: int, day: int}}
  classes:
    Staff:
      attributes: {born: Day, pay: decimal}
      constraints:
        bornLate: born.year * 10000 + born.month * 100 + born.day >= 19400615
        payCap: pay <= 1500 or self is Teacher
    Teacher:
      extends: Staff
      attributes: {groups: {type: set<Group>, inverse: teacher}}
      constraints:
        teachesBasics: {check: any(count(g.subject.needs) == 0 for g in groups), mode: deferred}
    Group:
      attributes: {teacher: Teacher, subject: Subject, room: string}
      constraints:
        fromGroup:
          check: teacher == null or any(count(g.subject.needs) == 0 for g in teacher.groups)
          mode: deferred
          status: ignored
        housed: {check: room != '', mode: final}
    Subject:
      attributes: {needs: set<Subject>, groups: {type: set<Group>, inverse: subject}}
      constraints:
        fromSubject:
          check: all(any(count(g.subject.needs) == 0 for g in own.teacher.groups) for own in groups)
          mode: deferred
          status: ignored
    Visitor:
      transient: true
      attributes: {hours: int}
      constraints: {brief: hours <= 8}
  constraints:
    overExtents:
      check: |
        all(any(g in t.groups and all(g.subject == s implies count(s.needs) == 0 for s in Subject)
          for g in Group) for t in Teacher)
      mode: deferred
      status: ignored
    budget: {check: sum(Staff.pay) <= 7000, mode: deferred}
setup: |
  let basics = create Subject()
  let sequel = create Subject(needs = [basics])
  let other = create Subject()
  let t = create Teacher(born = {year = 1940, month = 6, day = 20}, pay = 3000)
  let intro = create Group(teacher = t, subject = basics)
  let deep = create Group(teacher = t, subject = sequel)
scenarios:
  - name: §1 constraints hold for objects that are not stored
    steps:
      - {do: create Visitor(hours = 9), rejected: Visitor.brief}
  - name: §1 a long transaction may be inconsistent until it ends
    steps:
      - {do: intro.room = '', in: move}
      - expect: violations(intro).rule == ['Group.housed']
      - {finish: move, rejected: Group.housed}
      - {do: intro.room = 'B2', in: move}
      - finish: move
      - expect: count(violations()) == 0
  - name: §2.2 example 3, each teacher has a group in a subject that needs no other
    steps:
      - {do: create Teacher(), rejected: Teacher.teachesBasics}
      - do: let u = create Teacher(); create Group(teacher = u, subject = other)
      - expect: count(Teacher) == 2
  - name: §2.2 example 3, the same stated over whole classes
    steps:
      - do: ignore Teacher.teachesBasics; enforce overExtents
      - {do: intro.subject = sequel, rejected: overExtents}
      - do: intro.subject = other
  - name: §2.3 a birth date is checked when it changes in part or as a whole
    steps:
      - {do: t.born.day = 1, rejected: Staff.bornLate}
      - {do: t.born.month = 5, rejected: Staff.bornLate}
      - {do: "t.born = {year = 1939, month = 12, day = 31}", rejected: Staff.bornLate}
      - do: t.born.day = 15
  - name: §2.3 example 5, one attribute of each of three classes can break the constraint
    steps:
      - {do: t.groups -= intro, rejected: Teacher.teachesBasics}
      - {do: intro.subject = sequel, rejected: Teacher.teachesBasics}
      - {do: basics.needs += other, rejected: Teacher.teachesBasics}
  - name: §3 example 6, the constraint can be stated on the group or on the subject
    steps:
      - do: ignore Teacher.teachesBasics; enforce Group.fromGroup
      - {do: basics.needs += other, rejected: Group.fromGroup}
      - do: ignore Group.fromGroup; enforce Subject.fromSubject
      - {do: basics.needs += other, rejected: Subject.fromSubject}
  - name: §4.1 the catalog has each constraint's name, status, mode and text
    steps:
      - do: let r = first(r for r in rules() if r.name == 'Teacher.teachesBasics')
      - expect: [r.status == 'enforced', r.mode == 'deferred', "startsWith(r.text, 'any(')"]
      - expect: "[each.mode for each in rules() if each.name == 'Staff.bornLate'] == ['immediate']"
  - name: §4.2 figure 3, the catalog has the attributes that a constraint watches
    steps:
      - do: let watched = text(first(r for r in rules() if r.name == 'Teacher.teachesBasics').watches)
      - expect:
          - contains(watched, 'Teacher.groups')
          - contains(watched, 'Group.subject')
          - contains(watched, 'Subject.needs')
          - not contains(watched, 'pay')
  - name: §5.1 an object lists the constraints of its classes
    steps:
      - expect:
          - "'Teacher.teachesBasics' in rules(t).name and 'Staff.bornLate' in rules(t).name"
          - "'Staff.bornLate' not in rules(intro).name"
  - name: §5.2 three related objects share one violation
    steps:
      - do: ignore Teacher.teachesBasics for t; basics.needs += other
      - expect:
          - "'Teacher.teachesBasics' in violations(involving = t).rule"
          - "'Teacher.teachesBasics' in violations(involving = intro).rule"
          - "'Teacher.teachesBasics' in violations(involving = basics).rule"
          - count(v for v in violations() if v.rule == 'Teacher.teachesBasics') == 1
  - name: §6 a transaction checks one object, and then all, before it commits
    steps:
      - do: |
          intro.subject = sequel
          emit checked(one = violations(t).rule, all = 'Teacher.teachesBasics' in violations().rule)
          deep.subject = basics
      - emitted: [checked: {one: [Teacher.teachesBasics], all: true}]
  - name: §6 a constraint is switched off for all objects, or for one
    steps:
      - do: ignore Staff.bornLate; t.born.year = 1900; t.born.year = 1950; enforce Staff.bornLate
      - do: ignore Staff.bornLate for t; t.born.year = 1900
      - expect: "[r.status for r in rules(t) if r.name == 'Staff.bornLate'] == ['ignored']"
      - {do: "create Staff(born = {year = 1900, month = 1, day = 1})", rejected: Staff.bornLate}
  - name: §6 example 7, a raise for the low paid meets immediate and deferred constraints
    steps:
      - do: for pay in [900, 800, 700, 1200] { create Staff(pay = pay) }
      - {do: "for s in [s for s in Staff if s.pay < 1000] { s.pay = s.pay * 2 }", rejected: Staff.payCap}
      - {do: "for s in [s for s in Staff if s.pay < 1000] { s.pay = s.pay * 1.5 }", rejected: budget}
      - do: for s in [s for s in Staff if s.pay < 1000] { s.pay = s.pay * 1.1 }
      - expect: Staff.pay == [3000, 990, 880, 770, 1200]
