schema:
  classes:
    Door:
      attributes: {locked: bool, opened: {type: int, default: 0}, tries: {type: int, default: 0}, next: Door}
      constraints: {patient: tries < 3}
      methods:
        open: {returns: int, ensures: opened > old(opened), do: opened += 1; return opened}
        knock: opened += 10
        push: opened += 100
        lean: opened += 1000
      rules:
        bolt: {on: calling(open), when: locked, do: "tries += 1; skip 'locked after ' + text(tries); tries = 99"}
        count: {on: called(open), do: emit opened()}
        relay: {on: calling(knock), do: next.open()}
        unsure: {on: calling(push), do: "attempt { tries = 5; skip('stuck') } else { warn 'gave way' }"}
        manual: {on: calling(lean), do: fire bolt for self}
    Lorry:
      attributes: {skip: int, prioritize: int, become: int}
      methods: {load: skip = 1; skip += 1; prioritize = skip; become = prioritize}
    Song:
      attributes: {at: int}
      methods: {skip: {params: {n: int}, do: at = n}, play: skip(4)}
setup: let d = create Door(locked = true); let e = create Door(locked = false, next = d)
scenarios:
  - name: the body, its ensures and its event are left out, and what the rule wrote stays
    steps:
      - {do: let got = d.open(), warned: [locked after 1]}
      - expect: [got == null, d.opened == 0, d.tries == 1]
      - emitted: []
      - do: d.locked = false
      - do: let again = d.open()
      - expect: again == 1
  - name: a skipped call inside a rule leaves the call that set the rule off alone
    steps:
      - {do: e.knock(), warned: [locked after 1]}
      - expect: [e.opened == 10, d.opened == 0]
  - name: a savepoint undoes a skip
    steps:
      - {do: e.push(), warned: [gave way]}
      - expect: e.opened == 100
  - name: an action that is fired by hand skips nobody's call
    steps:
      - {do: e.lean(), warned: [locked after 1]}
      - expect: e.opened == 1000
  - name: a suspended rule stops nothing
    steps:
      - do: suspend Door.bolt; d.open()
      - expect: d.opened == 1
  - name: the new words are still names
    steps:
      - do: let l = create Lorry(); l.load(); let s = create Song(); s.play()
      - expect: [l.become == 2, s.at == 4]
