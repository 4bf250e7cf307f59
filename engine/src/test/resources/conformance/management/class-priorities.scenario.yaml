schema:
  classes:
    Lamp:
      attributes: {watts: {type: int, default: 0}}
      rules:
        meter: {on: changed(watts), priority: 3, do: emit meter()}
        fuse: {on: changed(watts), priority: 1, do: emit fuse()}
        glow: {when: watts > 50, do: emit glow()}
    Spot: {extends: Lamp}
scenarios:
  - name: events and conditions take the priority of their object's class
    steps:
      - do: let l = create Lamp(); let s = create Spot(); prioritize Spot.fuse 4; prioritize Lamp.glow 5 for Spot
      - do: s.watts = 60
      - emitted: [glow, fuse, meter]
      - do: l.watts = 60
      - emitted: [meter, fuse, glow]
