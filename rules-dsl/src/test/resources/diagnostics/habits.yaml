schema: habits
classes:
  Boat:
    attributes: {name: string, due: date, length: int}
    constraints:
      java: this.length > 0
      sql: count(Boat where length > 3) < 10
      bare: due < 2027-06-01
    methods:
      json: "create Boat(name: 'Ada')"
      launch: due = 2027-06-01
    triggers:
      words: {when: length > 9, within: 3 days}
    rules:
      nightly: {on: cron(0 6 * * *), do: length = 0}
