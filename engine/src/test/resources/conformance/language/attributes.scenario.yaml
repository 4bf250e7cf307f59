schema:
  schema: attributes
  description: Every option of an attribute.
  enums: {Answer: [yes, no, off, "007"]}
  structs: {Size: {w: int, unit: string}}
  classes:
    Defaults:
      attributes:
        country: {type: string, default: NO}
        agent: {type: string, default: 007}
        version: {type: string, default: 1.10}
        word: {type: string, default: "null"}
        empty: {type: string, default: ""}
        answer: {type: Answer, default: no}
        n: {type: int, default: -010}
        price: &money {type: decimal, default: 1.50, description: Shared by an anchor.}
        cost: *money
        tip: {<<: *money, required: false}
        big: {type: decimal, default: 1e3}
        ratio: {type: double, default: 2}
        on: {type: bool, default: true}
        day: {type: date, default: 2026-02-01}
        at: {type: instant, default: "2026-02-01T10:00:00+01:00"}
        wait: {type: duration, default: 90m}
        tags: {type: set<string>, default: [NO, 1, NO]}
        size: {type: Size, default: {w: 2}}
        nothing: {type: string, default: null}
    Ticket:
      attributes:
        code: {type: string, initial: "'T' + text(number)"}
        number: {type: int, initial: count(Ticket)}
        made: {type: instant, initial: now()}
        title: string
        slug: {type: string, initial: lower(title), required: false}
    Strict:
      attributes: {title: string, slug: {type: string, initial: lower(title)}}
    User:
      key: login
      attributes:
        login: string
        email: {type: string, unique: true}
        rank: {type: decimal, unique: deferred}
        name: {type: string, required: deferred}
    Admin: {extends: User}
    Named: {attributes: {name: {type: string, required: true}}}
    Scratch:
      transient: true
      attributes: {n: int, user: User}
      constraints: {positive: n > 0}
    Words:
      attributes: {order: int, value: int, end: int, class: int, delete: int, create: int, emit: int, solve: int, with: int, sort: int, desc: int, count: int, return: int, attempt: int, clear: int, old: int, description: string, größe: int}
      derived:
        total: order + value + end + class + delete + create + emit + solve + with + sort + desc + count + return + attempt + clear + old + größe
        sorted: "[x for x in [sort, desc + 1] sort by x * desc desc]"
      methods:
        fill: |
          order = 1; value = 1; end = 1; class = 1; delete = 1; create = delete
          emit = create
          solve = 1
          with = 1; sort = 1; desc = 1; count = count([1]); return = 0; return += 1
          attempt = 1; clear = 1; old = 1; größe = old
scenarios:
  - name: a default is read from its text by the declared type
    steps:
      - do: let d = create Defaults()
      - reopen: true
      - expect:
          - d.country == 'NO' and d.agent == '007' and d.version == '1.10' and d.word == 'null' and d.empty == '' and d.answer == 'no'
          - d.n == -10 and text(d.price) == '1.50' and d.cost == 1.5 and d.tip == 1.5 and text(d.ratio) == '2.0' and d.on
          - text(d.big) == '1000' and sum(Defaults.big) == 1000
          - d.day == date('2026-02-01') and d.at == instant('2026-02-01T09:00:00Z') and d.wait == 90m
          - d.tags == ['NO', '1'] and d.size.w == 2 and d.size.unit == null and d.nothing == null
  - name: a default implies required unless it says otherwise, and a given value wins
    steps:
      - {do: create Defaults(price = null), rejected: Defaults.price.required}
      - do: let d = create Defaults(tip = null, on = false, tags = [])
      - expect: d.tip == null and not d.on and d.tags == []
      - {do: d.cost = null, rejected: Defaults.cost.required}
  - name: an initial value is computed once, after those that it reads, if none was given
    steps:
      - do: let a = create Ticket(title = 'Hi'); let b = create Ticket(number = 40)
      - advance: 1h
      - do: a.title = 'Bye'
      - expect: [a.code == 'T1', a.slug == 'hi', a.made == now() - 1h, b.code == 'T40', b.slug == null]
      - {do: create Strict(), rejected: Strict.slug.required}
  - name: required and unique are immediate or deferred, and nulls do not collide
    steps:
      - {do: let n = create Named(); n.name = 'late', rejected: Named.name.required}
      - do: let a = create User(login = 'a', rank = 1); a.name = 'A'; let b = create Admin(login = 'b', name = 'B', rank = 2)
      - {do: create User(login = 'c'), rejected: User.name.required}
      - do: a.rank = 2; b.rank = 1; a.email = 'x'
      - {do: a.rank = 1.00, rejected: User.rank.unique}
      - {do: b.email = 'x'; a.email = 'y', rejected: User.email.unique}
      - do: a.email = null; b.email = 'x'
  - name: a key is required, and unique over the class and its subclasses
    steps:
      - do: let a = create User(login = 'a', name = 'A')
      - {do: "create Admin(login = 'a', name = 'B')", rejected: User.key}
      - {do: create Admin(name = 'B'), rejected: User.key}
      - {do: a.login = null, rejected: User.key}
      - do: delete a; create Admin(login = 'a', name = 'B')
      - expect: User['a'] is Admin
  - name: transient objects obey the rules and are not stored
    steps:
      - do: create Scratch(n = 1, user = create User(login = 'a', name = 'A'))
      - {do: create Scratch(n = 0), rejected: Scratch.positive}
      - {do: "delete User['a']", rejected: Scratch.user.restrict}
      - expect: count(Scratch) == 1
      - reopen: true
      - expect: count(Scratch) == 0
      - do: delete User['a']
  - name: words that are not reserved can name attributes
    steps:
      - do: let w = create Words(description = 'd'); w.fill(); w.delete += 1
      - expect: w.total == 18 and w.sorted == [2, 1] and w.description == 'd'
