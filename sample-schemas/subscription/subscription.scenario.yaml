schema: subscription.yaml
clock: 2026-01-15T12:00:00Z
setup: let ada = create Subscription(customer = 'Ada', card = 'card-1', price = 9.90)

scenarios:
  - name: a subscription is charged, retried, suspended and resumed
    steps:
      - description: February is paid at the first attempt.
        advance: 2026-02-01T06:00:00Z
      - running: [charge: {card: card-1, amount: 9.90}]
      - {complete: charge, result: "'receipt-feb'"}
      - expect: ada.owed == 0

      - description: In March the card is empty. It is tried again after one day, and then every two.
        advance: 2026-03-01T06:00:00Z
      - {fail: charge, error: insufficient funds}
      - advance: 1d
      - {fail: charge, error: insufficient funds}
      - reopen: 2d
      - {fail: charge, error: insufficient funds}
      - expect: ada.standing == 'active'
      - advance: 2d
      - description: The last attempt fails too.
        fail: charge
        error: insufficient funds
      - expect: [ada.standing == 'suspended', ada.owed == 9.90]
      - running: [mail: {to: Ada, subject: "Suspended: insufficient funds"}]
      - complete: mail

      - description: Nothing is billed while it is suspended.
        advance: 2026-04-10T09:00:00Z
      - expect: count(ada.invoices) == 2

      - description: A new card pays what is owed, and that resumes it.
        do: ada.card = 'card-2'
      - running: [charge: {card: card-2}]
      - {complete: charge, result: "'receipt-mar'"}
      - expect: ada.standing == 'active'
      - running: [mail: {subject: Welcome back}]

  - name: a stolen card is not tried again
    steps:
      - advance: 2026-02-01T06:00:00Z
      - {fail: charge, error: card reported stolen, permanent: true}
      - expect: ada.standing == 'suspended'

  - name: a new card takes the place of a charge that waits for its retry
    steps:
      - advance: 2026-02-01T06:00:00Z
      - {fail: charge, error: expired}
      - do: ada.card = 'card-2'
      - running: [charge: {card: card-2}]
      - expect: count(tasks()) == 1
