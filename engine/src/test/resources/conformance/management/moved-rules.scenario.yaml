# A rule keeps what it remembers of each object, whichever class comes to declare it.
schema:
  classes:
    Vehicle:
      key: plate
      attributes: &attributes {plate: string, testOn: date, km: int, open: bool, moving: bool, fault: int}
      triggers: &triggers
        back: {params: {driver: string}, when: km > 900, within: 10d, timeout: emit missing(driver = driver)}
      rules: &rules
        test: {on: at(testOn), do: emit test(plate = plate)}
        wash: {on: every(7d), do: "emit wash(plate = plate, due = due)"}
        theft: {on: changed(open) then changed(moving), window: 2d, do: emit theft(plate = plate)}
        worn: {when: km > 100, evaluate: separate, run: separate, do: emit worn(plate = plate)}
        mend: {on: changed(fault), run: separate, retry: {times: 1, after: 2d}, do: "if km == 0 { abort 'parked' }; emit mended()"}
    Van: {extends: Vehicle}
setup: let van = create Van(plate = 'V', testOn = date('2026-01-02'), km = 0)
scenarios:
  - name: an override repeats no time, and keeps rhythms, windows, deadlines and retries
    steps:
      - do: activate van.back('Ada')
      - advance: 3d
      - do: van.open = true; van.fault = 1; van.km = 1; van.km = 0
      - emitted: [test]
      - apply: &overridden
          classes:
            Vehicle: {key: plate, attributes: *attributes, triggers: *triggers, rules: *rules}
            Van: {extends: Vehicle, triggers: *triggers, rules: *rules}
      - reopen: true
      - emitted: []
      - do: van.moving = true; van.km = 5
      - advance: 8d
      - emitted: [theft, mended, wash: {due: "2026-01-08T00:00:00Z"}, missing: {driver: Ada}]
  - name: so does removing an override
    steps:
      - apply: *overridden
      - do: activate van.back('Ada')
      - advance: 3d
      - do: van.open = true; van.fault = 1
      - emitted: [test]
      - apply: &plain
          classes:
            Vehicle: {key: plate, attributes: *attributes, triggers: *triggers, rules: *rules}
            Van: {extends: Vehicle}
      - do: van.moving = true; van.km = 5
      - advance: 8d
      - emitted: [theft, mended, wash: {due: "2026-01-08T00:00:00Z"}, missing: {driver: Ada}]
  - name: so does moving everything down into a renamed class that has another parent
    steps:
      - do: activate van.back('Ada')
      - advance: 3d
      - do: van.open = true; van.fault = 1
      - emitted: [test]
      - apply:
          classes:
            Asset: {abstract: true}
            Lorry: {renamedFrom: Van, extends: Asset, key: plate, attributes: *attributes, triggers: *triggers, rules: *rules}
      - reopen: true
      - do: Lorry['V'].moving = true; Lorry['V'].km = 5
      - advance: 8d
      - emitted: [theft, mended, wash: {due: "2026-01-08T00:00:00Z"}, missing: {driver: Ada}]
  - name: so does moving up under new names, which overrides take on
    steps:
      - advance: 3d
      - do: van.open = true; van.testOn = date('2026-01-03')
      - emitted: [test, test]
      - apply:
          classes:
            Asset:
              attributes: {checkOn: {type: date, renamedFrom: testOn}, ajar: {type: bool, renamedFrom: open}, moving: bool}
              rules:
                check: {renamedFrom: test, on: at(checkOn), do: emit wrong()}
                alarm: {renamedFrom: theft, on: changed(ajar) then changed(moving), window: 2d, do: emit alarm()}
            Vehicle: {extends: Asset, key: plate, attributes: {plate: string, km: int, fault: int}}
            Van:
              extends: Vehicle
              attributes: {checkOn: {required: true}}
              rules: {check: {on: at(checkOn), do: emit check()}}
      - expect: van.checkOn == date('2026-01-03')
      - do: van.checkOn = date('2026-01-02'); van.moving = true
      - emitted: [alarm]
      - do: van.checkOn = date('2026-01-01')
      - emitted: [check]
  - name: a class that gains a separate condition does not fire where it is already true
    steps:
      - apply:
          classes:
            Vehicle: {key: plate, attributes: *attributes}
            Van: {extends: Vehicle, rules: {worn: &worn {when: km > 100, evaluate: separate, run: separate, do: emit worn(plate = plate)}}}
      - do: van.km = 200; let car = create Vehicle(plate = 'C', km = 200)
      - emitted: [worn: {plate: V}]
      - apply: {classes: {Vehicle: {key: plate, attributes: *attributes, rules: {worn: *worn}}, Van: {extends: Vehicle}}}
      - do: van.km = 201; car.km = 201
      - emitted: []
  - name: a time that was set from the clock is not set again
    steps:
      - apply:
          classes:
            Vehicle: {key: plate, attributes: *attributes, rules: {greet: &greet {on: at(now() + 2d), do: emit greet(due = due)}}}
            Van: {extends: Vehicle}
      - advance: 1d
      - apply: &greeting {classes: {Vehicle: {key: plate, attributes: *attributes}, Van: {extends: Vehicle, rules: {greet: *greet}}}}
      - advance: 5d
      - apply: *greeting
      - advance: 5d
      - emitted: [greet: {due: "2026-01-03T00:00:00Z"}]
  - name: a schema-level window follows an attribute to a parent
    steps:
      - apply:
          classes: {Vehicle: {key: plate, attributes: {plate: string}}, Van: {extends: Vehicle, attributes: {testOn: date, km: int, open: bool}}}
          rules: {twice: {on: changed(Van.open) then changed(Van.open), window: 1d, do: emit twice()}}
      - do: van.open = true
      - apply:
          classes: {Vehicle: {key: plate, attributes: *attributes}, Van: {extends: Vehicle}}
          rules: {twice: {on: changed(Vehicle.open) then changed(Vehicle.open), window: 1d, do: emit twice()}}
      - do: van.open = false
      - emitted: [twice]
  - name: failed and logged actions go to the override
    steps:
      - do: van.fault = 1
      - advance: 3d
      - do: suspend Vehicle.mend; van.fault = 2; van.km = 1
      - emitted: [test]
      - apply: *overridden
      - expect: failures().rule == ['Van.mend']
      - do: van.fault = 3
      - emitted: []
      - do: enforce Van.mend
      - emitted: [mended, mended]
  - name: objects and classes keep their statuses when an override comes and goes
    steps:
      - do: |
          let other = create Van(plate = 'O'); let car = create Vehicle(plate = 'C')
          ignore Vehicle.worn; enforce Vehicle.worn for other
      - apply: *overridden
      - reopen: true
      - do: for v in Vehicle { v.km = 200 }
      - emitted: [worn: {plate: O}]
      - do: enforce Van.worn; for v in Vehicle { v.km = 0 }
      - apply: *plain
      - reopen: true
      - do: van.km = 200; car.km = 200
      - emitted: [worn: {plate: V}]
  - name: the setting of an override does not spread to its parent
    steps:
      - apply: *overridden
      - do: ignore Van.worn
      - apply: *plain
      - do: van.km = 200; create Van(plate = 'N', km = 200); create Vehicle(plate = 'C', km = 200)
      - emitted: [worn: {plate: C}]
  - name: a class keeps the status that it had from a parent that is gone
    steps:
      - apply:
          classes: {Vehicle: {key: plate, attributes: *attributes}, Exempt: {abstract: true, extends: Vehicle}, Van: {extends: Exempt}}
          rules: {logged: {on: changed(Vehicle.km), do: emit logged(plate = plate)}}
      - do: ignore logged for Exempt; let car = create Vehicle(plate = 'C')
      - apply:
          classes: {Vehicle: {key: plate, attributes: *attributes}, Van: {extends: Vehicle}}
          rules: {logged: {on: changed(Vehicle.km), do: emit logged(plate = plate)}}
      - do: van.km = 1; car.km = 1
      - emitted: [logged: {plate: C}]
  - name: an exemption from a constraint moves with it, and covers no other class
    steps:
      - apply: {classes: {Vehicle: {key: plate, attributes: *attributes}, Van: {extends: Vehicle, constraints: {low: km < 10}}}}
      - do: ignore Van.low; van.km = 50; let car = create Vehicle(plate = 'C', km = 1)
      - apply: {classes: {Vehicle: {key: plate, attributes: *attributes, constraints: {low: km < 10}}, Van: {extends: Vehicle}}}
      - do: van.km = 60
      - {do: car.km = 60, rejected: Vehicle.low}
      - {do: enforce Van.low, rejected: Vehicle.low}
