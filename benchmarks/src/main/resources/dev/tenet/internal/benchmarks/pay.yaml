schema: pay
classes:
  Employee:
    key: number
    attributes:
      number: int
      wage: decimal
      dept: Department
    constraints:
      payPolicy: wage < dept.head.wage
  Manager:
    extends: Employee
  Department:
    attributes:
      head: Manager
      staff: {type: set<Employee>, inverse: dept}
