# A scenario has one database, so its steps play the part of Kafka, and make each call that a 'command' asks for.
schema: transfers.yaml
clock: 2026-03-02T09:00:00Z
setup: |
  let ada = create Account(name = 'ada', balance = 100)
  let bob = create Account(name = 'bob')
scenarios:
  - name: the money arrives, and the payer hears of it
    steps:
      - do: ada.pay('t1', 'bob', 30)
      - emitted: [command: {partitionKey: bob, method: book}]
      - do: (create Credit(payer = 'ada', ref = 't1')).book('bob', 30)
      - emitted: [command: {partitionKey: ada, method: settle, arguments: {booked: true}}]
      - do: Transfer['t1'].settle(true)
      - advance: 1m
      - emitted: [settled: {ref: t1, state: paid}]
      - expect: [ada.balance == 70, bob.balance == 30]

  - name: a transfer that nobody books times out, and is refunded
    steps:
      - do: ada.pay('t2', 'nobody', 30)
      - do: (create Credit(payer = 'ada', ref = 't2')).book('nobody', 30)
        rejected: Credit.book.requires
      - advance: 5s
      - emitted: [command: {method: book}, command: {method: recall}]
      - do: (create Credit(payer = 'ada', ref = 't2')).recall()
      - emitted: [command: {method: settle, arguments: {booked: false}}]
      - do: Transfer['t2'].settle(false)
      - expect: ada.balance == 100

      - description: Once it is recalled, it can no longer be booked.
        do: Credit['ada', 't2'].book('bob', 30)
        rejected: Credit.book.requires
