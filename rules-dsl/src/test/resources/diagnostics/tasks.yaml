schema: tasks
classes:
  Invoice:
    attributes: {total: decimal}
    constraints:
      busy: count(tasks(self)) < 5
    methods:
      pay: total = 0
      a: start charge
      b: cancel charge()
      c: start chrage(); start pay(); charge(1); start charge()
      d: start Invoice.charge(1); activate charge(1); ignore charge
    tasks:
      charge: {params: {amount: decimal}, done: total = result}
      limits: {timeout: 0s, concurrency: 0, rate: {count: 5}, retry: {after: 1s, max: soon}}
      code: {returns: Invoice, lane: create Invoice(), priority: "'high'", failed: total = error}
      typo: {timout: 1s}
  Credit:
    extends: Invoice
    tasks:
      charge: {params: {amount: int}}
rules:
  r: {on: began, do: start charge(1)}
