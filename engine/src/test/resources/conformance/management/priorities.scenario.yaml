schema:
  classes:
    Lamp:
      attributes: {watts: {type: int, default: 0}, hours: {type: int, default: 0}}
      constraints:
        cool: watts < 100
        cheap: watts < 200
      rules:
        meter: {on: changed(watts), priority: 3, do: emit meter()}
        fuse: {on: changed(watts), priority: 1, do: emit fuse()}
        glow: {when: watts > 50, do: emit glow()}
        first: {on: changed(hours), evaluate: deferred, priority: 9, do: emit first(); prioritize third 5}
        second: {on: changed(hours), evaluate: deferred, priority: 2, do: emit second()}
        third: {on: changed(hours), evaluate: deferred, priority: 1, do: emit third()}
    Spot: {extends: Lamp}
setup: let l = create Lamp(); let s = create Spot()
scenarios:
  - name: a priority is stored, and shows in the catalog
    steps:
      - do: prioritize Lamp.fuse 4
      - reopen: true
      - do: l.watts = 1
      - emitted: [fuse, meter]
      - expect: "[r.priority for r in rules() if r.name == 'Lamp.fuse'] == [4]"
      - do: prioritize Lamp.fuse 1; l.watts = 2
      - emitted: [meter, fuse]
  - name: equal priorities keep the usual order, and a priority may be computed or negative
    steps:
      - do: prioritize Lamp.meter, Lamp.fuse -1; l.watts = 60
      - emitted: [glow, meter, fuse]
      - do: l.watts = 1
      - emitted: [meter, fuse]
      - do: prioritize Lamp.glow l.watts - 2; l.watts = 70
      - emitted: [meter, fuse, glow]
  - name: it decides which constraint refuses, for one class
    steps:
      - do: prioritize Lamp.cheap 1 for Spot
      - {do: s.watts = 500, rejected: Lamp.cheap}
      - {do: l.watts = 500, rejected: Lamp.cool}
      - expect: ["[r.priority for r in rules(s) if r.name == 'Lamp.cheap'] == [1]", "[r.priority for r in rules(l) if r.name == 'Lamp.cheap'] == [0]"]
  - name: a refusal and a savepoint undo it
    steps:
      - {do: prioritize Lamp.fuse 4; l.watts = 100, rejected: Lamp.cool}
      - do: attempt { prioritize Lamp.fuse 4; l.watts = 100 }; l.watts = 3
      - emitted: [meter, fuse]
  - name: it reorders what is already waiting
    steps:
      - do: l.hours = 1; s.hours = 1
      - emitted: [first, first, third, third, second, second]
  - name: a priority must be a number that fits
    steps:
      - {do: prioritize Lamp.fuse 3000000000, rejected: error}
      - {do: prioritize Lamp.fuse null, rejected: error}
  - name: it follows a rename, and goes with its rule
    steps:
      - do: prioritize Lamp.fuse 4; prioritize Lamp.glow 7
      - apply:
          classes:
            Lamp:
              attributes: {watts: {type: int, default: 0}, hours: {type: int, default: 0}}
              rules:
                meter: {on: changed(watts), priority: 3, do: emit meter()}
                breaker: {renamedFrom: fuse, on: changed(watts), do: emit breaker()}
            Spot: {extends: Lamp}
      - apply:
          classes:
            Lamp:
              attributes: {watts: {type: int, default: 0}, hours: {type: int, default: 0}}
              rules:
                meter: {on: changed(watts), priority: 3, do: emit meter()}
                breaker: {on: changed(watts), do: emit breaker()}
                glow: {when: watts > 50, do: emit glow()}
            Spot: {extends: Lamp}
      - reopen: true
      - do: l.watts = 60
      - emitted: [breaker, meter, glow]
