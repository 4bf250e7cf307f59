schema:
  schema: collections
  enums: {Day: [mon, tue, wed]}
  structs:
    Point: {x: decimal, y: decimal}
    Address: {city: string, at: Point, tags: list<string>, day: Day}
  classes:
    Dept:
      key: name
      attributes: {name: string, staff: {type: list<Person>, inverse: dept}, head: Person}
    Person:
      key: name
      attributes:
        name: string
        wage: decimal
        dept: Dept
        boss: Person
        address: Address
        visits: list<Address>
        marks: list<int>
        prices: set<decimal>
        days: set<Day>
        grid: list<list<int>>
        shift: duration
    Manager: {extends: Person, attributes: {bonus: int}}
    Seat:
      key: [dept, code]
      attributes: {dept: Dept, code: string}
  views:
    RichManager: {of: Rich, where: self is Manager}
    Rich: {of: Person, where: wage >= 20}
    Everyone: {of: Person}
setup: |
  let lab = create Dept(name = 'lab'); let shop = create Dept(name = 'shop')
  let ada = create Person(name = 'Ada', wage = 10, dept = lab, marks = [3, 1], shift = 1h)
  let max = create Manager(name = 'Max', wage = 30.5, dept = lab, bonus = 1, marks = [1], shift = 2h)
  let bo = create Person(name = 'Bo', dept = shop, boss = max)
scenarios:
  - name: a class or view stands for its objects, subclasses included, in creation order
    steps:
      - expect:
          - Person.name == ['Ada', 'Max', 'Bo'] and Manager == [max] and Everyone == Person
          - Rich == [max] and RichManager == [max] and max in Rich and bo not in Rich and ada not in Manager
          - Rich['Max'] == max and Rich['Ada'] == null
      - do: ada.wage = 20
      - expect: Rich == [ada, max] and RichManager == [max]
  - name: a local hides a class
    steps:
      - do: let Person = 5
      - expect: Person == 5
  - name: null anywhere in a path gives null, or an empty collection
    steps:
      - expect:
          - ada.boss.dept.head.wage == null and ada.address.at.x == null
          - ada.boss.dept.staff == [] and count(ada.boss.marks) == 0 and ada.address.tags == [] and ada.boss.dept.staff.wage == []
          - sum(ada.boss.marks) == 0 and ada not in ada.boss.dept.staff
  - name: a path through a collection gives a flat list, with its repeats and nulls
    steps:
      - expect:
          - Dept.staff.marks == [3, 1, 1] and Dept.staff.name == ['Ada', 'Max', 'Bo']
          - Person.dept == [lab, lab, shop] and Person.wage == [10, 30.5, null] and Person.boss.marks == [1]
          - "[p for p in Person sort by p.name].name == ['Ada', 'Bo', 'Max']"
  - name: look-up by key
    steps:
      - do: let seat = create Seat(dept = lab, code = '1A')
      - expect:
          - Person['Max'] == max and Manager['Max'].bonus == 1 and Manager['Ada'] == null and Person['ada'] == null and Person[null] == null
          - Seat[lab, '1A'] == seat and Seat[shop, '1A'] == null and Seat[Dept['none'], '1A'] == null
      - do: ada.name = 'Eve'; delete seat
      - expect: Person['Ada'] == null and Person['Eve'] == ada and Seat[lab, '1A'] == null
  - name: comprehensions
    steps:
      - expect:
          - "[p.name + text(m) for d in Dept for p in d.staff if p.wage > 0 for m in p.marks if m > 0 sort by m, p.name desc] == ['Max1', 'Ada1', 'Ada3']"
          - "[p.name for p in Person if p.wage < 20] == ['Ada']"
          - "[p.name for p in Person sort by p.dept.name desc] == ['Bo', 'Ada', 'Max']"
          - "[[x * y for y in range(1, 3)] for x in range(1, 3)] == [[1, 2], [2, 4]]"
          - "[x for x in [1, 2] for x in [x, x * 10]] == [1, 10, 2, 20]"
          - "[if x > 1 then 'b' else 'a' for x in [1, 2] if x > 0] == ['a', 'b']"
          - first(p for p in Person sort by p.wage desc) == max
          - "[{who = p.name, n = count(p.marks)} for p in Person].n == [2, 1, 0]"
  - name: folds skip nulls, and say what empty means
    steps:
      - expect:
          - count(Person.wage) == 3 and sum(Person.wage) == 40.5 and min(Person.wage) == 10 and max(Person.wage) == 30.5 and avg(Person.wage) == 20.25
          - sum(bo.marks) == 0 and min(bo.marks) == null and max(bo.marks) == null and avg(bo.marks) == null and first(bo.marks) == null
          - sum(shop.staff.wage) == 0 and avg(shop.staff.wage) == null and sum([]) == 0 and first([]) == null and avg([]) == null
          - avg([1, 2]) == 1.5 and avg([9223372036854775807, 9223372036854775807]) == 9223372036854775807
          - sum(Person.shift) == 3h and avg(Person.shift) == 90m and sum(shop.staff.shift) == 0s
          - distinct([2, 1.0, 2.00, null, 1, null]) == [2, 1, null] and distinct(Person.dept) == [lab, shop]
          - range(2, 5) == [2, 3, 4] and range(5, 2) == [] and range(-1, 1) == [-1, 0] and first(bo.grid) == []
          - count(distinct([pow(10.0, 3000), pow(100.0, 1500), pow(10.0, 3000) + 1])) == 2
  - name: class tests and narrowing
    steps:
      - expect:
          - bo.boss is Manager and max is Person and not (ada is Manager) and not (ada.boss is Person) and ada is not Manager
          - (bo.boss as Manager).bonus == 1 and ada as Manager == null and (ada as Manager).bonus == null
          - sum((p as Manager).bonus for p in Person) == 1 and (if true then max else ada) == max
  - name: a list keeps its order and its repeats
    steps:
      - do: ada.marks += 3; ada.marks += 2; ada.marks -= 3; ada.marks -= 9
      - expect: ada.marks == [1, 3, 2]
      - do: ada.marks = [2, 1, 3, 3]; ada.marks += [7, 8]; ada.marks -= [3, 8]; lab.staff = [max, ada]
      - reopen: true
      - expect: ["ada.marks == [2, 1, 3, 7]", "lab.staff == [max, ada]", "ada.marks + max.marks == [2, 1, 3, 7, 1]"]
      - do: ada.marks += ada.marks; ada.grid += [1, 2]; ada.grid += [[3], []]
      - expect: count(ada.marks) == 8 and ada.grid == [[1, 2], [3], []]
  - name: a set holds equal values once, and its order does not count
    steps:
      - do: ada.prices = [1, 2, 1.0]; ada.prices += 2.00; max.prices = [2, 1]; ada.days = ['tue', 'mon']; ada.days += 'tue'
      - expect: [count(ada.prices) == 2, ada.prices == max.prices, "ada.prices == [2, 1]", 1 in ada.prices, "'mon' in ada.days", count(ada.days) == 2]
      - do: ada.prices -= 1.000; ada.days -= 'mon'; max.prices = ada.marks
      - expect: ["ada.prices == [2]", "ada.days == ['tue']", "max.prices == [1, 3]"]
  - name: a collection that was read is a value, which later writes leave alone
    steps:
      - do: let before = ada.marks; let staff = lab.staff; let all = Person; ada.marks += 9; bo.dept = lab; create Person(name = 'Cy')
      - expect: before == [3, 1] and count(staff) == 2 and count(all) == 3
  - name: a record fills a struct, which is a value
    steps:
      - do: |
          ada.address = {city = 'Oslo', at = {x = 1}, day = 'mon'}
          max.address = ada.address
          max.address.city = 'Bergen'; max.address.at.y = 2; max.address.at.x += 1; max.address.tags += 'wet'
          bo.visits += ada.address; bo.visits += {city = 'Bodø'}
      - reopen: true
      - expect:
          - ada.address.city == 'Oslo' and ada.address.at.y == null and ada.address.tags == []
          - "max.address == {city = 'Bergen', at = {x = 2, y = 2.0}, tags = ['wet'], day = 'mon'}"
          - ada.address in bo.visits and bo.visits.city == ['Oslo', 'Bodø']
      - do: bo.visits -= {city = 'Bodø'}; ada.address = null
      - expect: count(bo.visits) == 1 and ada.address == null
      - {do: ada.address.city = 'Oslo', rejected: error}
