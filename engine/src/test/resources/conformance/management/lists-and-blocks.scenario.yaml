schema:
  classes:
    Tank:
      attributes: {level: {type: int, default: 0}, heat: {type: int, default: 0}}
      constraints:
        low: {check: level < 10, status: ignored}
        mild: {check: heat < 10, status: ignored, mode: deferred}
        wet: level >= 0
      methods: {fill: {params: {n: int}, do: "enforce low, gauge { level = n }"}}
      rules:
        pump: {on: changed(level), do: emit pump()}
        fan: {on: changed(heat), do: emit fan()}
        gauge: {on: changed(level), status: ignored, do: emit gauge()}
    Vat: {extends: Tank}
  rules: {made: {on: created(Vat), do: warn 'a vat'}}
setup: let t = create Tank(); let v = create Vat()
scenarios:
  - name: a list is logged and cleared as one, oldest first
    steps:
      - do: suspend Tank.pump, Tank.fan; t.heat = 1; v.level = 1; t.heat = 2
      - reopen: true
      - expect: ["logged().rule == ['Tank.fan', 'Tank.pump', 'Tank.fan']", "logged().object == [t, v, t]", count(logged(v)) == 1]
      - do: clear Tank.pump, Tank.fan
      - emitted: [fan, pump, fan]
      - expect: count(logged()) == 0
  - name: a list may mix a group with a narrowed name, and take a block
    steps:
      - do: ignore constraints, Vat.pump { v.level = -1; v.level = 1; t.level = 1 }
      - emitted: [pump]
      - {do: v.level = -1, rejected: Tank.wet}
  - name: a rule is on for one block, also inside a method
    steps:
      - {do: "enforce Tank.low { t.level = 10 }", rejected: Tank.low}
      - {do: t.fill(10), rejected: Tank.low}
      - do: t.fill(5)
      - emitted: [pump, gauge]
      - do: t.level = 50
      - emitted: [pump]
      - {do: "enforce Tank.low { v.level = 1 }", rejected: Tank.low}
      - do: enforce Tank.low for v { v.level = 1 }; v.level = 60
  - name: a deferred check runs at the end of the block
    steps:
      - do: enforce Tank.mild { t.heat = 20; t.heat = 5 }; t.heat = 30; t.heat = 1
      - {do: "enforce Tank.mild { t.heat = 20 }; t.heat = 1", rejected: Tank.mild}
      - do: attempt { enforce Tank.mild { t.heat = 20 } }; t.heat = 40
      - expect: t.heat == 40
  - name: the rules of one object come with its statuses
    steps:
      - do: suspend Tank.fan for v
      - expect:
          - "[r.name for r in rules(v) if r.status == 'suspended'] == ['Tank.fan']"
          - "[r.name for r in rules(t) if r.status == 'suspended'] == []"
          - "'made' in rules(v).name and 'made' not in rules(t).name"
