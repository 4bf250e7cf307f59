schema:
  schema: transitions
  classes:
    Doc:
      attributes: {version: int, state: string, size: int, tags: set<string>, parts: set<Doc>}
      constraints:
        bumps: version > old(version) and version < 100
        steps: old(state) == null or (old(state) == 'draft' and state == 'final')
        filled: old(version) == 50 implies size > 0
        grows: count(tags) == 0 or count(tags) > count(old(tags))
        partsBump: all(p.size > old(p.size) for p in parts)
setup: let d = create Doc(version = 1, state = 'draft', tags = ['a'], parts = [create Doc(size = 1)])
scenarios:
  - name: an untouched object breaks no constraint about changes
    steps:
      - expect: ["violations() == []", "violations(d) == []"]
      - do: ignore constraints
      - do: enforce constraints
      - {do: d.version = 0, rejected: Doc.bumps}
  - name: a change made while it was ignored is judged in the same transaction
    steps:
      - {do: ignore constraints; d.version = 0; enforce constraints, rejected: Doc.bumps}
      - {do: ignore constraints; first(d.parts).size = 0; enforce constraints, rejected: Doc.partsBump}
      - do: ignore constraints; d.state = 'lost'; let found = violations().rule
      - expect: found == ['Doc.steps']
  - name: what such a constraint says about the present still counts
    steps:
      - do: ignore constraints; d.version = 100
      - expect: violations().rule == ['Doc.bumps']
      - {do: enforce constraints, rejected: Doc.bumps}
      - do: d.version = 50; d.size = 0
      - expect: violations().rule == ['Doc.filled']
  - name: such a constraint can be added to existing objects
    steps:
      - apply:
          schema: transitions
          classes:
            Doc:
              attributes: {version: int, state: string, size: int, tags: set<string>, parts: set<Doc>}
              constraints: {shrinks: size < old(size)}
      - {do: first(d.parts).size = 2, rejected: Doc.shrinks}
