schema:
  schema: loans
  classes:
    Loan:
      key: number
      attributes: &attributes
        number: int
        amount: int
        paid: {type: bool, default: false}
      triggers: &triggers
        chase: {params: {note: string}, when: paid, within: 10d, do: emit thanks(), timeout: emit chase()}
      rules: &rules
        stuck: {on: changed(amount if value == 13), run: separate, retry: {times: 1, after: 1d}, do: abort 'not yet'}
setup: let a = create Loan(number = 1, amount = 50); let b = create Loan(number = 2, amount = 500)
scenarios:
  - name: a new or changed constraint is checked on all objects, and its repair runs
    steps:
      - apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes, constraints: {cap: amount <= 100}}}}
        rejected: Loan.cap
      - do: b.amount = 600
      - apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes, constraints: {cap: {check: amount <= 100, repair: amount = 100}}}}}
      - reopen: true
      - expect: a.amount == 50 and b.amount == 100
      - apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes, constraints: {cap: amount <= 99}}}}
        rejected: Loan.cap
      - apply: {schema: loans, classes: {Loan: {key: paid, attributes: *attributes}}}
        rejected: Loan.key
      - apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes}}}
      - do: b.amount = 600
  - name: new attributes take their default or initial value
    steps:
      - apply: {schema: loans, classes: {Loan: {key: number, attributes: {<<: *attributes, fee: {type: int, required: true}}}}}
        rejected: Loan.fee.required
      - apply:
          schema: loans
          classes:
            Loan:
              key: number
              attributes: {<<: *attributes, fee: {type: int, default: 3}, original: {type: int, initial: owed}, memo: string}
              derived: {owed: amount + fee}
      - reopen: true
      - expect: a.fee == 3 and a.original == 53 and b.owed == 503 and a.memo == null
  - name: renames keep data, activations and settings, and int widens to decimal
    steps:
      - do: activate a.chase('x'); activate b.chase('y'); suspend Loan.chase for b
      - advance: 4d
      - apply: &renamed
          schema: loans
          classes:
            Credit:
              renamedFrom: Loan
              key: number
              attributes: {number: int, sum: {type: decimal, renamedFrom: amount}, paid: {type: bool, default: false}}
              triggers:
                remind: {renamedFrom: chase, params: {note: string}, when: paid, within: 1d, timeout: "emit remind(note = note, due = due)"}
      - {do: delete Credit; abort 'no', rejected: abort}
      - reopen: true
      - apply: *renamed
      - do: Credit[1].sum += 0.5
      - expect: Credit[1].sum == 50.5
      - advance: 10d
      - emitted: [remind: {note: x, due: "2026-01-11T00:00:00Z"}]
      - do: enforce Credit.remind for Credit[2]
      - emitted: [remind: {note: y}]
  - name: existing objects fire no condition that is already true, and gain no auto trigger
    steps:
      - apply:
          schema: loans
          classes:
            Loan:
              key: number
              attributes: *attributes
              rules: {large: {when: amount > 100, do: emit large(n = number)}}
              triggers: {watch: {auto: true, when: paid, do: emit watch()}}
      - {do: b.amount = 1; abort 'no', rejected: abort}
      - reopen: true
      - do: b.amount = 501; a.paid = true
      - emitted: []
      - do: a.amount = 101; create Loan(number = 3, paid = true)
      - emitted: [large: {n: 1}, watch]
  - name: losing data is refused unless it is allowed
    steps:
      - {apply: {schema: loans, classes: {Other: {}}}, rejected: schema}
      - {apply: {schema: loans, classes: {Loan: {key: number, attributes: {<<: *attributes, amount: date}}}}, rejected: schema}
      - {apply: &smaller {schema: loans, classes: {Loan: {key: number, attributes: {number: int, paid: bool}}}}, rejected: schema}
      - reopen: true
      - expect: a.amount == 50
      - {apply: *smaller, allowDrop: true}
      - apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes}}}
      - reopen: true
      - expect: a.amount == null
  - name: so is losing an activation or a waiting action
    steps:
      - do: activate a.chase('x'); b.amount = 13
      - {apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes, rules: *rules}}}, rejected: schema}
      - {apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes, triggers: *triggers}}}, rejected: schema}
      - {apply: {schema: loans, classes: {Loan: {key: number, attributes: *attributes}}}, allowDrop: true}
      - reopen: 20d
      - emitted: []
      - expect: count(failures()) == 0 and count(activations()) == 0
  - name: a waiting action runs its new code
    steps:
      - do: b.amount = 13
      - apply:
          schema: loans
          classes:
            Loan:
              key: number
              attributes: *attributes
              rules: {stuck: {on: changed(amount), run: separate, do: emit mended(amount = value)}}
      - reopen: 1d
      - emitted: [mended: {amount: 13}]
  - name: a new time event is set on existing objects, and a derived value can become an attribute
    steps:
      - apply:
          schema: loans
          classes:
            Loan:
              key: number
              attributes: *attributes
              derived: {dueAt: "instant('2025-12-31T00:00:00Z') + 1d * number"}
              rules: {mature: {on: at(dueAt), do: emit mature(n = number)}}
      - emitted: [mature: {n: 1}]
      - apply:
          schema: loans
          classes: {Loan: {key: number, attributes: {<<: *attributes, dueAt: instant}, rules: {mature: {on: at(dueAt), do: emit mature(n = number)}}}}
      - reopen: 1d
      - emitted: [mature: {n: 2}]
  - name: a new priority changes the order
    steps:
      - apply:
          schema: loans
          classes: {Loan: {key: number, attributes: *attributes, rules: {x: {on: changed(paid), do: emit x()}, y: {on: changed(paid), do: emit y()}}}}
      - do: a.paid = true
      - apply:
          schema: loans
          classes: {Loan: {key: number, attributes: *attributes, rules: {x: {on: changed(paid), do: emit x()}, y: {on: changed(paid), priority: 1, do: emit y()}}}}
      - do: b.paid = true
      - emitted: [x, y, y, x]
