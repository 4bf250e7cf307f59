schema: approval.yaml
clock: 2026-02-02T09:00:00Z
setup: |
  let cleo = create Employee(name = 'Cleo')
  let bo = create Employee(name = 'Bo', manager = cleo)
  let ada = create Employee(name = 'Ada', manager = bo)
  let claim = create Claim(number = 1, claimant = ada, amount = 480.50)
scenarios:
  - name: two reminders go unanswered, so the claim goes up a level
    steps:
      - do: claim.submit()
      - emitted: [approvalRequested: {claim: 1, to: Bo}]

      - description: Ada can neither approve her own claim nor raise it now.
        do: claim.approve()
        user: Ada
        rejected: Claim.approve.requires
      - do: claim.amount = 980.50
        rejected: Claim.amountFixed

      - description: Bo is away. A restart on the way changes nothing.
        advance: 3d
      - reopen: true
      - advance: 2d
      - emitted:
          - reminder: {to: Bo}
          - reminder: {to: Bo}
          - approvalRequested: {to: Cleo}

      - description: It is Cleo's decision now, and that ends the reminders.
        do: claim.approve()
        user: Bo
        rejected: Claim.approve.requires
      - advance: 2d
      - do: claim.approve()
        user: Cleo
      - advance: 30d
      - emitted:
          - reminder: {to: Cleo}
          - decided: {claim: 1, status: approved, by: Cleo}
      - expect: count(activations()) == 0

  - name: a prompt answer needs no reminder
    steps:
      - do: claim.submit()
      - advance: 3h
      - do: claim.decline()
        user: Bo
      - advance: 30d
      - emitted: [approvalRequested, decided: {status: declined, by: Bo}]

  - name: at the top there is nobody to go to, so the claim is reported as overdue
    steps:
      - do: let trip = create Claim(number = 2, claimant = bo, amount = 1200); trip.submit()
      - advance: 5d
      - emitted: [approvalRequested: {to: Cleo}, reminder, reminder, overdue: {claim: 2}]
      - expect: trip.status == 'waiting'
