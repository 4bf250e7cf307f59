# Paths, messages and undone reads, where an object changes class or a method is inherited.
schema:
  classes:
    Part: {attributes: {size: int}, methods: {width: {returns: int, do: emit asked(); return size}}}
    Bolt:
      extends: Part
      methods: {width: {returns: int, do: return super.width() + 1}}
      rules:
        twice: {on: read(size) then read(size), window: 1h, do: emit twice()}
        asked: {on: emitted(asked), do: emit heard()}
    Nut: {extends: Bolt, rules: {mask: {on: read(size), inMethods: true, do: value = 0}}}
    Kit:
      attributes: {parts: set<Part>}
      rules:
        sized: {on: changed(parts.size), do: emit sized()}
        turned: {on: became(parts), do: emit turned(part = event.object)}
  rules:
    unused: {on: aborted, run: separate, status: ignored, do: emit unused()}
setup: let p = create Part(size = 1); create Kit(parts = [p])
scenarios:
  - name: an object stays on a path when it changes class
    steps:
      - do: become p as Bolt(); p.size = 2
      - emitted: [turned: {part: p}, sized]
  - name: an undone read is not kept for a class that the object never took
    steps:
      - {do: "become p as Bolt(); let s = p.size; abort 'no'", rejected: abort}
      - do: become p as Bolt(); let s = p.size
      - emitted: [turned]
  - name: an inherited body is the object's code, and its reads count
    steps:
      - do: let n = create Nut(size = 5); emit got(width = n.width())
      - emitted: [asked, got: {width: 1}, heard]
