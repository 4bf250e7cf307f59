# The examples of Barclay and Kennedy, "Semantic Integrity for Persistent Objects".
schema:
  classes:
    Person: {key: name, attributes: {name: string, age: int}}
    Temp:
      extends: Person
      constraints: {workingAge: age >= 16 and age <= 65}
    Worker:
      extends: Person
      attributes: {pay: decimal, team: Team, reviews: {type: int, default: 0}}
      constraints:
        oldEnough: age >= 16
        belowLead: pay < team.lead.pay
      rules:
        retire: {when: age >= 65, do: become self as Retiree(pension = pay / 2)}
        raise: {on: changed(reviews), do: pay = pay * 1.05}
        greet: {status: ignored, on: changed(age), do: emit birthday(); ignore Worker.greet}
    Lead:
      extends: Worker
      attributes: {leads: Team}
      constraints: {oldEnough: age >= 21}
    Retiree: {extends: Person, attributes: {pension: decimal}}
    Team:
      attributes: {members: {type: set<Worker>, inverse: team}, lead: {type: Lead, inverse: leads}}
    Intern:
      attributes: {pay: decimal}
      derived: {mentor: "first([w for w in Lead sort by w.pay])"}
      constraints: {belowMentor: pay < mentor.pay}
    CheckedDisc:
      attributes: {radius: decimal, area: decimal}
      methods: {resize: {params: {r: decimal, a: decimal}, do: radius = r; area = a}}
      constraints: {round: area == 3.14 * radius * radius}
    TwoWayDisc:
      attributes: {radius: decimal, area: decimal}
      rules:
        fromRadius: {on: changed(radius), do: area = 3.14 * radius * radius, allowCycle: true}
        fromArea: {on: changed(area), do: "radius = round(sqrt(area / 3.14), 6)"}
    Disc:
      attributes: {radius: decimal}
      derived: {area: 3.14 * radius * radius}
    Firm:
      attributes: {takings: list<decimal>, tax: decimal, staff: set<Worker>}
      derived: {profit: sum(takings) - tax - sum(staff.pay)}
    CheckedCar:
      attributes: {body: string, door: string}
      constraints: {matching: {check: door == body, mode: deferred}}
    PlainCar:
      attributes: {body: string}
      derived: {door: body}
    CustomCar:
      attributes: {body: string, door: string}
      rules: {respray: {on: changed(body), do: door = body}}
setup: |
  let rich = create Lead(name = 'Rae', age = 50, pay = 90000)
  let poor = create Lead(name = 'Pat', age = 50, pay = 15000)
  let big = create Team(lead = rich)
  let small = create Team(lead = poor)
  let w = create Worker(name = 'Wyn', age = 30, pay = 19500, team = big)
scenarios:
  - name: §2.1 figure 1, an age outside the working years is refused
    steps:
      - do: let t = create Temp(name = 'Tam', age = 16); t.age = 65
      - {do: t.age = 5, rejected: Temp.workingAge}
      - {do: t.age = 66, rejected: Temp.workingAge}
  - name: §2.1 figure 2, radius and area must change together
    steps:
      - do: let d = create CheckedDisc(radius = 1, area = 3.14); d.resize(2, 12.56)
      - {do: d.radius = 3, rejected: CheckedDisc.round}
      - {do: d.area = 3, rejected: CheckedDisc.round}
  - name: §2.1 setting either radius or area sets the other
    steps:
      - do: let d = create TwoWayDisc(); d.radius = 2
      - expect: d.area == 12.56
      - do: d.area = 314
      - expect: d.radius == 10
  - name: §2.2 figure 3, the area is derived
    steps:
      - do: let d = create Disc(radius = 1); d.radius = 10
      - expect: d.area == 314
  - name: §2.2 a profit follows what it is made of
    steps:
      - do: let f = create Firm(takings = [30000, 5000], tax = 4000, staff = [w]); w.pay = 21000
      - expect: f.profit == 10000
  - name: §2.3 figure 4, a worker who is too young is refused, and one who is old enough retires
    steps:
      - {do: w.age = 15, rejected: Worker.oldEnough}
      - do: w.age = 65
      - do: Person['Wyn'].age = 66
      - expect: ["(Person['Wyn'] as Retiree).pension == 9750", "Person['Wyn'] is not Worker", count(big.members) == 0]
  - name: §2.4 a door matches its car by a constraint
    steps:
      - do: let c = create CheckedCar(body = 'red', door = 'red'); c.body = 'green'; c.door = 'green'
      - {do: c.body = 'blue', rejected: CheckedCar.matching}
  - name: §2.4 a door matches its car by derivation
    steps:
      - do: let c = create PlainCar(body = 'red'); c.body = 'green'
      - expect: c.door == 'green'
  - name: §2.4 a door follows its car by a rule, and not the other way round
    steps:
      - do: let c = create CustomCar(); c.body = 'red'
      - expect: c.door == 'red'
      - do: c.door = 'blue'
      - expect: [c.body == 'red', c.door == 'blue']
  - name: §3.1 a list of constraints is ignored, suspended, cleared and enforced
    steps:
      - do: ignore Worker.oldEnough, Worker.belowLead; w.age = 3
      - expect: "[r.status for r in rules() if r.name == 'Worker.belowLead'] == ['ignored']"
      - do: w.age = 30; suspend Worker.oldEnough, Worker.belowLead
      - do: w.age = 3; w.pay = 99000; w.age = 31; w.pay = 100; clear constraints
      - {do: w.age = 3; clear constraints; w.age = 31, rejected: Worker.oldEnough}
      - {do: w.age = 3, rejected: Worker.oldEnough}
      - {do: enforce all; w.age = 3; w.age = 31, rejected: Worker.oldEnough}
  - name: §3.1 one constraint is asserted for a block
    steps:
      - do: ignore Worker.oldEnough
      - {do: "enforce Worker.oldEnough { w.age = 3 }", rejected: Worker.oldEnough}
      - do: enforce Worker.oldEnough { w.age = 31 }; w.age = 3
      - expect: w.age == 3
  - name: §3.1 figure 5, updates run with all constraints suspended, and the statuses come back
    steps:
      - do: suspend constraints { w.pay = 95000; rich.pay = 99000 }
      - {do: "suspend constraints { w.age = 40; w.pay = 100000 }", rejected: Worker.belowLead}
      - {do: w.pay = 100000; rich.pay = 110000, rejected: Worker.belowLead}
      - expect: [w.pay == 95000, w.age == 30]
  - name: §3.1 a rule fires only once by switching itself off
    steps:
      - do: enforce Worker.greet; w.age = 31
      - do: w.age = 32
      - emitted: [birthday]
  - name: §3.1 an immediate raise comes before the dismissal of high earners
    steps:
      - do: w.reviews += 1; delete [m for m in big.members if m.pay > 20000]
      - expect: count(big.members) == 0
  - name: §3.1 a delayed raise comes after it
    steps:
      - do: suspend triggers; w.reviews += 1; delete [m for m in big.members if m.pay > 20000]; clear triggers
      - expect: [w in big.members, w.pay == 20475]
  - name: §3.1 a detached raise waits in the log for another run of the program
    steps:
      - do: suspend triggers; w.reviews += 1
      - reopen: true
      - expect: [w.pay == 19500, "logged().rule == ['Worker.raise']", first(logged()).object == w]
      - do: clear triggers
      - expect: [w.pay == 20475, count(logged()) == 0]
  - name: §4.2 table 1, each of six updates can break the rule on pay
    steps:
      - {do: w.pay = 90000, rejected: Worker.belowLead}
      - {do: rich.pay = 19000, rejected: Worker.belowLead}
      - {do: w.team = small, rejected: Worker.belowLead}
      - {do: small.members += w, rejected: Worker.belowLead}
      - {do: big.lead = poor, rejected: Worker.belowLead}
      - {do: poor.leads = big, rejected: Worker.belowLead}
      - do: poor.pay = 1
  - name: §4.2 a constraint reads through a reference that a query derives
    steps:
      - do: create Intern(pay = 12000)
      - {do: poor.pay = 11000, rejected: Intern.belowMentor}
      - {do: "create Lead(name = 'Lee', age = 40, pay = 11000)", rejected: Intern.belowMentor}
  - name: §4.2.1 a subclass has its own version of a constraint
    steps:
      - do: w.age = 18
      - {do: rich.age = 18, rejected: Lead.oldEnough}
