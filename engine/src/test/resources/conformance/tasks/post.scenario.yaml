schema: post.yaml
setup: |
  let a = create Parcel(n = 1, depot = 'x', rush = 1)
  let b = create Parcel(n = 2, depot = 'x', rush = 5)
  let c = create Parcel(n = 3)
  let d = create Parcel(n = 4, rush = 5)
scenarios:
  - name: a struct comes back, with a date as text
    steps:
      - do: start a.book(1)
      - {complete: book, result: "{code = 'k', eta = '2026-02-03'}"}
      - expect: a.slip.eta == date('2026-02-03')
  - name: a result of the wrong type is a failed attempt that says so
    steps:
      - do: start a.book(1)
      - {complete: book, result: 7}
      - expect: "contains(first(tasks(a)).error, 'not of the type Slip')"
      - advance: 10s
      - {complete: book, result: "{cod = 'k'}"}
      - expect: ["contains(first(a.notes), 'code')", a.slip == null]
  - name: an attempt times out exactly at its deadline, and the retry counts from there
    steps:
      - do: start a.book(1)
      - advance: 59s999ms
      - running: [book]
      - advance: 1ms
      - expect: ["first(tasks(a)).state == 'waiting'", "first(tasks(a)).error == 'timed out'"]
      - advance: 10s
      - running: [Parcel.book]
  - name: the highest priority goes first, then the oldest, and null counts as 0
    steps:
      - do: for p in [c, a, b, d] { start p.weigh(p.n) }; b.rush = 0
      - running: [weigh: {n: 2}]
      - complete: weigh
      - running: [weigh: {n: 4}]
      - complete: weigh
      - running: [weigh: {n: 1}]
  - name: a null lane holds up nothing, and a lane is fixed at the start
    steps:
      - do: for p in [a, b, c, d] { start p.move(p.n) }; b.depot = 'y'
      - running: [move: {n: 1}, move: {n: 3}, move: {n: 4}]
      - reopen: true
      - running: [move: {n: 1}, move: {n: 3}, move: {n: 4}]
  - name: cancelling frees the lane and the place
    steps:
      - do: start a.move(1); start b.move(2); start a.weigh(1); start c.weigh(3)
      - do: cancel a.move
      - running: [move: {n: 2}, weigh: {n: 1}]
      - do: cancel a.weigh
      - running: [move: {n: 2}, weigh: {n: 3}]
      - expect: count(a.notes) == 0
  - name: a cancel that is undone leaves the attempt in hand
    steps:
      - do: start a.move(1)
      - do: attempt { cancel a.move; abort 'no' }
      - complete: move
      - expect: a.notes == ['moved']
  - name: an object is one lane, whatever becomes of its key
    steps:
      - do: a.next = c; b.next = c; start a.chain(1); c.n = 30; start b.chain(2)
      - reopen: true
      - running: [chain: {n: 1}]
  - name: a rate counts each attempt for exactly its period, also across a restart
    steps:
      - do: start a.scan(1)
      - advance: 20s
      - do: start b.scan(2); start c.scan(3); start d.scan(4)
      - complete: scan
      - complete: scan
      - reopen: 39s
      - running: []
      - advance: 1s
      - running: [scan: {n: 3}]
      - advance: 20s
      - running: [scan: {n: 3}, scan: {n: 4}]
  - name: a block runs as the user who started the task
    steps:
      - {do: start a.bill(1), user: ada}
      - {complete: bill, result: 10}
      - expect: contains(first(a.notes), 'ada')
  - name: an error in a block is listed, under the task's name
    steps:
      - do: start a.bill(1)
      - {complete: bill, result: 0}
      - expect: ["first(failures()).rule == 'Parcel.bill'", count(tasks()) == 0]
  - name: an override takes the place of its parent's task
    steps:
      - do: let l = create Letter(n = 9, depot = 'x'); for p in [a, l] { start p.move(p.n) }
      - running: [Parcel.move, Letter.move]
      - complete: Letter.move
      - expect: l.notes == ['flown']
  - name: a task outlives its object and its arguments, also on disk
    steps:
      - do: start report(a); start b.book(2); delete [a, b]
      - reopen: true
      - running: [report: {about: "Parcel[1]"}, book]
      - {complete: report, result: "'ok'"}
      - emitted: [reported: {n: 1, text: ok}]
  - name: the schema's tasks are cancelled by name
    steps:
      - do: start report(a); start report(b); start a.book(1)
      - expect: "[t.object for t in tasks()] == [null, null, a]"
      - do: cancel report
      - running: [book]
  - name: switching all rules off stops no task
    steps:
      - do: ignore all; start a.move(1)
      - complete: move
      - expect: a.notes == ['moved']
  - name: each task has an id of its own, which a restart keeps
    steps:
      - do: start a.book(1); start a.book(1); let ids = [t.id for t in tasks(a)]
      - reopen: true
      - expect: [count(distinct(ids)) == 2, "[t.id for t in tasks()] == ids"]
