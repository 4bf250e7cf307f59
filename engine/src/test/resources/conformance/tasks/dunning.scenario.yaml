schema:
  schema: dunning
  drl: [dunning.drl]
  classes:
    Bill:
      attributes: {amount: int}
      tasks:
        remind: {params: {owed: int}, done: amount = 0}
  tasks:
    audit: {}
scenarios:
  - name: DRL starts and cancels tasks, and sees what their blocks write
    steps:
      - do: create Bill(amount = 150)
      - running: [remind: {owed: 150}, remind: {owed: 1}, audit]
      - complete: remind
      - running: [audit]
