schema: lockout.yaml
clock: 2026-03-02T09:00:00Z
setup: let ada = create Account(name = 'ada'); let bo = create Account(name = 'bo')
scenarios:
  - name: three wrong passwords lock the account, and time unlocks it
    steps:
      - do: ada.wrongPassword('203.0.113.7')
      - advance: 2m
      - do: ada.wrongPassword('203.0.113.8')

      - description: A restart does not wipe the slate.
        reopen: 1m
      - do: ada.wrongPassword('203.0.113.9')
      - emitted: [accountLocked: {account: ada, firstAddress: 203.0.113.7}]

      - description: Now even the right password is refused, for this account alone.
        do: ada.logIn()
        rejected: Account.logIn.requires
      - do: bo.logIn()

      - advance: 30m
      - emitted: [accountUnlocked: {account: ada}]
      - do: ada.logIn()

  - name: slips that are spread out never add up
    steps:
      - do: ada.wrongPassword('198.51.100.4')
      - advance: 6m
      - do: ada.wrongPassword('198.51.100.4')

      - description: By the third slip, the first has left the window.
        advance: 6m
      - do: ada.wrongPassword('198.51.100.4')
      - emitted: []
      - expect: not ada.locked
