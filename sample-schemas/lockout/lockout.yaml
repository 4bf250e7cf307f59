schema: lockout
description: Three wrong passwords within ten minutes lock an account for half an hour.

classes:
  Account:
    key: name
    attributes:
      name: string
      lockedUntil: instant
      lastLogin: instant
    derived:
      locked: lockedUntil != null
    methods:
      logIn:
        description: The application calls this once it has checked the password.
        requires: not locked
        do: lastLogin = now()
      wrongPassword:
        description: It only raises an event. The rule below does the counting.
        params: {address: string}
        requires: not locked
        do: ""
    rules:
      lock:
        on: called(wrongPassword) as opening then called(wrongPassword) then called(wrongPassword)
        window: 10m
        do: |
          lockedUntil = now() + 30m
          emit accountLocked(account = name, firstAddress = opening.address)
      unlock:
        on: at(lockedUntil)
        do: |
          lockedUntil = null
          emit accountUnlocked(account = name)
