schema:
  classes:
    Mortgage:
      attributes: {monthsLeft: int, paid: {type: int, default: 0}}
      rules:
        pay: {on: changed(monthsLeft), when: monthsLeft != 0, do: monthsLeft -= 1; paid += 1}
maxRepeats: 400
setup: let m = create Mortgage()
scenarios:
  - name: a rule counts thirty years down, also after reopening
    steps:
      - reopen: true
      - do: m.monthsLeft = 360
      - expect: m.paid == 360
  - name: a rule that never ends is still a loop
    steps:
      - {do: m.monthsLeft = -1, rejected: loop}
