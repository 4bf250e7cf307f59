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
  - name: rename reaches attributes, sets and the arguments of what waits, and may swap or merge
    steps:
      - apply:
          version: 2
          migrate: {rename: {Tier.basic: plus, Tier.plus: basic}}
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: &same {Address: *address, Client: {key: n, attributes: *client, triggers: *triggers}, Firm: *firm, Sale: *sale}
      - expect: a.tier == 'plus' and b.tier == 'gold' and count(activations()) == 1
      - apply:
          version: 3
          migrate: {rename: {Tier.basic: free, Tier.plus: free}}
          enums: {Tier: [free, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: *same
      - expect: a.tier == 'free' and count(a.tiers) == 1
      - advance: 10d
      - emitted: [{late: {tier: free}}]
  - name: drop allows exactly what it names
    steps:
      - apply: {version: 2, migrate: {drop: [Tier.gold]}, enums: {Tier: [plus]}, structs: {Phone: {prefix: string, digits: string}}, classes: *same}
        rejected: schema
      - apply: {version: 2, migrate: {drop: [Tier.gold, Tier.basic]}, enums: {Tier: [plus]}, structs: {Phone: {digits: string}}, classes: *same}
        rejected: schema
      - apply: {version: 2, migrate: {drop: [Tier.gold, Tier.basic, Phone.prefix]}, enums: {Tier: [plus]}, structs: {Phone: {digits: string}}, classes: *same}
      - expect: Client.tier == [null, null] and count(a.tiers) == 1 and a.phone.digits == '1'
      - apply: {version: 3, enums: {Tier: [plus]}, structs: {Phone: {digits: string}}, classes: &idle {Address: *address, Client: {key: n, attributes: *client}, Firm: *firm, Sale: *sale}}
        rejected: schema
      - apply: {version: 3, migrate: {drop: [Client.review]}, enums: {Tier: [plus]}, structs: {Phone: {digits: string}}, classes: *idle}
      - expect: count(activations()) == 0
  - name: the parts of a struct are renamed, and only a rising version makes a list of one value
    steps:
      - apply:
          version: 1
          enums: {Tier: [basic, plus, gold]}
          structs: &swapped {Phone: {prefix: {type: string, renamedFrom: digits}, digits: {type: string, renamedFrom: prefix}}}
          classes: *same
      - expect: a.phone.prefix == '1' and a.phone.digits == '47'
      - apply:
          version: 1
          enums: {Tier: [basic, plus, gold]}
          structs: *swapped
          classes: &lists
            Address: *address
            Client: {key: n, attributes: {<<: *client, phone: list<Phone>, agent: set<Client>}, triggers: *triggers}
            Firm: *firm
            Sale: *sale
        rejected: schema
      - apply: {version: 2, enums: {Tier: [basic, plus, gold]}, structs: *swapped, classes: *lists}
      - expect: a.phone.prefix == ['1'] and count(b.phone) == 0 and a in b.agent and count(a.agent) == 0
  - name: a decimal that is whole becomes an int
    steps:
      - do: first(Sale).price = 10.50
      - apply: &whole
          version: 1
          enums: {Tier: [basic, plus, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: {<<: *same, Sale: {attributes: {client: Client, price: int}}}
        rejected: schema
      - do: first(Sale).price = 10.00
      - apply: *whole
      - expect: Sale.price == [10, 5]
  - name: beside an earlier enum value, text is a value of the new enum
    steps:
      - do: b.tier = null
      - apply:
          version: 2
          migrate:
            rename: {Tier.basic: plus, Tier.plus: pro}
            set:
              Client.tier: before.tier ?? 'basic'
              Client.tiers: "[if before.tier == 'basic' then 'free' else before.tier, 'gold']"
          enums: {Tier: [free, basic, plus, pro, gold]}
          structs: {Phone: {prefix: string, digits: string}}
          classes: *same
      - expect: Client.tier == ['plus', 'basic'] and 'free' in a.tiers and count(a.tiers) == 2
  - name: elements that rename or drop make equal are merged
    steps:
      - apply: {version: 2, enums: {E: [p, q]}, structs: {S: {e: E, x: int}}, classes: &bag {Bag: {attributes: {all: set<S>}}}}
        allowDrop: true
      - do: create Bag(all = [{e = 'p', x = 1}, {e = 'q', x = 1}, {e = 'q', x = 2}])
      - apply: {version: 3, migrate: {rename: {E.p: q}}, enums: {E: [q]}, structs: {S: {e: E, x: int}}, classes: *bag}
      - expect: count(Bag.all) == 2
      - apply: {version: 4, migrate: {drop: [S.x]}, enums: {E: [q]}, structs: {S: {e: E}}, classes: *bag}
      - expect: count(Bag.all) == 1
  - name: a remembered argument is a loss once its parameter has another name
    steps:
      - apply:
          version: 2
          classes:
            Till:
              methods: {pay: {params: {v: int}, do: return}, undo: return}
              rules: &undone {back: {on: called(pay) as p then called(undo), window: 1d, do: emit back()}}
        allowDrop: true
      - do: (create Till()).pay(5)
      - apply: {version: 3, classes: {Till: {methods: {pay: {params: {sum: int}, do: return}, undo: return}, rules: *undone}}}
        rejected: schema
      - apply: {version: 3, classes: {Till: {methods: {pay: return, undo: return}, rules: *undone}}}
  - name: a present value is not renamed a second time on its way into a list
    steps:
      - apply:
          version: 2
          migrate:
            rename: {Tier.basic: plus, Tier.plus: basic}
            set: {Client.past: tier, Client.phones: phone}
          enums: {Tier: [basic, plus, gold]}
          structs: *swapped
          classes: {<<: *same, Client: {key: n, attributes: {<<: *client, past: list<Tier>, phones: list<Phone>}, triggers: *triggers}}
      - expect: a.past == ['plus'] and a.phones == [a.phone] and a.phone.prefix == '1'
