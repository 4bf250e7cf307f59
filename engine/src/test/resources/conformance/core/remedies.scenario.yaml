schema:
  schema: remedies
  enums:
    Standing: [good, poor]
  classes:
    Person:
      attributes: {name: string, birth: date}
      constraints:
        neverYounger: birth <= old(birth)
    Employee:
      extends: Person
      attributes:
        salary: int
        dept: Department
        manages: {type: Department, inverse: manager}
      constraints:
        managerMinimum:
          check: manages != null and name != 'Smith' implies salary >= 10000
          repair: salary = 10000
          priority: 10
        belowManager:
          check: dept.manager == self or salary < dept.manager.salary
          repair: salary = dept.manager.salary - 1
    Department:
      attributes: {manager: Employee}
    Client:
      extends: Person
      attributes:
        status: {type: Standing, default: good}
        spent: {type: decimal, default: 0}
      methods:
        buy:
          params: {price: decimal}
          requires: status == 'good'
          ensures: spent > old(spent)
          do: spent += price
    StaffClient:
      extends: [Employee, Client]
setup: |
  let d = create Department()
  let boss = create Employee(name = 'Jones', salary = 20000, dept = d, manages = d)
  let ann = create Employee(name = 'Ann', salary = 15000, dept = d, birth = date('1990-05-01'))
  let smith = create Employee(name = 'Smith', salary = 8000, dept = d)
scenarios:
  - name: the higher priority repair runs first, so nobody is cut further than needed
    steps:
      - do: boss.salary = 500
      - expect: [boss.salary == 10000, ann.salary == 9999, smith.salary == 8000]
  - name: the exception is exempt, and a new manager caps everyone
    steps:
      - do: d.manager = smith
      - expect: [smith.salary == 8000, ann.salary == 7999, boss.salary == 7999]
  - name: a transition constraint reaches subclasses
    steps:
      - {do: ann.birth = date('1991-01-01'), rejected: Person.neverYounger}
      - do: ann.birth = date('1989-01-01')
  - name: methods have preconditions and postconditions
    steps:
      - do: let c = create Client(); c.buy(5)
      - {do: c.buy(-1), rejected: Client.buy.ensures}
      - {do: c.status = 'poor'; c.buy(1), rejected: Client.buy.requires}
      - expect: [c.spent == 5, c.status == 'good']
  - name: a class with two parents obeys both
    steps:
      - do: let both = create StaffClient(salary = 30000, dept = d, status = 'poor')
      - expect: [both.salary == 19999, count(Person) == 4, both in Client, both in Employee]
      - {do: both.buy(1), rejected: Client.buy.requires}
