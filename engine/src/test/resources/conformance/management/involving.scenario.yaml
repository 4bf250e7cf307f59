schema:
  classes:
    Ship:
      key: name
      attributes: {name: string, limit: int, captain: Sailor, crew: set<Sailor>}
      derived: {load: sum(c.kg for c in Crate if c.ship == self)}
      methods: {seasoned: {returns: bool, do: return captain.years > 2}}
      constraints:
        afloat: {check: load <= limit, status: ignored}
        led: {check: seasoned(), status: ignored}
        roomy: {check: count(crew) < 2, status: ignored}
    Sailor:
      attributes: {years: int, bunk: int}
      constraints: {alone: {unique: [bunk], status: ignored}}
    Crate: {attributes: {ship: Ship, kg: int}}
setup: |
  let ann = create Sailor(years = 1, bunk = 1); let bob = create Sailor(years = 9, bunk = 2); let cy = create Sailor(bunk = 3)
  let a = create Ship(name = 'a', limit = 5, captain = ann); let b = create Ship(name = 'b', limit = 50, captain = bob)
  let heavy = create Crate(ship = a, kg = 9); let other = create Crate(ship = b, kg = 9)
scenarios:
  - name: it follows derived values and methods, but not what a filter has rejected
    steps:
      - expect:
          - "violations(involving = heavy).rule == ['Ship.afloat']"
          - "violations(involving = ann).rule == ['Ship.led']"
          - "violations(involving = a).rule == ['Ship.afloat', 'Ship.led']"
          - count(violations(involving = other)) == 0
          - count(violations(involving = bob)) == 0
          - count(violations(heavy)) == 0
  - name: an object that is only counted, or that collides, is involved
    steps:
      - do: b.crew = [bob, cy]
      - expect: "violations(involving = cy).rule == ['Ship.roomy']"
      - do: b.crew = []; cy.bunk = 2
      - expect: "violations(involving = cy).object == [bob, cy]"
