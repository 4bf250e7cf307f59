schema:
  version: 1
  enums: {Tier: [basic, plus, gold]}
  structs: {Phone: {prefix: string, digits: string}}
  classes:
    Address: &address {attributes: {city: string}}
    Client:
      key: n
      attributes: &client {n: int, name: string, tier: Tier, tiers: set<Tier>, phone: Phone, home: Address, agent: Client, sales: {type: set<Sale>, inverse: client}}
      derived: {spent: sum(sales.price)}
      triggers: &triggers
        review: {params: {wanted: Tier}, when: tier == wanted, within: 10d, do: emit reviewed(tier = wanted), timeout: emit late(tier = wanted)}
    Firm: &firm {extends: Client, attributes: {staff: int}}
    Sale: &sale {attributes: {client: Client, price: decimal}}
setup: |
  let a = create Client(n = 1, name = 'Ann', tier = 'basic', tiers = ['basic', 'plus'], phone = {prefix = '47', digits = '1'}, home = create Address(city = 'Oslo'))
  let b = create Firm(n = 2, name = 'Bolt', tier = 'gold', agent = a, staff = 9)
  create Sale(client = a, price = 10); create Sale(client = a, price = 5)
  activate a.review('plus')
scenarios:
  - name: before shows earlier attributes, derived values and whole objects, even of a class that goes
    steps:
      - apply:
          version: 2
          migrate:
            set:
              Client.city: before.home.city
              Client.share: sum(s.price for s in before.sales) / (before.spent + 5)
              Client.sponsor: before.agent ?? self
              Client.label: before.name + ' of ' + (before.agent.name ?? 'nobody')
              Firm.label: text(before.staff) + ' at ' + before.name
              Sale.cents: int(before.price * 100)
            drop: [Address, Client.home, Client.agent, Client.name, Sale.price, Firm.staff]
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes:
            Client:
              key: n
              attributes:
                {n: int, label: string, tier: Tier, tiers: set<Tier>, phone: Phone, city: string, share: decimal, sponsor: Client,
                 shout: {type: string, initial: upper(label)}, sales: {type: set<Sale>, inverse: client}}
              triggers: *triggers
            Firm: {extends: Client}
            Sale: {attributes: {client: Client, cents: int}}
      - reopen: true
      - expect:
          - Client.city == ['Oslo', null] and Client.share == [0.75, 0]
          - Client.sponsor == [a, a] and Client.label == ['Ann of nobody', '9 at Bolt']
          - a.shout == 'ANN OF NOBODY' and Sale.cents == [1000, 500]
  - name: nothing fires for set, rules fire for do, and constraints wait for both
    steps:
      - apply:
          version: 2
          migrate:
            set: {Client.tier: "'plus'", Client.points: 10 * before.n}
            do: for c in Client { c.code = 'c' + text(c.n) }; Client[1].points += 100
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes:
            Address: *address
            Client:
              key: n
              attributes: {<<: *client, points: int, code: {type: string, required: true}}
              constraints: {keen: n > 1 or points > 50}
              triggers: *triggers
              rules: {scored: {on: changed(points), do: emit scored(points = value)}}
            Firm: *firm
            Sale: *sale
      - emitted: [{scored: {points: 110}}]
      - expect: Client.code == ['c1', 'c2'] and count(activations()) == 1
  - name: an unchanged constraint and a key are checked where set has written or created
    steps:
      - apply:
          version: 2
          migrate: {set: {Client.n: 7}}
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: &same {Address: *address, Client: {key: n, attributes: *client, triggers: *triggers}, Firm: *firm, Sale: *sale}
        rejected: Client.key
      - apply:
          version: 2
          migrate: {set: {Sale.client: create Client(n = 5)}}
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: *same
        rejected: Client.key
      - apply:
          version: 2
          migrate: {set: {Sale.client: "Client[5] ?? create Client(n = 5)"}}
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: *same
      - expect: count(Client) == 3 and count(Client[5].sales) == 2 and count(a.sales) == 0
  - name: migrate runs only on the rise from the version just before
    steps:
      - apply: &third {version: 3, enums: {Tier: [basic, plus, gold]}, structs: {Phone: {prefix: string, digits: string}}, classes: *same}
        rejected: schema
      - apply: {version: 1, migrate: {do: delete Sale}, enums: {Tier: [basic, plus, gold]}, structs: {Phone: {prefix: string, digits: string}}, classes: *same}
      - apply: {version: 2, migrate: {do: abort 'no'}, enums: {Tier: [basic, plus, gold]}, structs: {Phone: {prefix: string, digits: string}}, classes: *same}
        rejected: schema
      - expect: count(Sale) == 2
      - apply: {version: 2, migrate: {do: "for s in Sale { delete s; forget s }"}, enums: {Tier: [basic, plus, gold]}, structs: {Phone: {prefix: string, digits: string}}, classes: *same}
      - apply: *third
      - expect: count(Sale) == 0
  - name: a separate condition that set makes false fires when it next becomes true
    steps:
      - apply: &tanks
          version: 2
          classes: {Tank: {attributes: {level: int}, rules: {full: {when: level > 5, evaluate: separate, do: emit full()}}}}
        allowDrop: true
      - do: let t = create Tank(level = 9)
      - emitted: [full]
      - apply: {<<: *tanks, version: 3, migrate: {set: {Tank.level: before.level - 9}}}
      - do: t.level = 7
      - emitted: [full]
  - name: an object of a class that goes can be read from before, and is null anywhere else
    steps:
      - do: a.agent = b
      - apply:
          version: 2
          migrate:
            drop: [Firm]
            set:
              Client.agent: before.agent ?? create Client(n = before.agent.n, name = before.agent.name)
              Client.name: text(before.agent is Client)
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: {Address: *address, Client: {key: n, attributes: *client, triggers: *triggers}, Sale: *sale}
      - expect: a.agent.name == 'Bolt' and a.name == 'false' and count(Client) == 2
  - name: set reaches the last values that waiting work needs, unless it would create something
    steps:
      - apply: {version: 2, classes: {Bill: {attributes: {sum: string}, tasks: &refund {refund: {done: emit refunded(sum = sum)}}}}}
        allowDrop: true
      - do: let bill = create Bill(sum = '25'); start bill.refund(); delete bill
      - apply:
          version: 3
          migrate: {set: {Bill.sum: (create Note(n = int(before.sum))).n}}
          classes: &bills {Note: {attributes: {n: int}}, Bill: {attributes: {sum: int}, tasks: *refund}}
        rejected: schema
      - apply: {version: 3, migrate: {set: {Bill.sum: int(before.sum)}}, classes: *bills}
      - complete: refund
      - emitted: [refunded: {sum: 25}]
