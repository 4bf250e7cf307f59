# Events on the objects that a path leads to.
schema:
  classes:
    Maker:
      attributes: {name: string, tags: set<string>}
    Part:
      attributes: {size: int, maker: Maker, kit: {type: Kit, onDelete: cascade}}
      derived: {double: size * 2}
      methods: {polish: {params: {times: int}, do: return}}
    Bolt: {extends: Part}
    Kit:
      key: name
      attributes:
        name: string
        most: {type: int, default: 10}
        parts: {type: set<Part>, inverse: kit}
        spares: list<Part>
        best: {type: Part, onDelete: clear}
      rules:
        sized:
          on: changed(parts.size)
          do: emit sized(kit = name, part = event.object, was = oldValue, now = value, first = old(event.object.size))
        spare: {on: changed(Kit.spares.size), do: emit spare(kit = name)}
        prize: {on: changed(best.double if value > most), do: emit best(double = value)}
        renamed: {on: changed(parts.maker.name), do: "emit renamed(kit = name, to = event.object.name)"}
        tagged: {on: added(parts.maker.tags), do: emit tagged(tag = value)}
        untagged: {on: removed(parts.maker.tags), do: emit untagged(tag = value)}
        polished: {on: called(parts.polish if times > 1), do: emit polished(times = times)}
        losing: {on: deleting(spares), do: "emit losing(size = event.object.size, still = count(spares))"}
        guard: {on: changed(parts.size), when: value < 0, do: abort 'negative', priority: 1}
        twice:
          on: changed(parts.size) as a then (changed(parts.size) or changed(spares.size))
          window: 1h
          status: ignored
          do: emit twice(first = a.object, last = event.object, size = event.object.size)
        gone: {on: deleting(spares) and changed(most), evaluate: deferred, do: emit gone()}
      triggers:
        watch: {params: {over: int}, on: changed(spares.size if value > over), do: "emit over(by = over, part = event.object)"}
    Crate:
      extends: Kit
      rules:
        spare: {on: changed(spares.size), do: emit crated()}
    Folder:
      attributes: {size: int, parent: Folder}
      rules:
        near: {on: changed(size) or changed(parent.size), do: "emit near(me = self, who = event.object)"}
  rules:
    any: {on: changed(Kit.spares.maker), do: "emit any(kit = name, part = event.object)"}
    pair: {on: changed(Kit.spares.size) then changed(Kit.spares.size), status: ignored, do: emit pair()}
setup: |
  let acme = create Maker(name = 'acme')
  let a = create Kit(name = 'a'); let b = create Kit(name = 'b')
  let p = create Part(size = 1, kit = a, maker = acme); let q = create Bolt(size = 2, kit = a, maker = acme)
  let loose = create Part(size = 3)
scenarios:
  - name: the rule's object hears of each change, with the values and the object that changed
    steps:
      - do: p.size = 4; p.size = 5; q.size = 6; loose.size = 7
      - emitted:
          - sized: {kit: a, part: p, was: 1, now: 4, first: 1}
          - sized: {part: p, was: 4, now: 5, first: 1}
          - sized: {part: q, now: 6}
  - name: joining and leaving change nothing, and decide who hears from then on
    steps:
      - do: p.kit = b; a.parts += loose; create Part(size = 9, kit = a)
      - emitted: []
      - do: p.size = 4; p.kit = null; p.size = 5; loose.size = 6
      - emitted: [sized: {kit: b, now: 4}, sized: {kit: a, now: 6}]
  - name: each holder hears once, oldest first, however often it holds the object
    steps:
      - do: b.spares = [loose]; a.spares = [loose, loose]
      - reopen: true
      - do: loose.size = 4
      - emitted: [spare: {kit: a}, spare: {kit: b}]
  - name: a path of two steps reaches its start once by two ways
    steps:
      - do: acme.name = 'apex'; acme.tags += 'new'; acme.tags -= 'new'
      - emitted: [renamed: {kit: a, to: apex}, tagged: {tag: new}, untagged: {tag: new}]
  - name: a derived value is followed through a reference, and the filter sees the rule's object
    steps:
      - do: a.best = loose; loose.size = 5; loose.size = 6
      - emitted: [best: {double: 12}]
  - name: calls are events of related objects too
    steps:
      - do: p.polish(1); q.polish(2); loose.polish(3)
      - emitted: [polished: {times: 2}]
  - name: deleting is heard while the object is still held
    steps:
      - do: b.spares += loose
      - do: delete loose
      - emitted: [losing: {size: 3, still: 1}]
  - name: the deletion of a related object does not end the history
    steps:
      - do: b.spares += loose
      - do: delete loose; b.most = 1
      - emitted: [losing, gone]
  - name: a deleted holder hears nothing
    steps:
      - do: b.spares += loose; delete b; loose.size = 4
      - emitted: []
  - name: a refusal and a savepoint undo the event
    steps:
      - {do: p.size = -1, rejected: Kit.guard}
      - do: attempt { p.size = 7; q.size = -1 }; q.size = 8
      - emitted: [sized: {part: q, now: 8}]
  - name: an override and a status go by the rule's object
    steps:
      - do: create Crate(name = 'c', spares = [loose]); a.spares += loose; b.spares += loose; ignore Kit.spare for a
      - do: loose.size = 4
      - emitted: [spare: {kit: b}, crated]
  - name: each activation of a trigger has its own filter
    steps:
      - do: ignore Kit.spare; b.spares += loose; activate b.watch(5); activate b.watch(50)
      - reopen: true
      - do: loose.size = 6; loose.size = 7
      - emitted: [over: {by: 5, part: loose}]
      - expect: count(activations(b)) == 1
  - name: one change is one occurrence by any number of paths, and a window outlives a restart
    steps:
      - do: ignore Kit.sized; ignore Kit.spare; enforce Kit.twice; a.spares += p
      - do: p.size = 4
      - emitted: []
      - reopen: true
      - do: q.size = 5
      - emitted: [twice: {first: p, last: q, size: 5}]
  - name: an object that is its own relative hears once
    steps:
      - do: let top = create Folder(size = 1); top.parent = top; let sub = create Folder(parent = top)
      - do: top.size = 2
      - emitted: [near: {me: top, who: top}, near: {me: sub, who: top}]
  - name: a schema-level rule fires for each start of the path, but has one history
    steps:
      - do: ignore Kit.spare; enforce pair; a.spares += loose; b.spares += loose
      - do: loose.maker = acme; loose.size = 4
      - emitted: [any: {kit: a, part: loose}, any: {kit: b}]
      - do: loose.size = 5; loose.size = 6
      - emitted: [pair]
