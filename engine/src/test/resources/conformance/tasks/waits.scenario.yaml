schema:
  schema: waits
  classes:
    A:
      attributes: {open: {type: bool, default: false}, n: {type: int, default: 0}}
      rules:
        count:
          on: created
          run: separate
          retry: {times: 9, after: 1m, max: 90s}
          do: if not open { abort 'shut' }; n += 1
scenarios:
  - name: max caps the wait of a separate action too
    steps:
      - do: let a = create A()
      - advance: 3m59s
      - do: a.open = true
      - expect: a.n == 0
      - advance: 1s
      - expect: a.n == 1
