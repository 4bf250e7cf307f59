# A history stays through a schema change as long as its events are the same ones.
schema:
  classes:
    Part: {attributes: {size: int}}
    Kit:
      attributes: {parts: set<Part>, spares: set<Part>}
      rules:
        twice: {on: changed(parts.size) as a then changed(parts.size), window: 1d, do: emit twice(first = a.value)}
  rules:
    echo: {on: emitted(ping) as a then emitted(ping), window: 1d, do: emit echo(first = a.n)}
    start: {on: created(Kit), do: emit ping(n = 1)}
setup: let p = create Part(size = 1); let k = create Kit(parts = [p], spares = [p]); p.size = 2
scenarios:
  - name: renaming the path and its end keeps the history
    steps:
      - apply:
          classes:
            Piece: {renamedFrom: Part, attributes: {width: {type: int, renamedFrom: size}}}
            Kit:
              attributes: {pieces: {type: set<Piece>, renamedFrom: parts}, spares: set<Piece>}
              rules:
                twice: {on: changed(pieces.width) as a then changed(pieces.width), window: 1d, do: emit twice(first = a.value)}
          rules:
            echo: {on: emitted(ping) as a then emitted(ping), window: 1d, do: emit echo(first = a.n)}
            start: {on: created(Kit), do: emit ping(n = 1.5)}
      - reopen: true
      - do: for each in Piece { each.width = 3 }; emit ping()
      - emitted: [ping, twice: {first: 2}, ping, echo: {first: 1}]
  - name: another path or another message starts afresh
    steps:
      - apply:
          classes:
            Part: {attributes: {size: int}}
            Kit:
              attributes: {parts: set<Part>, spares: set<Part>}
              rules:
                twice: {on: changed(spares.size) as a then changed(spares.size), window: 1d, do: emit twice(first = a.value)}
          rules:
            echo: {on: emitted(pong) as a then emitted(pong), window: 1d, do: emit echo(first = a.n)}
            start: {on: created(Kit), do: emit pong(n = 1)}
      - do: p.size = 3; emit pong(n = 2)
      - emitted: [ping, pong]
      - do: p.size = 4
      - emitted: [twice: {first: 3}]
