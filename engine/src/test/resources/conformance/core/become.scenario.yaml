schema:
  structs: {Ticket: {holder: Pupil}}
  classes:
    Member:
      key: name
      attributes: {name: string, tags: list<string>, friend: Member, version: {type: int, default: 0}}
      derived: {fee: 10}
      constraints: {stamped: version > old(version)}
      triggers: {nudge: {params: {n: int}, when: version > n, run: immediate, do: emit nudge()}}
      rules: {cheaper: {on: changed(fee), do: emit fee()}}
    Pupil:
      extends: Member
      attributes: {grade: {type: int, default: 1}, phone: string, school: {type: School, inverse: pupils}}
      constraints: {young: {check: grade < 13, mode: deferred}}
      methods: {leave: become self as Teacher(room = grade), study: grade += 1}
      triggers: {report: {auto: true, on: every(1d), do: emit report()}}
      rules: {graded: {on: changed(grade), run: separate, do: "emit graded(grade = grade, name = name)"}}
      tasks: {mail: {done: emit mailed()}}
    Teacher:
      extends: Member
      attributes:
        room: {type: int, required: true, unique: true}
        phone: string
        pay: {type: int, default: 30}
        bonus: {type: int, initial: pay + room}
        club: {type: Club, inverse: members}
      derived: {fee: 0}
      triggers:
        welcome: {auto: true, on: every(1d), do: emit welcome()}
        nudge: {params: {n: int}, when: version > n, run: immediate, do: emit memo()}
      rules:
        hired: {on: became, do: emit hired()}
        born: {on: created, do: emit born()}
        moved: {on: changed(room), do: emit moved()}
    School:
      attributes: {pupils: set<Pupil>}
      derived: {grades: sum(pupils.grade)}
      rules: {lost: {on: removed(pupils), do: emit lost()}}
    Club:
      attributes: {members: list<Member>, juniors: list<Pupil>, scores: "map<Pupil, int>", teams: list<list<Pupil>>}
      derived: {teachers: count(m for m in members if m is Teacher), fees: sum(members.fee)}
      triggers: {scout: {params: {who: Pupil}, when: who == null, run: immediate, do: emit gone()}}
      rules: {joined: {on: added(members), do: emit joined()}}
    Locker: {attributes: {user: Pupil}, methods: {free: "become user as Teacher(room = 1); user = null"}}
    Seat: {attributes: {user: {type: Pupil, onDelete: clear}}}
    Card: {attributes: {user: {type: Pupil, onDelete: cascade}}}
    Bus: {attributes: {ticket: Ticket}}
    Ghost: {transient: true}
setup: |
  let school = create School()
  let p = create Pupil(name = 'p', grade = 7, phone = '555', tags = ['x', 'y'], school = school)
  let q = create Pupil(name = 'q', friend = p, school = school)
scenarios:
  - name: it keeps what the classes share, and gets the defaults, triggers and event of the new one
    steps:
      - do: p.leave()
      - emitted: [lost, hired, fee]
      - reopen: true
      - expect:
          - p == Teacher['p'] and q.friend == p and Pupil['p'] == null
          - p.room == 7 and p.pay == 30 and p.bonus == 37 and p.fee == 0
          - "p.phone == '555' and p.tags == ['x', 'y']"
          - "school.pupils == [q] and school.grades == 1"
          - "Member == [p, q]"
          - "activations(p).trigger == ['Teacher.welcome']"
  - name: it drops out of what it no longer fits, and keeps its place in the rest
    steps:
      - do: let c = create Club(members = [p, q], juniors = [p, q, p], teams = [[q, p], [p]]); c.scores[p] = 1; c.scores[q] = 2
      - do: let seat = create Seat(user = p); create Card(user = p); activate c.scout(p)
      - emitted: [joined, joined]
      - do: p.leave()
      - emitted: [lost, hired, fee, gone]
      - reopen: true
      - expect:
          - "c.members == [p, q] and c.teachers == 1 and c.fees == 10 and p.club == c"
          - "c.juniors == [q] and keys(c.scores) == [q] and c.teams == [[q], []]"
          - seat.user == null and count(Card) == 0
  - name: a reference restricts it, unless the same operation lets go
    steps:
      - do: let bus = create Bus(ticket = {holder = q}); let locker = create Locker(user = p)
      - {do: q.leave(), rejected: Bus.ticket.restrict}
      - {do: p.leave(), rejected: Locker.user.restrict}
      - expect: [locker.user == p, school.grades == 8]
      - do: locker.free()
      - expect: [p is Teacher, locker.user == null]
  - name: the checks of the new class run, and those of the old one end
    steps:
      - {do: become p as Teacher, rejected: Teacher.room.required}
      - {do: become p as Teacher(room = 1); become q as Teacher(room = 1), rejected: Teacher.room.unique}
      - do: p.grade = 20; p.leave()
      - expect: p.room == 20
  - name: a savepoint undoes it
    steps:
      - do: attempt { p.leave(); abort 'no' }; p.study()
      - expect: [p is Pupil, school.grades == 9, "activations(p).trigger == ['Pupil.report']"]
  - name: a variable of the old class reads nothing from it, and cannot write or call
    steps:
      - do: p.leave(); let grade = p.grade; let was = old(p.grade); let still = p is Pupil; let room = (p as Teacher).room
      - expect: [grade == null, was == 7, not still, room == 7]
      - {do: q.leave(); q.grade = 2, rejected: error}
      - {do: q.leave(); q.study(), rejected: error}
      - {do: q.leave(); start q.mail(), rejected: error}
      - {do: q.leave(); create Seat(user = q), rejected: error}
      - {do: "q.leave(); create Club(teams = [[q]])", rejected: error}
      - {do: q.leave(); activate (create Club()).scout(q), rejected: error}
  - name: an activation and a status go over to the override
    steps:
      - do: activate p.nudge(0); suspend Member.nudge for p; p.leave(); p.version = 1
      - reopen: true
      - expect: "logged().rule == ['Teacher.nudge']"
  - name: what has fired already still runs
    steps:
      - do: p.study(); start p.mail(); p.leave()
      - emitted: [lost, hired, fee, {graded: {grade: null, name: p}}]
      - reopen: true
      - expect: "tasks(p).task == ['Pupil.mail']"
  - name: there and back in one transaction starts the lost attributes afresh
    steps:
      - do: p.leave(); become p as Pupil
      - reopen: true
      - expect: [p.grade == 1, p.school == null, p.phone == '555', school.grades == 1]
  - name: its own class only takes the values
    steps:
      - do: become p as Pupil(phone = '1')
      - emitted: []
      - expect: [p.phone == '1', p.grade == 7]
  - name: null, a deleted object and a transient one cannot change
    steps:
      - {do: "become Pupil['z'] as Teacher(room = 1)", rejected: error}
      - {do: delete q; become q as Teacher(room = 1), rejected: error}
      - {do: "become (first([create Ghost(), p])) as School", rejected: error}
