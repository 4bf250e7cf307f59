# With 'inMethods', what a method reads for the application is a read too.
schema:
  structs:
    Address: {city: string, street: string}
  classes:
    Person:
      attributes: {pay: int, bonus: int, copy: int, ping: int, team: Team, home: Address, rates: "map<string, int>"}
      derived: {yearly: monthly() * 12}
      methods:
        monthly: {returns: int, do: return pay}
        indirect: {returns: int, do: return monthly()}
        extra: {returns: int, do: return bonus}
        rate: {returns: int, do: "return rates['day']"}
        earlier: {returns: int, do: return old(pay)}
        raise: {requires: pay == 100, do: "pay += 1; home.city = 'Oslo'; rates['night'] = 2; rates['day'] += 1"}
        duplicate: copy = pay
      constraints: {paid: monthly() > 0}
      rules:
        mask: {on: read(pay), inMethods: true, when: user() == 'guest', do: value = 0}
        hideHome: {on: read(home), inMethods: true, when: user() == 'guest', do: value = null}
        hideRates: {on: read(rates), inMethods: true, when: user() == 'guest', do: "value = {}"}
        outside: {on: read(bonus), do: value = 0}
        audit: {on: read(pay), inMethods: true, run: separate, status: ignored, do: emit seen(pay = value)}
        inner: {on: changed(ping), do: duplicate()}
        used: {on: read(pay) then changed(copy), inMethods: true, status: ignored, do: emit used()}
    Team:
      attributes: {members: {type: set<Person>, inverse: team}}
      methods:
        cost: {returns: int, do: return sum(members.pay)}
        rich: {returns: int, do: return count(p for p in Person if p.pay == 100)}
  rules:
    unused: {on: aborted, run: separate, status: ignored, do: emit unused()}
setup: |
  let t = create Team()
  let p = create Person(pay = 100, bonus = 5, team = t, home = {city = 'Rome', street = 'Via'}, rates = {day = 1})
scenarios:
  - name: a method gets the masked value, also through other methods, totals and searches
    steps:
      - {expect: [p.monthly() == 0, p.indirect() == 0, t.cost() == 0, t.rich() == 0, p.earlier() == 0, p.rate() == null], user: guest}
      - expect: [p.monthly() == 100, t.cost() == 100, t.rich() == 1, p.rate() == 1]
  - name: a rule without the key does not look inside
    steps:
      - expect: [p.bonus == 0, p.extra() == 5]
  - name: derived values, constraints and rules call the method with the true value
    steps:
      - {do: p.pay = 200; p.ping = 1, user: guest}
      - {expect: [p.yearly == 2400, p.copy == 200], user: guest}
      - {do: p.duplicate(), user: guest}
      - expect: p.copy == 0
  - name: contracts and assignments to a part build on the true value
    steps:
      - {do: p.raise(), user: guest}
      - expect: [p.pay == 101, p.home.street == 'Via', p.home.city == 'Oslo', "p.rates['day'] == 2", count(p.rates) == 2]
  - name: an audit records it in a query, an undone block and a refused transaction
    steps:
      - do: enforce Person.audit
      - reopen: true
      - expect: p.indirect() == 100
      - do: attempt { p.duplicate(); abort 'no' }
      - {do: "p.duplicate(); abort 'no'", rejected: abort}
      - do: p.ping = 1
      - emitted: [seen: {pay: 100}, seen, seen]
  - name: it counts in a composite event
    steps:
      - do: enforce Person.used; p.duplicate()
      - emitted: [used]
