schema:
  schema: calls
  classes:
    A:
      attributes: {got: int}
      tasks:
        ask: {params: {n: int}, returns: int, concurrency: 1, retry: {times: 1, after: 1h}, done: got = result}
setup: let a = create A(); start a.ask(1); start a.ask(2)
scenarios:
  - name: a renamed task keeps its attempt, and takes the new settings and block
    steps:
      - apply:
          schema: calls
          classes:
            A:
              attributes: {got: int}
              tasks:
                query: {renamedFrom: ask, params: {n: decimal, more: string}, returns: int, concurrency: 2, done: got = result * 2}
      - running: [query: {n: 1, more: null}, query: {n: 2}]
      - {complete: query, result: 4}
      - expect: a.got == 8
  - name: a wait for a retry keeps its time
    steps:
      - fail: ask
      - complete: ask
      - advance: 30m
      - apply: {schema: calls, classes: {A: {tasks: {ask: {params: {n: int}}}, attributes: {got: int, b: int}}}}
      - advance: 29m
      - running: []
      - advance: 1m
      - running: [ask: {n: 1}]
  - name: dropping a task that is unfinished is a loss
    steps:
      - {apply: &bare {schema: calls, classes: {A: {attributes: {got: int}}}}, rejected: schema}
      - running: [ask]
      - {apply: *bare, allowDrop: true}
      - expect: count(tasks()) == 0
