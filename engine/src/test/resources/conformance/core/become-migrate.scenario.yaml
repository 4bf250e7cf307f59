schema: {version: 1, classes: {Pet: {attributes: {legs: int}}}}
setup: create Pet(legs = 2); create Pet(legs = 4)
scenarios:
  - name: a migration splits a class with it
    steps:
      - apply:
          version: 2
          classes:
            Pet: {attributes: {legs: int}}
            Bird: {extends: Pet, attributes: {span: {type: int, default: 3}}}
          migrate: {do: "for p in Pet { if p.legs == 2 { become p as Bird } }"}
      - reopen: true
      - expect: ["Bird.span == [3]", count(Pet) == 2]
  - name: a change of schema in place keeps the work of a class that the object has left
    steps:
      - apply:
          version: 2
          classes:
            Pet: {attributes: {legs: int}}
            Bird: {extends: Pet, rules: {sing: {on: changed(legs), do: emit sang(legs = legs)}}}
      - do: let b = create Bird(legs = 2); suspend Bird.sing; b.legs = 1; become b as Pet
      - apply:
          version: 3
          classes:
            Pet: {attributes: {legs: int}, constraints: {some: legs > 0}}
            Bird: {extends: Pet, rules: {sing: {on: changed(legs), do: emit sang(legs = legs)}}}
      - do: clear Bird.sing
      - emitted: [sang: {legs: 1}]
