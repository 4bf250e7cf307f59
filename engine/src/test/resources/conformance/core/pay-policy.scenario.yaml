schema:
  schema: pay
  classes:
    Person:
      key: name
      attributes: {name: string, age: int}
      constraints:
        olderOnly: age >= old(age)
    Employee:
      extends: Person
      attributes:
        wage: decimal
        dept: Department
      constraints:
        minAge: age >= 16
        payPolicy: wage < dept.head.wage
    Manager:
      extends: Employee
      attributes:
        manages: {type: Department, inverse: head}
      constraints:
        minAge: age >= 21
    Department:
      attributes:
        head: Manager
        staff: {type: set<Employee>, inverse: dept}
setup: |
  let rich = create Manager(name = 'Rich', age = 50, wage = 900)
  let poor = create Manager(name = 'Poor', age = 50, wage = 300)
  let toys = create Department(head = rich)
  let shoes = create Department(head = poor)
  let eve = create Employee(name = 'Eve', age = 30, wage = 500, dept = toys)
scenarios:
  - name: all six updates are checked
    steps:
      - {do: eve.wage = 900, rejected: Employee.payPolicy}
      - {do: rich.wage = 500, rejected: Employee.payPolicy}
      - {do: eve.dept = shoes, rejected: Employee.payPolicy}
      - {do: shoes.staff += eve, rejected: Employee.payPolicy}
      - {do: toys.head = poor, rejected: Employee.payPolicy}
      - {do: poor.manages = toys, rejected: Employee.payPolicy}
      - expect: [toys.head == rich, shoes.head == poor, poor.manages == shoes, eve in toys.staff]
  - name: still checked after a restart
    steps:
      - reopen: true
      - {do: rich.wage = 1, rejected: Employee.payPolicy}
  - name: an immediate constraint makes the order of raises matter
    steps:
      - {do: eve.wage = 950; rich.wage = 1000, rejected: Employee.payPolicy}
      - do: rich.wage = 1000; eve.wage = 950
  - name: a one-to-one link lets go of both old partners
    steps:
      - do: eve.wage = 100; toys.head = poor
      - expect: [rich.manages == null, shoes.head == null, poor.manages == toys]
  - name: unknown does not break a constraint
    steps:
      - do: eve.dept = null; eve.wage = 5000
      - {do: eve.dept = toys, rejected: Employee.payPolicy}
  - name: constraints are inherited and can be overridden
    steps:
      - do: create Person(name = 'Kid', age = 5); create Employee(name = 'Teen', age = 17)
      - do: create Employee(name = 'Child', age = 15)
        rejected: Employee.minAge
      - do: create Manager(name = 'Young', age = 17)
        rejected: Manager.minAge
      - do: create Manager(name = 'Eve', age = 40)
        rejected: Person.key
      - expect: [count(Person) == 5, count(Employee) == 4, "Person['Rich'] is Manager", "Manager['Eve'] == null"]
  - name: old is the value when the transaction began
    steps:
      - {do: rich.age = 49, rejected: Person.olderOnly}
      - do: eve.age = 40; eve.age = 31
