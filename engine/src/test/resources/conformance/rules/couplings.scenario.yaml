# All six pairs of evaluate and run. A script sets n to 1 and then to 2; the commit makes it 3, and a separate action 4.
schema:
  schema: couplings
  classes:
    Clock:
      abstract: true
      attributes: {n: {type: int, default: 0}}
      rules:
        atCommit: {on: changed(n if value == 2), evaluate: deferred, priority: 9, do: n = 3}
        afterwards: {on: changed(n if value == 3), run: separate, priority: 9, do: n = 4}
    OnEvent:
      extends: Clock
      rules:
        ii: {on: changed(n if value == 1), when: n == 1, do: emit ii(n = n)}
        id: {on: changed(n if value == 1), when: n == 1, run: deferred, do: emit id(n = n)}
        isep: {on: changed(n if value == 1), when: n == 1, run: separate, do: emit isep(n = n)}
        dd: {on: changed(n if value == 1), when: n == 3, evaluate: deferred, do: emit dd(n = n)}
        ds: {on: changed(n if value == 1), when: n == 3, evaluate: deferred, run: separate, do: emit ds(n = n)}
        ss: {on: changed(n if value == 3), when: n == 4, evaluate: separate, do: emit ss(n = n)}
        tooLate: {on: changed(n if value == 1), when: n == 1, evaluate: deferred, do: emit tooLate()}
    OnCondition:
      extends: Clock
      triggers:
        ii: {auto: true, when: n == 1, run: immediate, do: emit ii(n = n)}
        id: {auto: true, when: n == 1, run: deferred, do: emit id(n = n)}
        isep: {auto: true, when: n == 1, do: emit isep(n = n)}
        dd: {auto: true, when: n == 3, evaluate: deferred, run: deferred, do: emit dd(n = n)}
        ds: {auto: true, when: n == 3, evaluate: deferred, do: emit ds(n = n)}
        ss: {auto: true, when: n == 4, evaluate: separate, do: emit ss(n = n)}
        tooLate: {auto: true, when: n == 1, evaluate: deferred, do: emit tooLate()}
        farTooLate: {auto: true, when: n == 3, evaluate: separate, do: emit farTooLate()}
    Veto:
      attributes: {n: int}
      rules:
        ii: {on: changed(n if value == 1), do: abort 'no'}
        id: {on: changed(n if value == 2), run: deferred, do: abort 'no'}
        dd: {on: changed(n if value == 3), evaluate: deferred, do: abort 'no'}
        isep: {on: changed(n if value == 4), run: separate, do: abort 'no'}
        ds: {on: changed(n if value == 5), evaluate: deferred, run: separate, do: abort 'no'}
        ss: {on: changed(n if value == 6), evaluate: separate, do: abort 'no'}
scenarios:
  - name: each pair sees its own moment of an event
    steps:
      - do: let x = create OnEvent()
      - {do: x.n = 1; x.n = 2; abort 'no', rejected: abort}
      - reopen: true
      - do: x.n = 1; x.n = 2
      - description: A separate test takes its place in the queue when its event occurs.
        emitted: [ii: {n: 1}, dd: {n: 3}, id: {n: 3}, isep: {n: 3}, ss: {n: 4}, ds: {n: 4}]
  - name: each pair sees its own moment of a condition
    steps:
      - do: let x = create OnCondition()
      - {do: x.n = 1; x.n = 2; abort 'no', rejected: abort}
      - reopen: true
      - do: x.n = 1; x.n = 2
      - emitted: [ii: {n: 1}, id: {n: 3}, dd: {n: 3}, isep: {n: 3}, ds: {n: 4}, ss: {n: 4}]
  - name: only an action in the same transaction can refuse it
    steps:
      - do: let v = create Veto()
      - {do: v.n = 1, rejected: Veto.ii}
      - {do: v.n = 2, rejected: Veto.id}
      - {do: v.n = 3, rejected: Veto.dd}
      - do: v.n = 4; v.n = 5; v.n = 6
      - reopen: true
      - expect: "[f.rule for f in failures()] == ['Veto.isep', 'Veto.ss', 'Veto.ds']"
  - name: a savepoint takes back what its block raised, in every coupling
    steps:
      - do: let v = create Veto(); attempt { for i in range(2, 7) { v.n = i }; v.n = 1 }
      - expect: v.n == null and count(failures()) == 0
