schema:
  schema: campus
  structs:
    Address: {city: string, zip: string}
  views:
    OnCall: {of: Professor, where: onCall}
  classes:
    Course:
      attributes: {prerequisites: set<Course>}
    Section:
      attributes: {course: Course, teacher: Professor}
    Professor:
      attributes:
        teaches: {type: set<Section>, inverse: teacher}
        address: Address
        onCall: {type: bool, default: true}
      constraints:
        teachesBasics:
          check: any(count(s.course.prerequisites) == 0 for s in teaches)
          mode: deferred
        zipLength: address.zip == null or length(address.zip) == 4
    Booking:
      attributes: {room: string, start: int, end: int}
      constraints:
        noOverlap: not any(b != self and b.start < end and start < b.end for b in Booking if b.room == room)
    Part:
      attributes:
        cost: decimal
        parent: Part
        children: {type: set<Part>, inverse: parent}
      derived:
        rolledUp: cost + sum(children.rolledUp)
        cheapest: min(children.cost)
        share: {value: cost / rolledUp, stored: false}
  constraints:
    someoneOnCall:
      check: count(Professor) == 0 or count(OnCall) >= 1
setup: |
  let intro = create Course(); let logic = create Course(); let hard = create Course(prerequisites = [intro])
  let p = create Professor(address = {city = 'Oslo', zip = '0150'})
  let basic = create Section(course = intro, teacher = p)
  create Section(course = hard, teacher = p)
scenarios:
  - name: a change to any of the three classes is checked
    steps:
      - {do: p.teaches -= basic, rejected: Professor.teachesBasics}
      - {do: basic.course = hard, rejected: Professor.teachesBasics}
      - {do: intro.prerequisites += logic, rejected: Professor.teachesBasics}
      - {do: delete basic, rejected: Professor.teachesBasics}
      - {do: create Professor(), rejected: Professor.teachesBasics}
      - do: hard.prerequisites -= intro; delete basic
  - name: a part of a value and the whole value are both checked
    steps:
      - {do: p.address.zip = '1', rejected: Professor.zipLength}
      - do: p.address = {city = 'Bergen', zip = '1'}
        rejected: Professor.zipLength
      - do: p.address.city = 'Bergen'
      - reopen: true
      - expect: [p.address.city == 'Bergen', p.address.zip == '0150']
  - name: a schema-level constraint over a view
    steps:
      - do: let q = create Professor(); create Section(course = logic, teacher = q)
      - do: p.onCall = false
      - {do: q.onCall = false, rejected: someoneOnCall}
      - expect: first(OnCall) == q
  - name: an object against the rest of its class
    steps:
      - do: |
          create Booking(room = 'A', start = 9, end = 11)
          create Booking(room = 'A', start = 11, end = 12)
          let other = create Booking(room = 'B', start = 10, end = 12)
      - {do: other.room = 'A', rejected: Booking.noOverlap}
  - name: a total over a tree, and a minimum that loses its holder
    steps:
      - do: |
          let car = create Part(cost = 1)
          let engine = create Part(cost = 10, parent = car)
          let seat = create Part(cost = 4, parent = car)
          let bolt = create Part(cost = 0.10, parent = engine)
      - expect: [car.rolledUp == 15.10, car.cheapest == 4, bolt.cheapest == null]
      - do: bolt.parent = seat; seat.cost = 12.40
      - expect: [engine.rolledUp == 10, car.rolledUp == 23.50, car.cheapest == 10, seat.share == 0.992]
      - {do: car.parent = bolt, rejected: loop}
      - do: delete engine
      - expect: [car.rolledUp == 13.50, car.cheapest == 12.40]
