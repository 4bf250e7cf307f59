classes:
  Part:
    attributes: {size: int, tags: set<string>}
  Kit:
    attributes: {qty: int, parts: set<Part>, named: "map<string, Part>"}
    derived: {large: "[p for p in parts if p.size > 9]"}
    methods: {send: "emit sent(qty = 1, note = 1); emit sent(note = 'x')"}
    rules:
      step: {on: changed(prts.size), do: qty = 0}
      end: {on: changed(parts.sise), do: qty = 0}
      plain: {on: changed(qty.size), do: qty = 0}
      map: {on: changed(named.size), do: qty = 0}
      derived: {on: changed(large.size), do: qty = 0}
      stranger: {on: changed(Part.size), do: qty = 0}
      many: {on: changed(parts.tags), do: qty = 0}
      reads: {on: read(parts.size), do: value = 0}
      whose: {on: changed(parts.size if size > 1), do: qty = 0}
      nameless: {on: emitted, do: qty = 0}
      quoted: {on: emitted('sent'), do: qty = 0}
      clash: {on: emitted(sent), when: qty > 0, do: self.qty = 0}
      disputed: {on: emitted(sent), when: note == 1, do: self.qty = 0}
      inside: {on: changed(qty), inMethods: true, do: qty = 0}
      masks: {on: read(qty) then changed(qty), do: value = 0}
rules:
  classless: {on: changed(parts.size), do: emit x()}
  became: {on: became, do: emit x()}
  atOnce: {on: called(Kit.send) then aborted, do: emit x()}
