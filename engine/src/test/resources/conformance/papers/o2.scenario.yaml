# The examples of Medeiros and Pfeffer, "Object Integrity Using Rules".
schema:
  classes:
    Person:
      attributes: {name: string, born: int}
      methods: {correctBirth: {params: {to: int}, do: born = to}}
      rules:
        neverYounger: {on: calling(correctBirth), when: to > born, do: skip 'nobody gets younger'}
        card: {status: ignored, on: changed(name), priority: 2, do: emit card()}
        badge: {status: ignored, on: changed(name), priority: 1, do: emit badge()}
    Employee:
      extends: Person
      attributes: {pay: int, unit: Unit, leads: Unit}
      methods: {setPay: {params: {to: int}, do: pay = to}}
      constraints:
        headsFloor: {check: leads == null or pay >= 10000, repair: setPay(10000), priority: 1}
        belowHead: {check: unit.head == self or pay < unit.head.pay, repair: setPay(unit.head.pay - 1)}
      rules:
        lift:
          status: ignored
          on: called(setPay)
          when: leads != null and pay <= 10000 and name != 'Quinn'
          do: ignore Employee.lift { setPay(10000) }
    Client:
      extends: Person
      attributes: {standing: string, bought: {type: int, default: 0}}
      methods: {buy: bought += 1}
      rules:
        vet: {on: calling(buy), when: standing != 'good', do: skip 'not in good standing'}
    Unit:
      attributes: {head: {type: Employee, inverse: leads}, review: instant}
      rules: {remind: {on: at(review), do: emit review()}}
setup: |
  let unit = create Unit()
  let head = create Employee(name = 'Hal', born = 1970, pay = 20000, unit = unit, leads = unit)
  let hand = create Employee(name = 'Ida', born = 1990, pay = 8000, unit = unit)
  let client = create Client(name = 'Jo', born = 1980, standing = 'poor')
scenarios:
  - name: §3.1 a rule holds for one transaction
    steps:
      - do: enforce Person.card { hand.name = 'Ida B' }
      - do: hand.name = 'Ida C'
      - emitted: [card]
  - name: §3.2 a rule waits for a time
    steps:
      - do: unit.review = now() + 2d
      - advance: 1d
      - emitted: []
      - advance: 1d
      - emitted: [review]
  - name: §3.2 a program enables, disables, fires and reorders rules
    steps:
      - do: enforce Person.card, Person.badge; hand.name = 'a'
      - emitted: [card, badge]
      - do: prioritize Person.badge 3; hand.name = 'b'
      - emitted: [badge, card]
      - do: ignore Person.card; hand.name = 'c'; fire Person.card for head
      - emitted: [badge, card]
  - name: §3.2 rules are added and deleted while the data stays
    steps:
      - apply:
          classes:
            Person: {attributes: {name: string, born: int}, constraints: {modern: born > 1900}}
            Employee: {extends: Person, attributes: {pay: int, unit: Unit, leads: Unit}}
            Client: {extends: Person, attributes: {standing: string, bought: {type: int, default: 0}}}
            Unit: {attributes: {head: {type: Employee, inverse: leads}, review: instant}}
        allowDrop: true
      - {do: hand.born = 1800, rejected: Person.modern}
      - do: head.pay = 1
      - expect: [head.pay == 1, hand.pay == 8000]
  - name: §5.2 a subclass has its own status and priority for an inherited rule
    steps:
      - do: enforce Person.card, Person.badge; prioritize Person.badge 3 for Client
      - do: hand.name = 'a'; client.name = 'b'
      - emitted: [card, badge, badge, card]
      - do: ignore Person.card for Employee; hand.name = 'c'; client.name = 'd'
      - emitted: [badge, badge, card]
  - name: §6.1 a head's pay is lifted to the floor, after a cut or an appointment
    steps:
      - do: head.setPay(9000)
      - expect: head.pay == 10000
      - do: unit.head = hand
      - expect: [hand.pay == 10000, head.pay == 9999]
  - name: §6.1 a rule switches itself off so as not to set itself off
    steps:
      - do: ignore Employee.headsFloor; enforce Employee.lift; head.setPay(9000)
      - do: head.setPay(9500)
      - expect: head.pay == 10000
  - name: §6.2 one head is excepted, by switching the constraint off for them
    steps:
      - do: ignore Employee.headsFloor for head; head.setPay(9000)
      - expect: head.pay == 9000
      - do: unit.head = hand
      - expect: hand.pay == 10000
  - name: §6.2 one head is excepted, by a clause in the condition
    steps:
      - do: ignore Employee.headsFloor; enforce Employee.lift; head.name = 'Quinn'; head.setPay(9000)
      - expect: head.pay == 9000
      - do: head.name = 'Hal'; head.setPay(9000)
      - expect: head.pay == 10000
  - name: §6.3 a call that would make someone younger does not run, in any subclass
    steps:
      - do: hand.correctBirth(1995); client.correctBirth(1985); head.correctBirth(1969)
        warned: [nobody gets younger, nobody gets younger]
      - expect: [hand.born == 1990, client.born == 1980, head.born == 1969]
  - name: §6.4 pay is kept below the head's, on hiring, a raise, a transfer and a new head
    steps:
      - do: let hired = create Employee(pay = 30000, unit = unit)
      - do: hand.setPay(25000)
      - do: let moved = create Employee(pay = 40000); moved.unit = unit
      - expect: "[hired.pay, hand.pay, moved.pay] == [19999, 19999, 19999]"
      - do: unit.head = create Employee(pay = 15000)
      - expect: "[hired.pay, hand.pay, moved.pay, head.pay] == [14999, 14999, 14999, 14999]"
  - name: §6.5 a client in poor standing is warned, and buys nothing
    steps:
      - {do: client.buy(), warned: [not in good standing]}
      - {do: client.standing = 'good'; client.buy(), warned: []}
      - expect: client.bought == 1
  - name: §6.6 all pay changes with the floor switched off, and is checked at the end
    steps:
      - do: |
          ignore Employee.headsFloor {
            for e in [hand, head] { e.setPay(floor(e.pay / 4)) }
            emit meanwhile(pay = head.pay)
          }
      - emitted: [meanwhile: {pay: 5000}]
      - expect: [head.pay == 10000, hand.pay == 2000]
