schema:
  classes:
    Cat: &cat
      attributes: {a: int, b: int, c: int}
      triggers:
        feed: {when: a < 0, within: 1d, timeout: emit feed()}
        walk: {when: a < 0, within: 2d, timeout: emit walk()}
      rules:
        small: {on: changed(c), do: emit small()}
        large: {on: changed(c), do: emit large()}
    Dog: {attributes: {a: int}}
setup: let cat = create Cat(a = 1, b = 2, c = 3); let dog = create Dog(a = 9)
scenarios:
  - name: two attributes swap once, however often the file is applied
    steps:
      - apply: &swapped
          classes: {Cat: {attributes: {a: {type: int, renamedFrom: b}, b: {type: int, renamedFrom: a}, c: int}}, Dog: {attributes: {a: int}}}
      - expect: cat.a == 2 and cat.b == 1
      - reopen: true
      - apply: *swapped
      - expect: cat.a == 2 and cat.b == 1
  - name: a chain shifts once, and its first name starts afresh
    steps:
      - apply:
          classes:
            Cat: {attributes: &chain {a: {type: int, default: 7}, b: {type: int, renamedFrom: a}, c: {type: int, renamedFrom: b}, d: {type: int, renamedFrom: c}}}
            Dog: {attributes: {a: int}}
      - apply: {classes: {Cat: {attributes: {<<: *chain, e: int}}, Dog: {attributes: {a: int}}}}
      - expect: "[cat.a, cat.b, cat.c, cat.d] == [7, 1, 2, 3]"
  - name: the values that had the name are a loss
    steps:
      - apply: &over {classes: {Cat: {attributes: {b: {type: int, renamedFrom: a}, c: int}}, Dog: {attributes: {a: int}}}}
        rejected: schema
      - {apply: *over, allowDrop: true}
      - expect: cat.b == 1
  - name: an applied rename leaves a later use of the old name alone, also in a new heir
    steps:
      - apply: {classes: {Cat: {attributes: &renamed {z: {type: int, renamedFrom: a}, b: int, c: int}}, Dog: {attributes: {a: int}}}}
      - apply: {classes: {Cat: {attributes: {<<: *renamed, a: int}}, Dog: {attributes: {a: int}}}}
      - do: cat.a = 5
      - apply: {classes: {Cat: {attributes: {<<: *renamed, a: int}}, Dog: {extends: Cat}}}
      - expect: cat.z == 1 and cat.a == 5 and dog.a == 9 and dog.z == null
  - name: two classes swap once
    steps:
      - apply: &pets {classes: {Dog: {<<: *cat, renamedFrom: Cat}, Cat: {renamedFrom: Dog, attributes: {a: int}}}}
      - apply: *pets
      - expect: Dog.a == [1] and Cat.a == [9] and cat.b == 2
      - reopen: true
      - expect: Dog.a == [1] and Cat.a == [9]
  - name: the objects of a class whose name is taken are a loss
    steps:
      - {apply: &one {classes: {Dog: {<<: *cat, renamedFrom: Cat}}}, rejected: schema}
      - {apply: *one, allowDrop: true}
      - expect: Dog.a == [1]
  - name: triggers swap their deadlines and rules their statuses, once
    steps:
      - do: activate cat.feed(); ignore Cat.small
      - apply: &crossed
          classes:
            Cat:
              attributes: {a: int, b: int, c: int}
              triggers:
                feed: {renamedFrom: walk, when: a < 0, within: 1d, timeout: emit feed()}
                walk: {renamedFrom: feed, when: a < 0, within: 2d, timeout: emit walk()}
              rules:
                small: {renamedFrom: large, on: changed(c), do: emit small()}
                large: {renamedFrom: small, on: changed(c), do: emit large()}
            Dog: {attributes: {a: int}}
      - apply: *crossed
      - do: cat.c = 4
      - advance: 1d
      - emitted: [small, walk]
