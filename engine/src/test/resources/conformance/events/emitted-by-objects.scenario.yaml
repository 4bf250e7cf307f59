# A class's rule on 'emitted' hears what the code of its own object emits.
schema:
  classes:
    Bell:
      key: name
      attributes: {name: string, swings: int, other: Bell, tower: Tower}
      methods:
        ring: emit rang(loud = swings > 5)
        ringOther: other.ring()
      constraints:
        calm: {check: swings < 100, repair: swings = 0; emit rang(loud = false)}
      rules:
        swung: {on: changed(swings), when: value == 7, run: separate, do: emit rang(loud = true)}
        heard: {on: emitted(rang), do: "emit heard(by = name, loud = loud)"}
      triggers:
        once: {on: emitted(rang if loud), do: emit once()}
    Gong: {extends: Bell}
    Tower:
      attributes: {bells: {type: set<Bell>, inverse: tower}}
      rules:
        noise: {on: emitted(bells.rang), do: emit noise(from = event.object.name)}
  rules:
    made: {on: created(Gong), do: emit rang(loud = true)}
    gongs: {on: emitted(Gong.rang), do: emit gong(name = name)}
    anyone: {on: emitted(rang), status: ignored, do: emit all(by = event.object)}
    two: {on: emitted(rang) then emitted(Bell.rang), status: ignored, do: emit two()}
setup: let a = create Bell(name = 'a', swings = 0); let b = create Bell(name = 'b', swings = 6, other = a)
scenarios:
  - name: the object whose method emits is the one that hears, whoever called it
    steps:
      - do: b.ring(); b.ringOther()
      - emitted: [rang, heard: {by: b, loud: true}, rang, heard: {by: a, loud: false}]
  - name: its actions and repairs are its code too
    steps:
      - do: a.swings = 7
      - do: b.swings = 100
      - emitted: [rang, heard: {by: a}, rang, heard: {by: b}]
  - name: scripts and schema-level rules are no object's code
    steps:
      - do: enforce anyone; emit rang(); create Gong(name = 'g'); a.ring()
      - emitted: [rang, all: {by: null}, rang, all: {by: null}, rang, heard, all: {by: a}]
  - name: a schema-level rule can name the class, and a path the objects
    steps:
      - do: ignore made; ignore Bell.heard; let g = create Gong(name = 'g'); create Tower(bells = [a])
      - do: g.ring(); a.ring(); b.ring()
      - emitted: [rang, gong: {name: g}, rang, noise: {from: a}, rang]
  - name: one message is one occurrence
    steps:
      - do: ignore Bell.heard; enforce two; a.ring()
      - do: a.ring(); b.ring()
      - emitted: [rang, rang, rang, two]
  - name: a trigger waits for it over a restart
    steps:
      - do: ignore Bell.heard; activate a.once(); activate b.once()
      - reopen: true
      - do: a.ring(); b.ring(); b.ring()
      - emitted: [rang, rang, rang, once]
