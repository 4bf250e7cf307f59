schema:
  schema: inference
  enums: {Kind: [labour, parts]}
  structs:
    Cost: {kind: Kind, amount: decimal, note: string, tags: set<string>}
  classes:
    Rush:
      extends: Task
      methods:
        quote: return hours * 15
    Task:
      attributes:
        parent: Task
        subtasks: {type: set<Task>, inverse: parent}
        after: set<Task>
        takes: duration
        earliest: instant
        costs: list<Cost>
        path: string
        kind: Kind
      derived:
        effort: takes + sum(subtasks.effort)
        whole: takes + below
        below: sum(subtasks.whole)
        finish: start + takes
        start: max(after.finish) ?? earliest
      methods:
        quote: {params: {hours: int}, returns: decimal, do: return hours * 10}
      constraints:
        plainPath:
          check: not contains(path, '\\')
          message: '{{path}} has a backslash: {contains(path, ''\\'')}'
setup: |
  let house = create Task(takes = 1h, earliest = now())
  let roof = create Task(parent = house, after = [house], takes = 2h)
scenarios:
  - name: a tree's total of durations needs no type
    steps:
      - expect: [house.effort == 3h, house.whole == 3h, house.below == 2h]

  - name: a duration added to a recursive instant is an instant
    steps:
      - expect: roof.finish == now() + 3h

  - name: records with different parts and number types fill a list of structs
    steps:
      - do: |
          roof.costs = [{kind = 'labour', amount = 1, tags = ['a']}, {kind = 'parts', amount = 2.5, note = 'tiles'}]
          let more = [{kind = 'parts', amount = 1}, {amount = 0.5}]
          house.costs = more
      - expect:
          - roof.costs.kind == ['labour', 'parts']
          - roof.costs.note == [null, 'tiles']
          - roof.costs.tags == ['a']
          - sum(Task.costs.amount) == 5

  - name: literal text stands for an enum value after a choice, in a record and in a list
    steps:
      - do: |
          let kind = if house.takes > 0s then 'parts' else 'labour'
          house.kind = kind
          for row in [{task = roof, kind = 'labour'}] { row.task.kind = row.kind }
          create Task(kind = first(['parts'] + ['labour']))
      - expect: Task.kind == ['parts', 'labour', 'parts']
      - do: "for row in [{kind = 'tea'}] { roof.kind = row.kind }"
        rejected: error

  - name: an overriding method keeps the parameters and the result type that it leaves out
    steps:
      - do: create Rush()
      - expect: "[t.quote(hours = 2) for t in Task] == [20, 20, 30]"

  - name: a message may hold braces and backslashes
    steps:
      - do: ignore Task.plainPath; roof.path = 'a\\b'
      - expect: "violations().message == ['{path} has a backslash: true']"
