# line 4: every, longer than zero
schema: clock
rules:
  tick: {on: every(-1h), do: emit tick()}
