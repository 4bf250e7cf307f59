schema: approval
description: Expense claims. The approver is reminded every two days; after five, the claim goes up a level.
zone: Europe/London

enums:
  Status: [draft, waiting, approved, declined]

classes:
  Employee:
    key: name
    attributes:
      name: string
      manager: Employee

  Claim:
    key: number
    attributes:
      number: int
      claimant: {type: Employee, required: true}
      amount: {type: decimal, required: true}
      status: {type: Status, default: draft}
      approver: Employee
      reminders: activation
    constraints:
      hasApprover:
        check: status == 'draft' or (approver != null and approver != claimant)
        mode: deferred
        message: "claim {number} needs an approver other than {claimant.name}"
      amountFixed:
        check: old(status) == null or old(status) == 'draft' or amount == old(amount)
        message: "claim {number} has been submitted, so its amount stays {old(amount)}"
    methods:
      submit:
        requires: status == 'draft'
        do: |
          status = 'waiting'
          self.assignTo(claimant.manager)
      assignTo:
        params: {person: Employee}
        do: |
          approver = person
          emit approvalRequested(claim = number, to = person.name)
          reminders = activate remind()
          activate awaitDecision()
      approve:
        requires: status == 'waiting' and user() == approver.name
        do: status = 'approved'
      decline:
        requires: status == 'waiting' and user() == approver.name
        do: status = 'declined'
    triggers:
      remind:
        perpetual: true
        on: every(2d)
        do: emit reminder(claim = number, to = approver.name)
      awaitDecision:
        when: status != 'waiting'
        do: |
          deactivate reminders
          emit decided(claim = number, status = status, by = approver.name)
        within: 5d
        timeout: |
          if approver.manager != null {
            deactivate reminders
            self.assignTo(approver.manager)
          } else {
            emit overdue(claim = number)
            activate awaitDecision()
          }
