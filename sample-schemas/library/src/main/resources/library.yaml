# A lending library. YAML holds the data, the limits and the deadlines; DRL holds the policies.
schema: library
package: dev.tenet.samples.library.model
drl: [library.drl]

classes:
  Member:
    key: name
    attributes:
      name: string
      keen: {type: bool, default: false}
      loans: {type: set<Loan>, inverse: member}
      fines: {type: set<Fine>, inverse: member}
    derived:
      owed: sum(fines.amount)
      lateFee: if keen then 1.00 else 2.50
      holding: count(l for l in loans if not l.returned)
    methods:
      borrow:
        params: {title: string, period: duration}
        returns: Loan
        requires: owed == 0
        do: return create Loan(member = self, title = title, period = period)
    constraints:
      fewEnough:
        check: holding <= (if keen then 5 else 3)
        message: "{name} already holds {holding - 1} books"

  Loan:
    attributes:
      member: {type: Member, required: true}
      title: {type: string, required: true}
      period: {type: duration, required: true}
      returned: {type: bool, default: false}
      overdue: {type: bool, default: false}
    triggers:
      awaitReturn:
        auto: true
        when: returned
        within: period
        timeout: overdue = true

  Fine:
    attributes:
      member: {type: Member, required: true}
      loan: {type: Loan, required: true}
      amount: {type: decimal, required: true}
