schema:
  classes:
    Cyl: {key: n, attributes: {n: int, dia: int}, design: {dia: {ask: "Diameter?"}}}
    Piston:
      key: n
      attributes: {n: int, cyl: Cyl, dia: int, ok: {type: bool, default: true}}
      constraints: {fine: {check: ok, mode: final}, one: {unique: dia, mode: final}}
      design: {dia: {calculate: cyl.dia - 1, conditions: [{check: value >= 50, advice: [increase cyl.dia]}]}}
      methods: {reset: ok = true}
    Scrap: {attributes: {n: int}}
setup: let c = create Cyl(n = 1); let p = create Piston(n = 1, cyl = c)
scenarios:
  - name: a question of a related object is stored
    steps:
      - {do: solve p, in: a}
      - {answer: a, answers: {dia: [40]}}
      - reopen: true
      - {answer: a, answers: {dia: [60]}}
      - expect: [c.dia == 60, p.dia == 59]
      - finish: a
  - name: uniqueness can be final
    steps:
      - {do: "p.dia = 5; let q = create Piston(n = 2, dia = 5)", in: a}
      - {finish: a, rejected: Piston.one}
      - reopen: true
      - do: q.dia = 6
      - finish: a
  - name: an object that has left its class has no check or call left
    steps:
      - {do: p.ok = false; undo p.reset(), in: a}
      - do: become p as Scrap()
      - reopen: true
      - cancel: a
      - expect: [count(Scrap) == 1, count(failures()) == 0]
  - name: a call that writes to a deleted object refuses the cancel, but not the finish
    steps:
      - {do: p.ok = false; undo p.reset(), in: a}
      - do: delete p
      - {cancel: a, rejected: Piston.reset}
      - finish: a
      - expect: count(failures()) == 0
  - name: a check stays pending whatever its status has been
    steps:
      - {do: "suspend Piston.fine; p.ok = false; enforce Piston.fine", in: a}
      - do: ignore Piston.fine
      - do: enforce Piston.fine
      - {finish: a, rejected: Piston.fine}
